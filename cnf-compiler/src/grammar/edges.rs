//! The terminals at either end of a symbol's strings, and those that can be neighbours.
//!
//! These sets are exact, unlike the masks of [`lookahead`](super::lookahead).

use super::{Grammar, Symbol};
use crate::base::{Listed, PushAll, TerminalSet, reach};

/// Graphs over the [codes](Symbol::code) of a grammar's symbols.
pub(crate) struct Edges<'g> {
    grammar: &'g Grammar,
    /// From each nonterminal to the symbols that it can begin with.
    begins_with: Vec<Vec<u32>>,
    /// From each symbol to the nonterminals that can end with it.
    ends: Vec<Vec<u32>>,
    /// From each symbol to those that can come next in one rule.
    precedes: Vec<Vec<u32>>,
}

impl<'g> Edges<'g> {
    /// `grammar` must have no useless rule. Takes linear time, but for long runs of nullable symbols.
    pub(crate) fn new(grammar: &'g Grammar) -> Self {
        let nullable = grammar.nullable_marks();
        let empty = vec![Vec::new(); 2 * grammar.rules.len().max(grammar.terminals.len())];
        let (mut begins_with, mut ends, mut precedes) = (empty.clone(), empty.clone(), empty);
        for (bodies, head) in grammar.rules.iter().zip(0..) {
            let head = Symbol::Nonterminal(head).code();
            for body in bodies {
                // The symbols that only nullable ones have followed so far.
                let mut exposed: Vec<u32> = Vec::new();
                let mut is_at_front = true;
                for symbol in body {
                    let code = symbol.code();
                    begins_with[head as usize].push_all(is_at_front.then_some(code));
                    exposed
                        .iter()
                        .for_each(|&left| precedes[left as usize].push(code));
                    if !symbol.nonterminal().is_some_and(|id| nullable[id as usize]) {
                        is_at_front = false;
                        exposed.clear();
                    }
                    if !exposed.contains(&code) {
                        exposed.push(code);
                    }
                }
                exposed
                    .iter()
                    .for_each(|&last| ends[last as usize].push(head));
            }
        }
        Self {
            grammar,
            begins_with,
            ends,
            precedes,
        }
    }

    /// The terminals that the strings of some nonterminals begin with. Takes linear time.
    pub(crate) fn first(&self, nonterminals: &[u32]) -> TerminalSet {
        let code = |&id: &u32| Symbol::Nonterminal(id).code();
        self.first_of_any(nonterminals.iter().map(code).listed())
    }

    /// The terminals that come right after `terminal` in some sentence. Takes linear time.
    pub(crate) fn after(&self, terminal: u32) -> TerminalSet {
        let holders =
            (self.grammar.terminals.iter().zip(0..)).filter(|(set, _)| set.contains(terminal));
        let ending = reach(
            &self.ends,
            holders.map(|(_, set)| Symbol::Terminal(set).code()),
        );
        let mut next = Vec::new();
        for (followers, is_ending) in self.precedes.iter().zip(ending) {
            if is_ending {
                next.extend_from_slice(followers);
            }
        }
        self.first_of_any(next)
    }

    fn first_of_any(&self, codes: Vec<u32>) -> TerminalSet {
        let reached = reach(&self.begins_with, codes);
        let mut ranges = Vec::new();
        for (set, id) in self.grammar.terminals.iter().zip(0..) {
            if reached[Symbol::Terminal(id).code() as usize] {
                ranges.extend_from_slice(set.ranges());
            }
        }
        TerminalSet::from_ranges(ranges)
    }
}
