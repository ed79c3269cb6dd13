//! The rules of a grammar in CNF, looked up from their right sides.

use std::collections::BTreeMap;

use cnf_compiler::{Grammar, Symbol};

#[derive(Clone)]
pub struct CnfRules<'g> {
    pub grammar: &'g Grammar,
    /// For each terminal, the `A` of each `A -> terminal`.
    by_terminal: BTreeMap<u32, Vec<u32>>,
    /// For each `B`, the `(A, C)` of each `A -> B C`.
    by_left: Vec<Vec<(u32, u32)>>,
}

impl<'g> CnfRules<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let heads = grammar.nonterminals();
        let count = heads.iter().max().map_or(0, |&last| last as usize + 1);
        let mut by_left = vec![Vec::new(); count];
        let mut by_terminal: BTreeMap<u32, Vec<u32>> = BTreeMap::new();
        for head in heads {
            for body in grammar.alternatives(head) {
                match *body {
                    [Symbol::Terminal(id)] => by_terminal.entry(id).or_default().push(head),
                    [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => {
                        by_left[left as usize].push((head, right));
                    }
                    _ => {}
                }
            }
        }
        Self {
            grammar,
            by_terminal,
            by_left,
        }
    }

    pub fn holds_empty(&self) -> bool {
        (self.grammar.alternatives(self.grammar.start())).any(<[Symbol]>::is_empty)
    }

    /// The nonterminals that derive this terminal of an input, ascending.
    pub fn deriving(&self, terminal: u32) -> Vec<u32> {
        let sets = self.by_terminal.iter();
        let matching = sets.filter(|(id, _)| self.grammar.terminal(**id).contains(terminal));
        let mut heads: Vec<u32> = matching.flat_map(|(_, heads)| heads).copied().collect();
        heads.sort_unstable();
        heads.dedup();
        heads
    }

    /// The `(A, C)` of each `A -> left C`.
    pub fn starting_with(&self, left: u32) -> &[(u32, u32)] {
        &self.by_left[left as usize]
    }

    /// The `(B, C)` of each `head -> B C`.
    pub fn pairs_of(&self, head: u32) -> impl Iterator<Item = (u32, u32)> {
        (self.grammar.alternatives(head)).filter_map(|body| match *body {
            [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => Some((left, right)),
            _ => None,
        })
    }
}
