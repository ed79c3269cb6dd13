//! What a chart allows next, worked out on the side so that the chart stays as it is.

use alloc::vec;
use alloc::vec::Vec;
use core::mem;

use super::{BLOCK, Chart, Cyk, Origins};
use crate::Expected;
use crate::blob::index;
use crate::format::lookahead;

/// Symbols with their origins. One symbol may come more than once.
type Found = Vec<(u32, Origins)>;

impl Chart<'_> {
    pub(crate) fn is_complete(&self) -> bool {
        self.is_sentence(&self.cells_before(lookahead::END))
    }

    pub(crate) fn expected(&self) -> Expected {
        let tables = self.tables;
        let found = self.cells_before(u64::MAX);
        let mut stack = Vec::new();
        for &(symbol, origins) in &found {
            let is_live =
                |&(parent, _): &(u32, u32)| self.cells.predicted(parent, origins).bits != 0;
            stack.extend(
                tables
                    .rules_after(tables.symbol(symbol))
                    .filter(is_live)
                    .map(|(_, awaited)| awaited),
            );
        }
        let mut can_start = vec![false; tables.symbols.len()];
        while let Some(symbol) = stack.pop() {
            if !mem::replace(&mut can_start[symbol as usize], true) {
                stack.extend(tables.left_children(tables.symbol(symbol)));
            }
        }
        let fits = |class: crate::format::ClassId| {
            tables
                .producers
                .get(class.0)
                .iter()
                .any(|&[symbol]| can_start[index(symbol)])
        };
        Expected::new(&tables.alphabet, self.is_sentence(&found), &fits)
    }

    fn is_sentence(&self, found: &Found) -> bool {
        found.iter().any(|cell| cell.0 == Cyk::ACCEPT)
            || (self.meter.terminals == 0 && self.tables.accepts_empty)
    }

    /// The cells that end here and that something in `next` can follow.
    fn cells_before(&self, next: u64) -> Found {
        let symbol_count = self.tables.symbols.len();
        let mut seen = vec![0; self.columns.len().div_ceil(BLOCK) * symbol_count];
        let mut found = Found::new();
        let mut stack = self.scanned.clone();
        while let Some((symbol, origins)) = stack.pop() {
            let known = &mut seen[origins.block as usize * symbol_count + symbol as usize];
            let fresh = Origins {
                bits: origins.bits & !*known,
                ..origins
            };
            *known |= origins.bits;
            if fresh.bits != 0 {
                found.push((symbol, fresh));
            }
            if self.tables.symbol(symbol).after_right() & next != 0 {
                for column in fresh.columns() {
                    stack.extend(
                        self.columns
                            .awaiting(column, symbol)
                            .map(|item| (item.parent, item.origins)),
                    );
                }
            }
        }
        found
    }
}
