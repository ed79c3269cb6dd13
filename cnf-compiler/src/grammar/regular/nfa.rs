//! Finite automata for nonterminals whose cycles recurse only on the left or only on the right.

use super::Failure;
use crate::grammar::{Grammar, Symbol};

use crate::base::{Listed, components, reach};

/// The groups of nonterminals that lead to each other.
pub(crate) struct Cycles {
    /// Each nonterminal's group. No rule leads to a higher number, until groups are added.
    pub(crate) group: Vec<u32>,
    pub(crate) members: Vec<Vec<u32>>,
}

impl Cycles {
    pub(crate) fn new(uses: &[Vec<u32>]) -> Self {
        let group = components(uses).of;
        let mut members = vec![Vec::new(); uses.len()];
        for (id, &group) in group.iter().enumerate() {
            members[group as usize].push(id as u32);
        }
        Self { group, members }
    }

    /// Puts the nonterminals that the grammar has gained into one new group.
    pub(crate) fn add_group(&mut self, grammar: &Grammar) {
        let added = self.group.len() as u32..grammar.rules.len() as u32;
        self.group
            .resize(grammar.rules.len(), self.members.len() as u32);
        self.members.push(added.listed());
    }
}

pub(crate) struct Nfa<'g> {
    pub(super) grammar: &'g Grammar,
    cycles: &'g Cycles,
    /// A nonterminal that is read as ε, and noted in `skips_from`.
    skip: Option<u32>,
    skips_from: Vec<u32>,
    pub(crate) empty_moves: Vec<Vec<u32>>,
    /// A terminal and a target.
    pub(crate) moves: Vec<Vec<(u32, u32)>>,
    /// Paths still to be built: from, label, to.
    paths: Vec<(u32, Symbol, u32)>,
    /// For building it and for determinizing it.
    pub(super) budget: usize,
}

impl<'g> Nfa<'g> {
    pub(crate) fn new(
        grammar: &'g Grammar,
        cycles: &'g Cycles,
        skip: Option<u32>,
        budget: usize,
    ) -> Self {
        let (skips_from, empty_moves, moves, paths) = Default::default();
        Self {
            grammar,
            cycles,
            skip,
            skips_from,
            empty_moves,
            moves,
            paths,
            budget,
        }
    }

    /// Like `add`, for the empty language.
    pub(crate) fn add_nothing(&mut self) -> (u32, u32) {
        (self.state(), self.state())
    }

    /// Adds states that match `symbol`, and returns the first and the final one.
    pub(crate) fn add(&mut self, symbol: Symbol, work: &mut usize) -> Result<(u32, u32), Failure> {
        let ends = self.add_nothing();
        self.paths.push((ends.0, symbol, ends.1));
        while let Some((from, symbol, to)) = self.paths.pop() {
            match symbol {
                Symbol::Terminal(id) => self.moves[from as usize].push((id, to)),
                Symbol::Nonterminal(id) if self.skip == Some(id) => {
                    self.skips_from.push(from);
                    self.empty_moves[from as usize].push(to);
                }
                Symbol::Nonterminal(id) => self.expand(from, id, to, work)?,
            }
            *work += 8;
            if *work > self.budget {
                return Err(Failure::TooLarge);
            }
        }
        Ok(ends)
    }

    pub(crate) fn skips_at_all(&self) -> bool {
        !self.skips_from.is_empty()
    }

    /// Whether text can be skipped after a terminal was read.
    pub(crate) fn skips_inside(&self) -> bool {
        let after_terminal = reach(
            &self.empty_moves,
            self.moves.concat().into_iter().map(|step| step.1),
        );
        self.skips_from
            .iter()
            .any(|&state| after_terminal[state as usize])
    }

    fn state(&mut self) -> u32 {
        self.moves.push(Vec::new());
        self.empty_moves.push(Vec::new());
        self.moves.len() as u32 - 1
    }

    /// Gives each member of the nonterminal's group a state, which recursion then leads back to.
    fn expand(
        &mut self,
        from: u32,
        nonterminal: u32,
        to: u32,
        work: &mut usize,
    ) -> Result<(), Failure> {
        let (grammar, cycles) = (self.grammar, self.cycles);
        let members = &cycles.members[cycles.group[nonterminal as usize] as usize];
        let first_state = self.moves.len() as u32;
        let state_of = |symbol: &Symbol| {
            Some(first_state + members.binary_search(&symbol.nonterminal()?).ok()? as u32)
        };
        let all_bodies = |test: &dyn Fn(&[Symbol]) -> bool| {
            members.iter().all(|&id| grammar.alternatives(id).all(test))
        };
        let is_plain = |symbol: &Symbol| state_of(symbol).is_none();
        let on_the_right = all_bodies(&|body| body.iter().rev().skip(1).all(is_plain));
        if !on_the_right && !all_bodies(&|body| body.iter().skip(1).all(is_plain)) {
            return Err(Failure::NotRegular(nonterminal));
        }
        for _ in members {
            self.state();
        }
        for (&member, own) in members.iter().zip(first_state..) {
            if member == nonterminal {
                let (before, after) = if on_the_right { (from, own) } else { (own, to) };
                self.chain(before, &[], after);
            }
            for body in grammar.alternatives(member) {
                *work += 4;
                let recursive = if on_the_right {
                    body.last()
                } else {
                    body.first()
                };
                match (on_the_right, recursive.and_then(state_of)) {
                    (true, Some(next)) => self.chain(own, &body[..body.len() - 1], next),
                    (true, None) => self.chain(own, body, to),
                    (false, Some(previous)) => self.chain(previous, &body[1..], own),
                    (false, None) => self.chain(from, body, own),
                }
            }
        }
        Ok(())
    }

    fn chain(&mut self, mut from: u32, symbols: &[Symbol], to: u32) {
        let Some((&last, others)) = symbols.split_last() else {
            return self.empty_moves[from as usize].push(to);
        };
        for &symbol in others {
            let next = self.state();
            self.paths.push((from, symbol, next));
            from = next;
        }
        self.paths.push((from, last, to));
    }
}
