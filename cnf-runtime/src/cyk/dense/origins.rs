//! Sets of columns, 64 to a word, so that one operation serves many origins.

use crate::cyk::ColumnId;

/// Columns to a block: the bits of a word.
pub(super) const BLOCK: usize = 64;

crate::id! {
    /// [`BLOCK`] consecutive columns.
    pub(super) struct BlockId;
}

impl BlockId {
    #[inline(always)]
    pub(super) fn column(self, place: usize) -> ColumnId {
        ColumnId::new(self.index() * BLOCK + place)
    }
}

/// Some of the columns of one block.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Origins {
    pub(super) block: BlockId,
    pub(super) bits: u64,
}

impl Origins {
    #[inline(always)]
    pub(super) fn only(column: ColumnId) -> Self {
        Self {
            block: BlockId::new(column.index() / BLOCK),
            bits: 1 << (column.index() % BLOCK),
        }
    }

    #[inline(always)]
    pub(super) fn is_empty(self) -> bool {
        self.bits == 0
    }

    /// For a small `count`. Counting bits is slow under the default compiler flags.
    #[inline(always)]
    pub(super) fn has_more_than(self, count: usize) -> bool {
        (0..count).fold(self.bits, |bits, _| bits & bits.wrapping_sub(1)) != 0
    }

    #[inline(always)]
    pub(super) fn columns(self) -> impl Iterator<Item = ColumnId> {
        bits(self.bits).map(move |place| self.block.column(place))
    }

    /// How many columns the chart must keep for these to exist.
    #[inline(always)]
    pub(super) fn columns_needed(self) -> usize {
        debug_assert!(!self.is_empty());
        (self.block.index() + 1) * BLOCK - self.bits.leading_zeros() as usize
    }
}

/// The places of the set bits, ascending.
#[inline(always)]
pub(super) fn bits(mut word: u64) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let place = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        place
    })
}
