//! What a chart allows next, worked out on the side so that the chart stays as it is.

use alloc::vec;
use alloc::vec::Vec;

use super::Dense;
use super::cells::Cell;
use super::origins::{BLOCK, Origins};
use crate::format::cyk::ACCEPT;
use crate::format::{SymbolId, lookahead};

impl Dense<'_> {
    pub(in crate::cyk) fn is_complete(&self) -> bool {
        let cells = self.cells_before(lookahead::END);
        cells.iter().any(|cell| cell.symbol == ACCEPT)
    }

    /// The symbols after the dot, in all items that can end here.
    pub(in crate::cyk) fn next_goals(&self) -> Vec<SymbolId> {
        let mut goals = Vec::new();
        for cell in self.cells_before(u64::MAX) {
            for rule in self.tables.rules_after(cell.symbol).iter() {
                if !self.cells.predicted(rule.parent(), cell.origins).is_empty() {
                    goals.push(rule.right());
                }
            }
        }
        goals
    }

    /// The cells that end here and that something in `mask` can follow. A symbol may recur.
    fn cells_before(&self, mask: u64) -> Vec<Cell> {
        let mut seen = vec![0; self.columns.len().div_ceil(BLOCK) * self.tables.symbols.len()];
        let mut cells = Vec::new();
        let mut stack = self.scanned.clone();
        while let Some(Cell { symbol, origins }) = stack.pop() {
            let known = &mut seen[self.cells.place(symbol, origins.block)];
            let origins = Origins {
                bits: origins.bits & !*known,
                ..origins
            };
            *known |= origins.bits;
            if !origins.is_empty() {
                cells.push(Cell { symbol, origins });
            }
            if self.tables.symbol(symbol).follow_as_right() & mask != 0 {
                for column in origins.columns() {
                    stack.extend(self.columns.items_before(column, symbol).map(|item| Cell {
                        symbol: item.parent,
                        origins: item.origins,
                    }));
                }
            }
        }
        cells
    }
}
