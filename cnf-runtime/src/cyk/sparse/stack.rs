//! The columns and cells of a sparse chart.

use alloc::vec::Vec;

use crate::cyk::ColumnId;
use crate::format::SymbolId;
use crate::format::cyk::{ACCEPT, BEGIN};
use crate::limits::{bytes_of, grow_if_nearly_full};

/// A nonterminal and the column where it begins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::cyk) struct Cell {
    pub(in crate::cyk) origin: ColumnId,
    pub(in crate::cyk) symbol: SymbolId,
}

/// A graph of columns, in an order where every origin lies below the column that names it.
///
/// All the items of a column have the dot before one symbol, its *goal*. An item is therefore
/// held as the cell that it gives once the goal is found. Between two steps no two columns are
/// equal, and each can be reached from the scanned cells, unless cells have been set aside.
#[derive(Clone)]
pub(in crate::cyk) struct Stack {
    /// Where each column begins in `cells`, and where the next will begin.
    bounds: Vec<u32>,
    /// For each column its goal, with the column itself as origin, and then its items, ascending.
    cells: Vec<Cell>,
    /// The cells that the last terminal gave, ascending. They are completed once the next is known.
    pub(in crate::cyk) scanned: Vec<Cell>,
}

impl Stack {
    /// The stack before any input.
    pub(super) fn new() -> Self {
        let mut stack = Self {
            bounds: Vec::with_capacity(16),
            cells: Vec::with_capacity(32),
            scanned: Vec::with_capacity(8),
        };
        stack.bounds.push(0);
        let origin = stack.push(ACCEPT, &[]);
        stack.scanned.push(Cell {
            origin,
            symbol: BEGIN,
        });
        stack
    }

    #[inline]
    pub(in crate::cyk) fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    #[inline]
    pub(super) fn last(&self) -> ColumnId {
        ColumnId::new(self.len() - 1)
    }

    /// The goal's cell, and then the items.
    #[inline]
    pub(super) fn column(&self, column: ColumnId) -> &[Cell] {
        &self.cells[self.bounds[column] as usize..self.bounds[column.index() + 1] as usize]
    }

    #[inline]
    pub(in crate::cyk) fn goal(&self, column: ColumnId) -> SymbolId {
        self.cells[self.bounds[column] as usize].symbol
    }

    #[inline]
    pub(in crate::cyk) fn items(&self, column: ColumnId) -> &[Cell] {
        &self.column(column)[1..]
    }

    pub(super) fn push(&mut self, goal: SymbolId, items: &[Cell]) -> ColumnId {
        let origin = ColumnId::new(self.len());
        debug_assert!(items.is_sorted() && items.iter().all(|item| item.origin < origin));
        self.cells.push(Cell {
            origin,
            symbol: goal,
        });
        self.cells.extend_from_slice(items);
        self.bounds.push(self.cells.len() as u32);
        origin
    }

    /// Pushes what [`column`](Self::column) will give back.
    pub(super) fn push_column(&mut self, cells: impl Iterator<Item = Cell>) {
        self.cells.extend(cells);
        self.bounds.push(self.cells.len() as u32);
    }

    pub(super) fn truncate(&mut self, length: usize) {
        self.bounds.truncate(length + 1);
        self.cells.truncate(self.bounds[length] as usize);
    }

    /// Moves the columns from `first` on down to their `new_ids`, and drops those that have none.
    pub(super) fn compact(&mut self, first: ColumnId, new_ids: &[ColumnId]) {
        let moved = |cell: Cell| match cell.origin.index().checked_sub(first.index()) {
            Some(place) => Cell {
                origin: new_ids[place],
                ..cell
            },
            None => cell,
        };
        let (mut length, mut start) = (first.index(), self.bounds[first] as usize);
        let mut written = start;
        for (place, &new_id) in new_ids.iter().enumerate() {
            let end = self.bounds[first.index() + place + 1] as usize;
            if new_id != ColumnId::NONE {
                for read in start..end {
                    self.cells[written] = moved(self.cells[read]);
                    written += 1;
                }
                length += 1;
                self.bounds[length] = written as u32;
            }
            start = end;
        }
        self.truncate(length);
        for cell in &mut self.scanned {
            *cell = moved(*cell);
        }
    }

    /// The bytes in the lowest `height` columns. Large tables grow here, by small steps.
    pub(super) fn grow_and_measure(&mut self, height: usize) -> usize {
        grow_if_nearly_full(&mut self.bounds);
        grow_if_nearly_full(&mut self.cells);
        bytes_of(&self.bounds[..height]) + bytes_of(&self.cells[..self.bounds[height] as usize])
    }
}

/// A set of columns. Its cost follows the depth of its lowest member, not the height of the stack.
#[derive(Default)]
pub(super) struct Marks {
    top: usize,
    /// By depth below `top`.
    is_marked: Vec<bool>,
}

impl Marks {
    /// Empties it, for the columns up to `top`.
    pub(super) fn reset(&mut self, top: ColumnId) {
        self.top = top.index();
        self.is_marked.clear();
    }

    /// Returns whether the column is new.
    pub(super) fn insert(&mut self, column: ColumnId) -> bool {
        let depth = self.top - column.index();
        if depth >= self.is_marked.len() {
            self.is_marked.resize(depth + 1, false);
        }
        !core::mem::replace(&mut self.is_marked[depth], true)
    }

    pub(super) fn contains(&self, column: ColumnId) -> bool {
        self.is_marked.get(self.top - column.index()) == Some(&true)
    }

    pub(super) fn capacity(&self) -> usize {
        self.is_marked.capacity()
    }

    /// How many columns lie at or above the lowest member.
    pub(super) fn depth(&self) -> usize {
        self.is_marked.len()
    }
}
