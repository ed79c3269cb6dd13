//! Bit matrices for the blocks where the table is dense.
//!
//! A tile gathers one kind of item from the 64 columns of a block. Combining a word of
//! cells with it is one masked OR, and none at all if it could add nothing new.

use alloc::vec::Vec;

use super::cells::Cells;
use super::columns::{Columns, DenseItem};
use super::origins::{BLOCK, BlockId, Origins};
use super::select::Select;
use crate::format::SymbolId;

/// The items of one block that have the same [`DenseItem::key`], as a row of origins for each column.
#[derive(Clone)]
struct Tile {
    /// Their key, with origins that include those of every row.
    union: DenseItem,
    /// The columns that have a row.
    present: u64,
    /// Its place in [`Block::matrices`].
    matrix: usize,
}

#[derive(Clone, Default)]
struct Block {
    /// How many of the block's columns the tiles cover.
    covered: usize,
    /// In the order of [`DenseItem::key`].
    tiles: Vec<Tile>,
    matrices: Vec<[u64; BLOCK]>,
}

impl Block {
    fn memory(&self) -> usize {
        size_of_val(&*self.tiles) + size_of_val(&*self.matrices)
    }

    /// Enters the columns that are not yet covered. Returns the work done.
    fn cover(&mut self, id: BlockId, columns: &Columns) -> usize {
        let mut work = 0;
        while self.covered < BLOCK.min(columns.len() - id.column(0).index()) {
            let mut place = 0;
            let items = columns.items(id.column(self.covered));
            for item in items {
                place += self.tiles[place..]
                    .iter()
                    .take_while(|tile| tile.union.key() < item.key())
                    .count();
                if self
                    .tiles
                    .get(place)
                    .is_none_or(|tile| tile.union.key() != item.key())
                {
                    self.tiles.insert(
                        place,
                        Tile {
                            union: *item,
                            present: 0,
                            matrix: self.matrices.len(),
                        },
                    );
                    self.matrices.push([0; BLOCK]);
                    work += BLOCK + self.tiles.len() - place;
                }
                let tile = &mut self.tiles[place];
                tile.union.origins.bits |= item.origins.bits;
                tile.present |= 1 << self.covered;
                self.matrices[tile.matrix][self.covered] = item.origins.bits;
            }
            work += items.len() + place;
            self.covered += 1;
        }
        work
    }
}

/// A cache over [`Columns`], filled for a block when it is first asked for.
#[derive(Clone, Default)]
pub(super) struct Tiles {
    blocks: Vec<Block>,
    select: Select,
    pub(super) memory: usize,
}

impl Tiles {
    /// Completes every item that has the dot before `symbol` in a `pending` column.
    /// Returns the work done.
    pub(super) fn complete(
        &mut self,
        symbol: SymbolId,
        pending: Origins,
        columns: &Columns,
        cells: &mut Cells,
    ) -> usize {
        let index = pending.block.index();
        if self.blocks.len() <= index {
            self.blocks.resize_with(index + 1, Block::default);
            self.select = Select::fastest();
        }
        let block = &mut self.blocks[index];
        let mut work = 8;
        if block.covered < BLOCK {
            let before = block.memory();
            work += block.cover(pending.block, columns);
            self.memory += block.memory() - before;
        }
        let first = block
            .tiles
            .partition_point(|tile| tile.union.right < symbol);
        for tile in block.tiles[first..]
            .iter()
            .take_while(|tile| tile.union.right == symbol)
        {
            let DenseItem {
                parent, origins, ..
            } = tile.union;
            let chosen = pending.bits & tile.present;
            work += 1;
            if chosen != 0 && origins.bits & !cells.slot(parent, origins.block).found != 0 {
                let bits = self.select.union(&block.matrices[tile.matrix], chosen);
                cells.add(parent, Origins { bits, ..origins });
                work += 4;
            }
        }
        work
    }

    /// Forgets every column from `length` on.
    #[inline]
    pub(super) fn truncate(&mut self, length: usize) {
        let (last, kept) = (length / BLOCK, length % BLOCK);
        if self.blocks.len() > last {
            self.memory -= self
                .blocks
                .drain(last + 1..)
                .map(|block| block.memory())
                .sum::<usize>();
            let block = &mut self.blocks[last];
            if block.covered > kept {
                block.covered = kept;
                block
                    .tiles
                    .iter_mut()
                    .for_each(|tile| tile.present &= (1 << kept) - 1);
            }
        }
    }
}
