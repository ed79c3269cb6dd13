//! What each goal predicts. It is worked out on first use, since all of it can be quadratic.

use alloc::vec;
use alloc::vec::Vec;
use core::mem;

use crate::cyk::Cyk;
use crate::format::SymbolId;
use crate::limits::bytes_of;

/// The left corners of goals: the goal itself, its left children, theirs, and so on.
#[derive(Default)]
pub(in crate::cyk) struct Corners {
    /// Where each goal's part of `symbols` starts and ends. Zeros until it is asked for.
    ranges: Vec<(u32, u32)>,
    symbols: Vec<SymbolId>,
    /// All false between two calls.
    is_listed: Vec<bool>,
}

impl Corners {
    /// Ascending.
    #[inline]
    pub(in crate::cyk) fn of(&mut self, tables: &Cyk<'_>, goal: SymbolId) -> &[SymbolId] {
        if self
            .ranges
            .get(goal.index())
            .is_none_or(|&(_, end)| end == 0)
        {
            self.find(tables, goal);
        }
        let (start, end) = self.ranges[goal];
        &self.symbols[start as usize..end as usize]
    }

    fn find(&mut self, tables: &Cyk<'_>, goal: SymbolId) {
        if self.ranges.is_empty() {
            // Zeroed memory comes cheap, however large the grammar.
            self.ranges = vec![(0, 0); tables.symbols.len()];
            self.is_listed = vec![false; tables.symbols.len()];
        }
        let start = self.symbols.len();
        self.symbols.push(goal);
        self.is_listed[goal] = true;
        let mut done = start;
        while let Some(&parent) = self.symbols.get(done) {
            done += 1;
            for child in tables.left_children(parent).iter() {
                if !mem::replace(&mut self.is_listed[child], true) {
                    self.symbols.push(child);
                }
            }
        }
        self.symbols[start..].sort_unstable();
        for &symbol in &self.symbols[start..] {
            self.is_listed[symbol] = false;
        }
        self.ranges[goal] = (start as u32, done as u32);
    }

    /// Leaves out what is fixed by the size of the grammar.
    pub(super) fn memory(&self) -> usize {
        bytes_of(&self.symbols)
    }
}
