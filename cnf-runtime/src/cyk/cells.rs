//! The cells that end at the current position, and what each column predicted.

use alloc::vec::Vec;

use super::{BLOCK, Origins};
use crate::limits::held;

/// One nonterminal in one block: a bit for each column.
#[derive(Clone, Copy, Default)]
pub(super) struct Slot {
    /// It derives the input from there to here.
    pub(super) found: u64,
    /// Found, but not yet combined with what stands to its left.
    pub(super) fresh: u64,
    /// Something awaited there can begin with it.
    pub(super) predicted: u64,
}

#[derive(Clone)]
pub(super) struct Cells {
    symbol_count: usize,
    slots: Vec<Slot>,
    /// The symbol and block of each slot as it gets fresh bits, so with repeats.
    pub(super) queue: Vec<(u32, u32)>,
}

impl Cells {
    pub(super) fn new(symbol_count: usize) -> Self {
        Self {
            symbol_count,
            slots: alloc::vec![Slot::default(); symbol_count],
            queue: Vec::with_capacity(32),
        }
    }

    #[inline(always)]
    pub(super) fn slot(&mut self, symbol: u32, block: u32) -> &mut Slot {
        &mut self.slots[block as usize * self.symbol_count + symbol as usize]
    }

    /// The part of `origins` at which `symbol` was predicted.
    #[inline(always)]
    pub(super) fn predicted(&self, symbol: u32, origins: Origins) -> Origins {
        let slot = &self.slots[origins.block as usize * self.symbol_count + symbol as usize];
        Origins {
            bits: origins.bits & slot.predicted,
            ..origins
        }
    }

    #[inline(always)]
    pub(super) fn add(&mut self, symbol: u32, origins: Origins) {
        let slot = self.slot(symbol, origins.block);
        let new = origins.bits & !slot.found;
        if new != 0 {
            let is_queued = slot.fresh != 0;
            slot.found |= new;
            slot.fresh |= new;
            if !is_queued {
                self.queue.push((symbol, origins.block));
            }
        }
    }

    #[inline(always)]
    pub(super) fn make_room_for(&mut self, column: usize) {
        let needed = (column / BLOCK + 1) * self.symbol_count;
        if needed > self.slots.len() {
            self.slots.resize(needed, Slot::default());
        }
    }

    pub(super) fn memory(&mut self) -> usize {
        held(&mut self.slots)
    }
}
