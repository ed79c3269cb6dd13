//! The items of the earlier positions.
//!
//! A column is known by its items, not by its place in the input. The columns after the last
//! one in use are dropped, and equal neighbours are one.

use alloc::vec::Vec;

use super::cells::Cells;
use super::origins::{BlockId, Origins};
use crate::cyk::ColumnId;
use crate::format::SymbolId;
use crate::limits::{bytes_of, grow_if_nearly_full};

/// Up to this many items, a column is searched from its start.
const SHORT_COLUMN: usize = 8;

/// An item `parent -> left • right`, whose left child runs from `origins` to its column.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct DenseItem {
    pub(super) right: SymbolId,
    pub(super) parent: SymbolId,
    pub(super) origins: Origins,
}

impl DenseItem {
    /// The order of items in a column. No two there have the same key.
    #[inline(always)]
    pub(super) fn key(&self) -> (SymbolId, SymbolId, BlockId) {
        (self.right, self.parent, self.origins.block)
    }
}

/// Where a column begins in the lists of [`Columns`].
#[derive(Clone, Copy, Default)]
struct Bound {
    items: u32,
    predictions: u32,
}

#[derive(Clone)]
pub(super) struct Columns {
    /// One for each column, and one where the next will begin.
    bounds: Vec<Bound>,
    items: Vec<DenseItem>,
    /// Kept so that dropping a column can clear its bits in [`Cells`].
    predictions: Vec<SymbolId>,
}

impl Columns {
    pub(super) fn new() -> Self {
        let mut bounds = Vec::with_capacity(32);
        bounds.push(Bound::default());
        Self {
            bounds,
            items: Vec::with_capacity(32),
            predictions: Vec::with_capacity(64),
        }
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    #[inline(always)]
    pub(super) fn last(&self) -> ColumnId {
        ColumnId::new(self.len() - 1)
    }

    #[inline(always)]
    pub(super) fn items(&self, column: ColumnId) -> &[DenseItem] {
        let (start, end) = (self.bounds[column], self.bounds[column.index() + 1]);
        &self.items[start.items as usize..end.items as usize]
    }

    /// The items of `column` that have the dot before `symbol`.
    #[inline(always)]
    pub(super) fn items_before(
        &self,
        column: ColumnId,
        symbol: SymbolId,
    ) -> impl Iterator<Item = &DenseItem> {
        let mut items = self.items(column);
        if items.len() > SHORT_COLUMN {
            items = &items[items.partition_point(|item| item.right < symbol)..];
            items = &items[..items.iter().take_while(|item| item.right == symbol).count()];
        }
        items.iter().filter(move |item| item.right == symbol)
    }

    #[inline(always)]
    pub(super) fn push(&mut self, items: &[DenseItem], cells: &mut Cells) {
        debug_assert!(items.is_sorted_by(|a, b| a.key() < b.key()));
        debug_assert!((items.iter()).all(|item| item.origins.columns_needed() <= self.len()));
        cells.make_room_for(ColumnId::new(self.len()));
        for &item in items {
            self.items.push(item);
        }
        self.bounds.push(Bound {
            items: self.items.len() as u32,
            predictions: self.predictions.len() as u32,
        });
    }

    /// Marks `symbols` as predicted in the last column.
    #[inline(always)]
    pub(super) fn predict(&mut self, symbols: &[SymbolId], cells: &mut Cells) {
        let (here, end) = (Origins::only(self.last()), self.len());
        for &symbol in symbols {
            let slot = cells.slot(symbol, here.block);
            if slot.predicted & here.bits == 0 {
                slot.predicted |= here.bits;
                self.predictions.push(symbol);
            }
        }
        self.bounds[end].predictions = self.predictions.len() as u32;
    }

    #[inline(always)]
    pub(super) fn pop(&mut self, cells: &mut Cells) {
        let gone = Origins::only(self.last());
        self.bounds.pop();
        let Bound { items, predictions } = self.bounds[self.len()];
        for &symbol in &self.predictions[predictions as usize..] {
            cells.slot(symbol, gone.block).predicted &= !gone.bits;
        }
        self.predictions.truncate(predictions as usize);
        self.items.truncate(items as usize);
    }

    /// The bytes that it holds. Large tables grow here, by small steps.
    pub(super) fn grow_and_measure(&mut self) -> usize {
        grow_if_nearly_full(&mut self.bounds);
        grow_if_nearly_full(&mut self.items);
        grow_if_nearly_full(&mut self.predictions);
        bytes_of(&self.bounds) + bytes_of(&self.items) + bytes_of(&self.predictions)
    }
}
