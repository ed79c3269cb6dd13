//! A clean CNF as the engines see it: symbols numbered without gaps, and terminals as classes.

use cnf_runtime::format::SymbolId;

use crate::base::classes::Classes;
use crate::base::{Listed, TerminalSet};
use crate::grammar::{Grammar, Symbol};

/// The right side of a binary rule.
#[derive(Clone, Copy)]
pub(crate) struct Pair {
    pub(crate) left: SymbolId,
    pub(crate) right: SymbolId,
}

/// Symbol 0 is the start symbol.
pub(crate) struct Indexed<'g> {
    pub(crate) grammar: &'g Grammar,
    /// Each symbol's number in `grammar`.
    pub(crate) originals: Vec<u32>,
    /// The other way round.
    pub(crate) index_of: Vec<SymbolId>,
    /// The children in each symbol's binary rules.
    pub(crate) pairs: Vec<Vec<Pair>>,
    /// Set `i` is all that symbol `i` derives as one terminal.
    pub(crate) classes: Classes,
    pub(crate) accepts_empty: bool,
}

impl<'g> Indexed<'g> {
    pub(crate) fn new(grammar: &'g Grammar) -> Self {
        let originals = grammar.nonterminals();
        let mut index_of = vec![SymbolId::NONE; grammar.rules.len()];
        for (index, &id) in originals.iter().enumerate() {
            index_of[id as usize] = SymbolId::new(index);
        }
        let (mut pairs, mut sets, mut accepts_empty) = (Vec::new(), Vec::new(), false);
        for &id in &originals {
            let (mut own_pairs, mut ranges) = (Vec::new(), Vec::new());
            for body in grammar.alternatives(id) {
                match *body {
                    [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => {
                        own_pairs.push(Pair {
                            left: index_of[left as usize],
                            right: index_of[right as usize],
                        });
                    }
                    [Symbol::Terminal(set)] => {
                        ranges.extend_from_slice(grammar.terminal(set).ranges())
                    }
                    _ => accepts_empty = true,
                }
            }
            pairs.push(own_pairs);
            sets.push(TerminalSet::from_ranges(ranges));
        }
        let classes = Classes::new(&sets.iter().listed());
        Self {
            grammar,
            originals,
            index_of,
            pairs,
            classes,
            accepts_empty,
        }
    }
}
