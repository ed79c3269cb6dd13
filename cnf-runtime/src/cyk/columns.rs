//! What each earlier position still waits for.
//!
//! A column is known by its items, not by its place in the input. The columns after the last
//! one in use are dropped, and equal neighbours are one, so memory mostly follows the nesting.

use alloc::vec::Vec;

use super::Origins;
use super::cells::Cells;
use crate::limits::held;

/// A rule `parent -> left awaited`, whose left child runs from `origins` to this column.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Item {
    pub(super) awaited: u32,
    pub(super) parent: u32,
    pub(super) origins: Origins,
}

impl Item {
    /// The order of items in a column.
    #[inline(always)]
    pub(super) fn key(&self) -> (u32, u32, u32) {
        (self.awaited, self.parent, self.origins.block)
    }
}

#[derive(Clone)]
pub(super) struct Columns {
    /// Where each column's items and predictions begin, and then where the last one's end.
    bounds: Vec<(u32, u32)>,
    items: Vec<Item>,
    /// Kept so that dropping a column can clear its bits in [`Cells`].
    predictions: Vec<u32>,
}

impl Columns {
    pub(super) fn new() -> Self {
        let mut bounds = Vec::with_capacity(32);
        bounds.push((0, 0));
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
    pub(super) fn items(&self, column: usize) -> &[Item] {
        &self.items[self.bounds[column].0 as usize..self.bounds[column + 1].0 as usize]
    }

    #[inline(always)]
    pub(super) fn awaiting(&self, column: usize, symbol: u32) -> impl Iterator<Item = &Item> {
        let mut items = self.items(column);
        if items.len() > 8 {
            items = &items[items.partition_point(|item| item.awaited < symbol)..];
        }
        items
            .iter()
            .take_while(move |item| item.awaited <= symbol)
            .filter(move |item| item.awaited == symbol)
    }

    #[inline(always)]
    pub(super) fn push(&mut self, items: &[Item], cells: &mut Cells) {
        cells.make_room_for(self.len());
        self.items.extend(items.iter().copied());
        self.bounds
            .push((self.items.len() as u32, self.predictions.len() as u32));
    }

    /// Marks `symbol` as predicted in the last column.
    #[inline(always)]
    pub(super) fn predict(&mut self, symbol: u32, cells: &mut Cells) {
        let last = self.len() - 1;
        let here = Origins::only(last);
        let slot = cells.slot(symbol, here.block);
        if slot.predicted & here.bits == 0 {
            slot.predicted |= here.bits;
            self.predictions.push(symbol);
            self.bounds[last + 1].1 += 1;
        }
    }

    #[inline(always)]
    pub(super) fn pop(&mut self, cells: &mut Cells) {
        self.bounds.pop();
        let gone = Origins::only(self.len());
        let (items, predictions) = self.bounds[self.len()];
        for &symbol in &self.predictions[predictions as usize..] {
            cells.slot(symbol, gone.block).predicted &= !gone.bits;
        }
        self.predictions.truncate(predictions as usize);
        self.items.truncate(items as usize);
    }

    pub(super) fn memory(&mut self) -> usize {
        held(&mut self.bounds) + held(&mut self.items) + held(&mut self.predictions)
    }
}
