//! CYK, one column at a time, keeping only the cells that can be part of a sentence.
//!
//! A cell is a nonterminal with the set of columns where it can start, 64 to a word.
//! `docs/engines.md` tells the whole story.

mod cells;
mod chart;
mod columns;
mod outlook;
mod select;
mod tables;
mod tiles;

pub(crate) use chart::Chart;
pub use tables::Cyk;

/// Columns to a block: the bits of a word.
const BLOCK: usize = 64;

/// The places of the set bits, ascending.
fn bits(mut word: u64) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let place = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        place
    })
}

/// Some of the columns of one block.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Origins {
    block: u32,
    bits: u64,
}

impl Origins {
    fn only(column: usize) -> Self {
        Self {
            block: (column / BLOCK) as u32,
            bits: 1 << (column % BLOCK),
        }
    }

    fn columns(self) -> impl Iterator<Item = usize> {
        bits(self.bits).map(move |bit| self.block as usize * BLOCK + bit)
    }

    /// One past the last column.
    fn end(self) -> usize {
        (self.block as usize + 1) * BLOCK - self.bits.leading_zeros() as usize
    }
}
