//! The cells that end at the current position, and what each column predicted.

use alloc::vec::Vec;

use super::origins::{BlockId, Origins};
use crate::cyk::ColumnId;
use crate::format::SymbolId;
use crate::limits::{bytes_of, grow_if_nearly_full};

/// A nonterminal that derives the input from each of `origins` up to the current position.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Cell {
    pub(super) symbol: SymbolId,
    pub(super) origins: Origins,
}

/// What is known of one nonterminal in one block, with a bit for each column.
#[derive(Clone, Copy, Default)]
pub(super) struct Slot {
    /// The origins of its cell. Empty between two steps.
    pub(super) found: u64,
    /// The part of `found` whose items are still to be completed.
    pub(super) pending: u64,
    /// The columns that predicted it.
    pub(super) predicted: u64,
}

#[derive(Clone)]
pub(super) struct Cells {
    symbol_count: usize,
    /// By block, and then by symbol.
    slots: Vec<Slot>,
    /// Each slot as it gets pending origins, so one slot may come more than once.
    pub(super) agenda: Vec<(SymbolId, BlockId)>,
}

impl Cells {
    pub(super) fn new(symbol_count: usize) -> Self {
        Self {
            symbol_count,
            slots: alloc::vec![Slot::default(); symbol_count],
            agenda: Vec::with_capacity(32),
        }
    }

    #[inline(always)]
    pub(super) fn place(&self, symbol: SymbolId, block: BlockId) -> usize {
        block.index() * self.symbol_count + symbol.index()
    }

    #[inline(always)]
    pub(super) fn slot(&mut self, symbol: SymbolId, block: BlockId) -> &mut Slot {
        let place = self.place(symbol, block);
        &mut self.slots[place]
    }

    /// The part of `origins` at which `symbol` was predicted.
    #[inline(always)]
    pub(super) fn predicted(&self, symbol: SymbolId, origins: Origins) -> Origins {
        Origins {
            bits: origins.bits & self.slots[self.place(symbol, origins.block)].predicted,
            ..origins
        }
    }

    /// Notes a cell, and puts what is new about it on the agenda.
    #[inline(always)]
    pub(super) fn add(&mut self, symbol: SymbolId, origins: Origins) {
        let slot = self.slot(symbol, origins.block);
        let new = origins.bits & !slot.found;
        if new != 0 {
            let is_on_agenda = slot.pending != 0;
            slot.found |= new;
            slot.pending |= new;
            if !is_on_agenda {
                self.agenda.push((symbol, origins.block));
            }
        }
    }

    #[inline(always)]
    pub(super) fn make_room_for(&mut self, column: ColumnId) {
        let needed = (Origins::only(column).block.index() + 1) * self.symbol_count;
        if needed > self.slots.len() {
            self.slots.resize(needed, Slot::default());
        }
    }

    /// The bytes that it holds. Large tables grow here, by small steps.
    pub(super) fn grow_and_measure(&mut self) -> usize {
        grow_if_nearly_full(&mut self.slots);
        bytes_of(&self.slots)
    }
}
