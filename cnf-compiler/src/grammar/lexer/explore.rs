//! A DFA for each token that has a program.
//!
//! It is made by running the program on every class of terminals, with the list of threads as its
//! state. That is exact for a non-greedy loop. Where a token nests too deep or has too many states,
//! its DFA has an overflow, and there the runtime takes over with the program itself.

use cnf_runtime::__private::{StacksId, Thread, Threads};
use cnf_runtime::format::Section;
use cnf_runtime::format::nesting::{END, Entry, Program};

use super::Machine;
use crate::base::classes::Classes;
use crate::base::{Interner, Listed, NONE, PushAll, TerminalSet, flat};
use crate::grammar::regular::DfaState;

/// As the target of a move: the token's DFA does not follow it any further.
pub(crate) const OVERFLOW: u32 = NONE;

/// How many recursive calls a DFA follows. Comments rarely nest more than once.
const DEEPEST: u32 = 1;

/// The most states of one token's DFA, and the most steps to find them. A token of many brackets
/// has a state for each order of them, and a very ambiguous one for each order of its threads.
const MOST_STATES: usize = 1_000;
const MOST_WORK: u64 = 200_000;

impl Machine {
    /// A DFA for each entry, which starts at state 0.
    pub(crate) fn determinize(&self, entries: &[Entry]) -> Vec<Vec<DfaState>> {
        let mut bytes = Vec::new();
        Program::write(&self.data(), &mut bytes);
        let program = &Program::new(&bytes);
        let members = Classes::new(&self.sets.iter().listed()).members();
        let explore = |&entry| {
            let (threads, keys, depths) = Default::default();
            let explorer = Explorer {
                machine: self,
                program,
                entry,
                threads,
                keys,
                depths,
            };
            explorer.explore(&members[1..])
        };
        entries.iter().map(explore).listed()
    }
}

struct Explorer<'m> {
    machine: &'m Machine,
    program: &'m Program<'m>,
    entry: Entry,
    threads: Threads,
    /// For each state, whether it is final, and then two numbers for each thread.
    keys: Interner,
    /// For each set of stacks, the most recursive calls on any of them.
    depths: Vec<u32>,
}

impl Explorer<'_> {
    /// Goes breadth first, so that it is the longest texts that overflow.
    fn explore(mut self, classes: &[Vec<(u32, u32)>]) -> Vec<DfaState> {
        self.threads.start(self.program, self.entry);
        self.intern();
        let mut states = vec![self.state(0, classes)];
        while states.len() < self.keys.len().min(MOST_STATES) && self.threads.work < MOST_WORK {
            states.push(self.state(states.len() as u32, classes));
        }
        let count = states.len() as u32;
        for state in &mut states {
            for (_, target) in state.moves.iter_mut().filter(|step| step.1 >= count) {
                *target = OVERFLOW;
            }
        }
        states
    }

    fn state(&mut self, number: u32, classes: &[Vec<(u32, u32)>]) -> DfaState {
        let key = self.keys.get(number).to_vec();
        let thread = |pair: &[u32]| Thread {
            instruction: pair[0] >> 1,
            is_lazy: pair[0] & 1 == 1,
            stacks: StacksId(pair[1]),
        };
        let live: Vec<Thread> = key[1..].chunks(2).map(thread).listed();
        // Most classes are read by the same threads as another, and so lead to the same state.
        let (mut readers, mut sets, mut targets) = (Interner::default(), Vec::new(), Vec::new());
        for ranges in classes {
            let terminal = ranges[0].0;
            let reads = |thread: &Thread| {
                (self.program.after_reading(thread.instruction, terminal)).is_some()
            };
            self.threads.live = live.iter().copied().filter(reads).listed();
            self.threads.work += live.len() as u64 / 4;
            let mut signature = vec![(terminal == END).into()];
            signature.push_all(self.threads.live.iter().map(|thread| thread.instruction));
            let (number, is_new) = readers.intern(&signature);
            if is_new {
                sets.push(Vec::new());
                targets.push(self.target(terminal));
            }
            sets[number as usize].extend_from_slice(ranges);
        }
        let step =
            |(ranges, target): (_, Option<u32>)| Some((TerminalSet::from_ranges(ranges), target?));
        DfaState {
            is_final: key[0] == 1,
            moves: sets.into_iter().zip(targets).filter_map(step).listed(),
        }
    }

    /// Where the live threads, which all read `terminal`, lead.
    fn target(&mut self, terminal: u32) -> Option<u32> {
        if self
            .threads
            .live
            .iter()
            .any(|thread| self.depth(thread.stacks) > DEEPEST)
        {
            return Some(OVERFLOW);
        }
        self.threads.step(self.program, terminal);
        if terminal == END {
            self.threads.live.clear();
        }
        (self.threads.has_matched || !self.threads.live.is_empty()).then(|| self.intern())
    }

    fn intern(&mut self) -> u32 {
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
        let mut pairs: Vec<(u32, u32)> = self.threads.live.iter().map(pair).listed();
        if !self.entry.is_ordered {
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
