//! The lengths of the strings that each nonterminal derives, found one length at a time.

use alloc::vec;
use alloc::vec::Vec;

use crate::format::SymbolId;
use crate::format::cnf::{Body, CnfTables};

#[derive(Clone)]
pub(super) struct Lengths {
    /// For each nonterminal, ascending.
    derived: Vec<Vec<usize>>,
    /// Every length up to this one is known.
    pub(super) known: usize,
    longest: usize,
    /// No length beyond this one is looked at.
    pub(super) most: usize,
}

impl Lengths {
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn new(cnf: &CnfTables<'_>) -> Self {
        Self {
            derived: vec![Vec::new(); cnf.names.len()],
            known: 0,
            longest: 1,
            most: usize::MAX,
        }
    }

    /// Moves on to the next length of a sentence. Returns false if there is none.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn advance(&mut self, cnf: &CnfTables<'_>) -> bool {
        // A longer string would have a part between half this length and all of it.
        while self.known < self.most.min(2 * self.longest) {
            self.known += 1;
            let length = self.known;
            for rule in cnf.productions.iter() {
                let head = rule.head();
                let is_new = self.derived[head].last() != Some(&length)
                    && match rule.body() {
                        Body::Empty => false,
                        Body::Terminal(_) => length == 1,
                        Body::Pair(left, right) => {
                            self.splits(left, right, length).next().is_some()
                        }
                    };
                if is_new {
                    self.derived[head].push(length);
                    self.longest = length;
                }
            }
            if self.derived[0].last() == Some(&length) {
                return true;
            }
        }
        false
    }

    /// Each length of `left` that `right` can make up to `total`.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn splits(
        &self,
        left: SymbolId,
        right: SymbolId,
        total: usize,
    ) -> impl Iterator<Item = usize> {
        let (left, right) = (&self.derived[left], &self.derived[right]);
        let by_left = left.len() <= right.len();
        let (fewer, more) = if by_left {
            (left, right)
        } else {
            (right, left)
        };
        fewer
            .iter()
            .take_while(move |&&part| part < total)
            .filter(move |&&part| more.binary_search(&(total - part)).is_ok())
            .map(move |&part| if by_left { part } else { total - part })
    }
}
