//! The programs of the tokens that are more than a regular language, as they are being built.

use cnf_runtime::format::nesting::{END, Instruction, ProgramData};

use crate::base::{Listed, PushAll, TerminalSet, components};
use crate::grammar::regular::DfaState;

#[derive(Debug)]
pub(crate) struct Machine {
    /// The first is a `Return`.
    pub(crate) instructions: Vec<Instruction>,
    /// The return addresses of calls that can lead to themselves, ascending.
    pub(crate) recursive_returns: Vec<u32>,
    pub(super) sets: Vec<TerminalSet>,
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
    pub(crate) fn embed(&mut self, states: Vec<DfaState>, place: u32, next: u32) {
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
            let reads: Vec<Instruction> = state.moves.into_iter().map(read).listed();
            self.instructions[place as usize] = match (&reads[..], state.is_final) {
                (&[only], false) => only,
                _ => {
                    let mut ways: Vec<u32> = reads.into_iter().map(|read| self.add(read)).listed();
                    ways.push_all(state.is_final.then_some(next));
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
            .listed();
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
        ProgramData {
            instructions: self.instructions.clone(),
            sets: self.sets.iter().map(TerminalSet::records).listed(),
        }
    }
}
