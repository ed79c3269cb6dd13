//! Finite automata for nonterminals whose cycles recurse only on the left or only on the right.

use super::Role;
use crate::grammar::{Grammar, Symbol};
use crate::limits::DIFFERENCE_STATES;
use crate::support::{components, reach};

pub(super) enum Failure {
    /// This nonterminal recurses in the middle, or on both sides.
    NotRegular(u32),
    TooLarge,
}

/// The groups of nonterminals that lead to each other.
pub(super) struct Cycles {
    /// Each nonterminal's group. No rule leads to a higher number, until groups are added.
    pub(super) group: Vec<u32>,
    members: Vec<Vec<u32>>,
}

impl Cycles {
    pub(super) fn new(uses: &[Vec<u32>]) -> Self {
        let group = components(uses).of;
        let mut members = vec![Vec::new(); uses.len()];
        for (id, &group) in group.iter().enumerate() {
            members[group as usize].push(id as u32);
        }
        Self { group, members }
    }

    /// Puts the nonterminals that the grammar has gained into one new group.
    pub(super) fn add_group(&mut self, grammar: &Grammar) {
        let added = self.group.len() as u32..grammar.rules.len() as u32;
        self.group
            .resize(grammar.rules.len(), self.members.len() as u32);
        self.members.push(added.collect());
    }
}

pub(super) struct Nfa<'g> {
    grammar: &'g Grammar,
    roles: &'g [Role],
    cycles: &'g Cycles,
    /// If false, skipped text is read as ε, and noted in `skips_from`.
    reads_skipped_text: bool,
    skips_from: Vec<u32>,
    pub(super) empty_moves: Vec<Vec<u32>>,
    /// A terminal and a target.
    pub(super) moves: Vec<Vec<(u32, u32)>>,
    /// Paths still to be built: from, label, to.
    paths: Vec<(u32, Symbol, u32)>,
    work: usize,
}

impl<'g> Nfa<'g> {
    pub(super) fn new(
        grammar: &'g Grammar,
        roles: &'g [Role],
        cycles: &'g Cycles,
        reads_skipped_text: bool,
    ) -> Self {
        let (skips_from, empty_moves, moves, paths) = Default::default();
        Self {
            grammar,
            roles,
            cycles,
            reads_skipped_text,
            skips_from,
            empty_moves,
            moves,
            paths,
            work: 0,
        }
    }

    /// Adds states that match `symbol`, and returns the first and the final one.
    pub(super) fn add(&mut self, symbol: Symbol) -> Result<(u32, u32), Failure> {
        let ends = (self.state(), self.state());
        self.paths.push((ends.0, symbol, ends.1));
        while let Some((from, symbol, to)) = self.paths.pop() {
            match symbol {
                Symbol::Terminal(id) => self.moves[from as usize].push((id, to)),
                Symbol::Nonterminal(id)
                    if self.roles[id as usize] == Role::Skip && !self.reads_skipped_text =>
                {
                    self.skips_from.push(from);
                    self.empty_moves[from as usize].push(to);
                }
                Symbol::Nonterminal(id) => self.expand(from, id, to)?,
            }
            if self.work > 25 * DIFFERENCE_STATES {
                return Err(Failure::TooLarge);
            }
        }
        Ok(ends)
    }

    pub(super) fn skips_at_all(&self) -> bool {
        !self.skips_from.is_empty()
    }

    /// Whether text can be skipped after a terminal was read.
    pub(super) fn skips_inside(&self) -> bool {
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
    fn expand(&mut self, from: u32, nonterminal: u32, to: u32) -> Result<(), Failure> {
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
        self.work += 1 + symbols.len();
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
