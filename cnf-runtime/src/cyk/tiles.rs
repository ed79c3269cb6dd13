//! Bit matrices for the blocks where the table is dense.
//!
//! A tile gathers one kind of item from the 64 columns of a block. Combining a word of
//! cells with it is one masked OR, and none at all if it could add nothing new.

use alloc::vec::Vec;

use super::cells::Cells;
use super::columns::{Columns, Item};
use super::select::Select;
use super::{BLOCK, Origins};

/// A tile's index entry.
#[derive(Clone)]
struct Tile {
    /// Its origins include those of every row.
    union: Item,
    /// The columns that have a row.
    present: u64,
    rows: usize,
}

#[derive(Clone, Default)]
struct Block {
    /// How many of the block's columns the tiles cover.
    covered: usize,
    /// In the order of [`Item::key`].
    tiles: Vec<Tile>,
    rows: Vec<[u64; BLOCK]>,
}

impl Block {
    fn memory(&self) -> usize {
        size_of_val(&*self.tiles) + size_of_val(&*self.rows)
    }

    /// Returns the work done.
    fn cover(&mut self, first_column: usize, columns: &Columns) -> usize {
        let mut work = 0;
        while self.covered < BLOCK.min(columns.len() - first_column) {
            let mut place = 0;
            let items = columns.items(first_column + self.covered);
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
                            rows: self.rows.len(),
                        },
                    );
                    self.rows.push([0; BLOCK]);
                    work += BLOCK + self.tiles.len() - place;
                }
                let tile = &mut self.tiles[place];
                tile.union.origins.bits |= item.origins.bits;
                tile.present |= 1 << self.covered;
                self.rows[tile.rows][self.covered] = item.origins.bits;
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
    /// Adds the parent of every item that awaits `symbol` at `fresh`. Returns the work done.
    pub(super) fn complete(
        &mut self,
        symbol: u32,
        fresh: Origins,
        columns: &Columns,
        cells: &mut Cells,
    ) -> usize {
        let index = fresh.block as usize;
        if self.blocks.len() <= index {
            self.blocks.resize_with(index + 1, Block::default);
            self.select = Select::fastest();
        }
        let block = &mut self.blocks[index];
        let mut work = 8;
        if block.covered < BLOCK {
            let before = block.memory();
            work += block.cover(index * BLOCK, columns);
            self.memory += block.memory() - before;
        }
        let first = block
            .tiles
            .partition_point(|tile| tile.union.awaited < symbol);
        for tile in block.tiles[first..]
            .iter()
            .take_while(|tile| tile.union.awaited == symbol)
        {
            let Item {
                parent, origins, ..
            } = tile.union;
            let chosen = fresh.bits & tile.present;
            work += 1;
            if chosen != 0 && origins.bits & !cells.slot(parent, origins.block).found != 0 {
                let bits = self.select.union(&block.rows[tile.rows], chosen);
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
