//! The programs of the tokens that are more than a regular language, and a DFA for each.
//!
//! The DFA is made by running the program on every class of terminals, with the list of threads as
//! its state. That is exact for a non-greedy loop. For a token that nests, it is exact down to a
//! small depth, and then has an overflow, where the runtime takes over with the program itself.

use cnf_runtime::__private::{StacksId, Thread, Threads};
use cnf_runtime::format::TerminalRange;
use cnf_runtime::format::nesting::{END, Entry, Instruction, Program, ProgramData};

use crate::base::classes::Classes;
use crate::base::{Interner, NONE, TerminalSet, components, flat};
use crate::grammar::regular::State;

/// As the target of a move: the token nests deeper than its DFA follows.
pub(crate) const OVERFLOW: u32 = NONE;

/// How many recursive calls a DFA follows, and for how many steps that is tried. Comments rarely
/// nest more than once, and a token of many brackets would have a state for each order of them.
const ATTEMPTS: [(u32, usize); 2] = [(1, 30_000), (0, 3_000_000)];

#[derive(Debug)]
pub(crate) struct Machine {
    /// The first is a `Return`.
    pub(crate) instructions: Vec<Instruction>,
    /// The return addresses of calls that can lead to themselves, ascending.
    pub(crate) recursive_returns: Vec<u32>,
    sets: Vec<TerminalSet>,
    /// Where each rule begins, ascending, and its definition.
    rules: Vec<(u32, usize)>,
}

impl Machine {
    pub(crate) fn new() -> Self {
        let (recursive_returns, sets, rules) = Default::default();
        Self {
            instructions: vec![Instruction::Return],
            recursive_returns,
            sets,
            rules,
        }
    }

    pub(crate) fn add(&mut self, instruction: Instruction) -> u32 {
        self.instructions.push(instruction);
        self.instructions.len() as u32 - 1
    }

    /// Keeps a place for the first instruction of a definition.
    pub(crate) fn add_rule(&mut self, definition: usize) -> u32 {
        let place = self.add(Instruction::Return);
        self.rules.push((place, definition));
        place
    }

    pub(crate) fn read(&mut self, set: TerminalSet, next: u32) -> Instruction {
        let known = self.sets.iter().position(|known| *known == set);
        let set = known.unwrap_or_else(|| {
            self.sets.push(set);
            self.sets.len() - 1
        }) as u32;
        Instruction::Read { set, next }
    }

    /// An instruction that goes all these ways, the first with the highest priority.
    pub(crate) fn forks(&mut self, ways: &[u32]) -> Instruction {
        match *ways {
            [] => self.read(TerminalSet::default(), 0),
            [next] => Instruction::Jump { next },
            [first, ref others @ ..] => Instruction::Fork {
                first,
                second: self.choice(others),
            },
        }
    }

    /// The same, as a place.
    pub(crate) fn choice(&mut self, ways: &[u32]) -> u32 {
        let Some((&last, others)) = ways.split_last() else {
            let nothing = self.forks(ways);
            return self.add(nothing);
        };
        (others.iter()).rfold(last, |second, &first| {
            self.add(Instruction::Fork { first, second })
        })
    }

    /// Puts a DFA at `place`, to go on at `next` wherever it may end.
    pub(crate) fn embed(&mut self, states: Vec<State>, place: u32, next: u32) {
        let mut places = vec![place];
        for state in states.iter().skip(1) {
            let is_last = state.is_final && state.moves.is_empty();
            places.push(if is_last {
                next
            } else {
                self.add(Instruction::Return)
            });
        }
        for (state, &place) in states
            .into_iter()
            .zip(&places)
            .filter(|(_, place)| **place != next)
        {
            let read = |(set, target): (TerminalSet, u32)| self.read(set, places[target as usize]);
            let reads: Vec<Instruction> = state.moves.into_iter().map(read).collect();
            self.instructions[place as usize] = match (&reads[..], state.is_final) {
                (&[only], false) => only,
                _ => {
                    let mut ways: Vec<u32> = reads.into_iter().map(|read| self.add(read)).collect();
                    ways.extend(state.is_final.then_some(next));
                    self.forks(&ways)
                }
            };
        }
    }

    /// A definition that can call itself before it reads anything.
    pub(crate) fn left_recursive_rule(&self) -> Option<usize> {
        let mut returns = vec![false; self.instructions.len()];
        let moves = |place: usize, returns: &[bool]| match self.instructions[place] {
            Instruction::Read { set, next } if self.sets[set as usize].contains(END) => vec![next],
            Instruction::Fork { first, second } | Instruction::LazyFork { first, second } => {
                vec![first, second]
            }
            Instruction::Call { rule, next } if returns[rule as usize] => vec![next],
            Instruction::Jump { next } => vec![next],
            _ => Vec::new(),
        };
        // Which instructions lead to their rule's end without reading.
        returns[0] = true;
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for place in 0..returns.len() {
                if !returns[place]
                    && moves(place, &returns)
                        .iter()
                        .any(|&next| returns[next as usize])
                {
                    (returns[place], has_grown) = (true, true);
                }
            }
        }
        let mut edges: Vec<Vec<u32>> = (0..returns.len())
            .map(|place| moves(place, &returns))
            .collect();
        let mut calls = Vec::new();
        for (place, instruction) in self.instructions.iter().enumerate() {
            if let Instruction::Call { rule, .. } = *instruction {
                edges[place].push(rule);
                calls.push((place, rule));
            }
        }
        let group = components(&edges).of;
        let (_, entry) = calls
            .into_iter()
            .find(|&(place, rule)| group[place] == group[rule as usize])?;
        Some(self.rules[self.rules.partition_point(|rule| rule.0 < entry)].1)
    }

    pub(crate) fn data(&self) -> ProgramData {
        let ranges = |set: &TerminalSet| {
            set.ranges()
                .iter()
                .map(|&(first, last)| TerminalRange { first, last })
                .collect()
        };
        ProgramData {
            instructions: self.instructions.clone(),
            sets: self.sets.iter().map(ranges).collect(),
        }
    }

    /// A DFA for each entry, which starts at state 0. An error is the entry for which it is too large.
    pub(crate) fn determinize(&self, entries: &[Entry]) -> Result<Vec<Vec<State>>, usize> {
        let mut bytes = Vec::new();
        <Program<'_> as cnf_runtime::format::Section>::write(&self.data(), &mut bytes);
        let program = Program::new(&bytes);
        let classes = Classes::new(&self.sets.iter().collect::<Vec<_>>());
        let (members, mut dfas) = (classes.members(), Vec::new());
        for (number, &entry) in entries.iter().enumerate() {
            let attempt = |&(deepest, budget)| {
                let mut explorer = Explorer {
                    machine: self,
                    program: &program,
                    threads: Threads::default(),
                    keys: Interner::default(),
                    depths: Vec::new(),
                    deepest,
                };
                explorer.explore(entry, &members[1..], budget)
            };
            dfas.push(ATTEMPTS.iter().find_map(attempt).ok_or(number)?);
        }
        Ok(dfas)
    }
}

struct Explorer<'m> {
    machine: &'m Machine,
    program: &'m Program<'m>,
    threads: Threads,
    /// For each state, whether it is final, and then two numbers for each thread.
    keys: Interner,
    /// For each set of stacks, the most recursive calls on any of them.
    depths: Vec<u32>,
    deepest: u32,
}

impl Explorer<'_> {
    fn explore(
        &mut self,
        entry: Entry,
        classes: &[Vec<(u32, u32)>],
        budget: usize,
    ) -> Option<Vec<State>> {
        self.threads.start(self.program, entry);
        self.intern(entry);
        let mut states = Vec::new();
        while states.len() < self.keys.len() {
            let key = self.keys.get(states.len() as u32).to_vec();
            let thread = |pair: &[u32]| Thread {
                instruction: pair[0] >> 1,
                is_lazy: pair[0] & 1 == 1,
                stacks: StacksId(pair[1]),
            };
            let live: Vec<Thread> = key[1..].chunks(2).map(thread).collect();
            // Most classes are read by the same threads as another, and so lead to the same state.
            let (mut readers, mut moves) = (
                Interner::default(),
                Vec::<(Vec<(u32, u32)>, Option<u32>)>::new(),
            );
            for ranges in classes {
                let terminal = ranges[0].0;
                let reads = |thread: &Thread| {
                    self.program
                        .after_reading(thread.instruction, terminal)
                        .is_some()
                };
                self.threads.live = live.iter().copied().filter(reads).collect();
                self.threads.work += live.len() / 4;
                let mut signature: Vec<u32> = self
                    .threads
                    .live
                    .iter()
                    .map(|thread| thread.instruction)
                    .collect();
                signature.push((terminal == END).into());
                let (number, is_new) = readers.intern(&signature);
                if is_new {
                    moves.push((Vec::new(), self.target(entry, terminal)));
                }
                moves[number as usize].0.extend_from_slice(ranges);
            }
            let moves = moves
                .into_iter()
                .filter_map(|(ranges, target)| Some((TerminalSet::from_ranges(ranges), target?)));
            states.push(State {
                is_final: key[0] == 1,
                moves: moves.collect(),
            });
            if self.threads.work > budget {
                return None;
            }
        }
        Some(states)
    }

    /// Where the live threads, which all read `terminal`, lead.
    fn target(&mut self, entry: Entry, terminal: u32) -> Option<u32> {
        if self
            .threads
            .live
            .iter()
            .any(|thread| self.depth(thread.stacks) > self.deepest)
        {
            return Some(OVERFLOW);
        }
        self.threads.step(self.program, terminal);
        if terminal == END {
            self.threads.live.clear();
        }
        (self.threads.has_matched || !self.threads.live.is_empty()).then(|| self.intern(entry))
    }

    fn intern(&mut self, entry: Entry) -> u32 {
        for node in &self.threads.nodes()[self.depths.len()..] {
            let own = u32::from(
                self.machine
                    .recursive_returns
                    .binary_search(&node.top)
                    .is_ok(),
            );
            self.depths
                .push((own + self.depth(node.below)).max(self.depth(node.others)));
        }
        let pair = |thread: &Thread| {
            (
                thread.instruction << 1 | u32::from(thread.is_lazy),
                thread.stacks.0,
            )
        };
        let mut pairs: Vec<(u32, u32)> = self.threads.live.iter().map(pair).collect();
        if !entry.is_ordered {
            pairs.sort_unstable();
        }
        self.keys
            .intern(&[vec![self.threads.has_matched.into()], flat(&pairs)].concat())
            .0
    }

    fn depth(&self, stacks: StacksId) -> u32 {
        self.depths.get(stacks.index()).copied().unwrap_or(0)
    }
}
