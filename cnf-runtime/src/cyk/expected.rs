//! What a chart allows next, worked out on the side so that the chart stays as it is.

use alloc::vec;
use alloc::vec::Vec;
use core::mem;

use super::Chart;
use super::cells::Cell;
use super::origins::{BLOCK, Origins};
use crate::Expected;
use crate::format::cyk::ACCEPT;
use crate::format::{ClassId, lookahead};

impl Chart<'_> {
    pub(crate) fn is_complete(&self) -> bool {
        self.is_sentence(&self.cells_before(lookahead::END))
    }

    pub(crate) fn expected(&self) -> Expected {
        let tables = self.tables;
        let cells = self.cells_before(u64::MAX);
        let mut stack = Vec::new();
        for cell in &cells {
            for rule in tables.rules_after(cell.symbol).iter() {
                if !self.cells.predicted(rule.parent(), cell.origins).is_empty() {
                    stack.push(rule.right());
                }
            }
        }
        let mut is_predicted = vec![false; tables.symbols.len()];
        while let Some(symbol) = stack.pop() {
            if !mem::replace(&mut is_predicted[symbol], true) {
                stack.extend(tables.left_children(symbol).iter());
            }
        }
        let fits = |class: ClassId| {
            let preterminals = tables.preterminals.get(class.index());
            preterminals.iter().any(|symbol| is_predicted[symbol])
        };
        Expected::new(&tables.alphabet, self.is_sentence(&cells), &fits)
    }

    fn is_sentence(&self, cells: &[Cell]) -> bool {
        cells.iter().any(|cell| cell.symbol == ACCEPT)
            || (self.meter.terminals == 0 && self.tables.accepts_empty)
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
