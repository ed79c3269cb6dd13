//! The chart while many readings are open.
//!
//! A position has one column for all its items, and the origins of a cell or an item are a set of
//! bits. Where those sets fill up, [`tiles`] completes 64 columns at once.

mod cells;
mod columns;
mod expected;
mod origins;
mod select;
mod tiles;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::mem;

use super::sparse::{Corners, Stack};
use super::tables::Lookahead;
use super::{ColumnId, Cyk};
use crate::format::SymbolId;
use crate::input::{Scanner, Stop, Token};
use crate::limits::{Exceeded, Meter};
use cells::{Cell, Cells};
use columns::{Columns, DenseItem};
use origins::{BLOCK, BlockId, Origins};
use tiles::Tiles;

/// Past this many origins in one word, tiles beat a walk over each column.
const MOST_WITHOUT_TILES: usize = 3;

/// Leo's optimization is tried for items with at most this many origins, and items in each.
const MOST_FOR_LEO: usize = 4;

#[derive(Clone)]
pub(super) struct Dense<'t> {
    tables: &'t Cyk<'t>,
    columns: Columns,
    cells: Cells,
    /// The cells that the last terminal gave. They are completed once the next is known.
    scanned: Vec<Cell>,
    tiles: Tiles,
    /// The work that has yet to be counted against the limits.
    work: usize,
    next_scanned: Vec<Cell>,
    next_items: Vec<DenseItem>,
    next_predictions: Vec<SymbolId>,
}

impl<'t> Dense<'t> {
    /// A chart with the columns and cells of a sparse one. Making it counts against the limits.
    pub(super) fn new(
        tables: &'t Cyk<'t>,
        stack: &Stack,
        corners: &mut Corners,
        meter: &mut Meter,
    ) -> Result<Box<Self>, Exceeded> {
        let mut chart = Box::new(Self {
            tables,
            columns: Columns::new(),
            cells: Cells::new(tables.symbols.len()),
            scanned: Vec::new(),
            tiles: Tiles::default(),
            work: 0,
            next_scanned: Vec::new(),
            next_items: Vec::new(),
            next_predictions: Vec::new(),
        });
        for column in ColumnId::all(stack.len()) {
            let right = stack.goal(column);
            chart.next_items.clear();
            for item in stack.items(column) {
                chart.next_items.push(DenseItem {
                    right,
                    parent: item.symbol,
                    origins: Origins::only(item.origin),
                });
            }
            chart.sort_items();
            chart.columns.push(&chart.next_items, &mut chart.cells);
            let predictions = corners.of(tables, right);
            chart.columns.predict(predictions, &mut chart.cells);
            chart.work += predictions.len();
            chart.charge(meter)?;
        }
        for cell in &stack.scanned {
            chart.scanned.push(Cell {
                symbol: cell.symbol,
                origins: Origins::only(cell.origin),
            });
        }
        Ok(chart)
    }

    pub(super) fn read(
        &mut self,
        scanner: &mut Scanner<'_>,
        text: &[u8],
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        while let Some(token) = scanner.next(text) {
            self.read_one(token, meter)?;
        }
        Ok(())
    }

    #[inline]
    pub(super) fn read_one(&mut self, token: Token, meter: &mut Meter) -> Result<(), Stop> {
        if !self.step(Lookahead::new(token.class)) {
            return Err(Stop::Rejected(token));
        }
        meter.terminals += 1;
        let offset = token.start;
        self.charge(meter)
            .map_err(|limit| Stop::Exceeded { offset, limit })
    }

    #[inline(always)]
    fn charge(&mut self, meter: &mut Meter) -> Result<(), Exceeded> {
        meter.work += mem::take(&mut self.work) as u64;
        meter.check(|| {
            self.columns.grow_and_measure() + self.cells.grow_and_measure() + self.tiles.memory
        })
    }

    /// Reads one terminal. If it does not fit, returns false with nothing changed.
    #[inline(never)]
    fn step(&mut self, next: Lookahead) -> bool {
        self.complete(next.bit);
        let needed = self.advance(next);
        let scanned_by_items = self.next_scanned.len();
        if !self.next_items.is_empty() {
            self.sort_items();
            self.predict(next);
        }
        if self.next_scanned.is_empty() {
            return false;
        }

        if needed < self.columns.len() {
            while self.columns.len() > needed {
                self.columns.pop(&mut self.cells);
            }
            self.tiles.truncate(needed);
        }
        if !self.next_items.is_empty() {
            if self.columns.items(self.columns.last()) != self.next_items {
                self.columns.push(&self.next_items, &mut self.cells);
            }
            self.columns
                .predict(&self.next_predictions, &mut self.cells);
            let here = Origins::only(self.columns.last());
            for cell in &mut self.next_scanned[scanned_by_items..] {
                cell.origins = here;
            }
        }
        mem::swap(&mut self.scanned, &mut self.next_scanned);
        true
    }

    /// Finds every cell that ends here and that something in `mask` can follow.
    #[inline(always)]
    fn complete(&mut self, mask: u64) {
        let (columns, cells) = (&self.columns, &mut self.cells);
        cells.agenda.clear();
        for cell in &self.scanned {
            cells.add(cell.symbol, cell.origins);
        }
        let (mut done, mut work) = (0, 0);
        while let Some(&(symbol, block)) = cells.agenda.get(done) {
            done += 1;
            let bits = mem::take(&mut cells.slot(symbol, block).pending);
            let pending = Origins { block, bits };
            if self.tables.symbol(symbol).follow_as_right() & mask == 0 {
                continue;
            }
            // In a short table, tiles would never repay their making.
            if columns.len() > BLOCK / 2 && pending.has_more_than(MOST_WITHOUT_TILES) {
                work += self.tiles.complete(symbol, pending, columns, cells);
                continue;
            }
            for column in pending.columns() {
                work += 2;
                for item in columns.items_before(column, symbol) {
                    cells.add(item.parent, item.origins);
                    work += 1;
                }
            }
        }
        self.work += done + work;
    }

    /// Uses each cell as a left child. Returns how many columns the results need.
    ///
    /// An item whose right child is the terminal itself is finished at once, and enters no column.
    #[inline(always)]
    fn advance(&mut self, next: Lookahead) -> usize {
        let tables = self.tables;
        self.next_scanned.clear();
        self.next_items.clear();
        let mut needed = 0;
        for place in 0..self.cells.agenda.len() {
            let (left, block) = self.cells.agenda[place];
            let bits = mem::take(&mut self.cells.slot(left, block).found);
            let found = Origins { block, bits };
            if !next.may_be_in(tables.symbol(left).follow_as_left()) || found.is_empty() {
                continue;
            }
            let rules = tables.rules_after(left);
            self.work += rules.len();
            for rule in rules.iter() {
                let (parent, right) = (rule.parent(), rule.right());
                let record = tables.symbol(right);
                if !record.may_begin(next.bit) {
                    continue;
                }
                let origins = self.cells.predicted(parent, found);
                if origins.is_empty() {
                    continue;
                }
                if tables.scans(right, record, next) {
                    self.next_scanned.push(Cell {
                        symbol: parent,
                        origins,
                    });
                    needed = needed.max(origins.columns_needed());
                }
                if next.may_be_in(record.first()) {
                    let item = DenseItem {
                        right,
                        parent,
                        origins,
                    };
                    if tables.symbol(parent).is_right_recursive() {
                        needed = needed.max(self.add_leo_items(item));
                    } else {
                        self.next_items.push(item);
                        needed = needed.max(origins.columns_needed());
                    }
                }
            }
        }
        needed
    }

    /// Leo's optimization. Where finishing the item could only finish the items in its origin,
    /// those take its place, so right recursion leaves no chain. Returns the columns needed.
    fn add_leo_items(&mut self, mut item: DenseItem) -> usize {
        let first = self.next_items.len();
        if !item.origins.has_more_than(MOST_FOR_LEO) {
            for column in item.origins.columns() {
                let here = Origins::only(column);
                let mut uses = self.tables.rules_after(item.parent).iter();
                self.work += 2 + uses.len();
                if uses.any(|rule| !self.cells.predicted(rule.parent(), here).is_empty()) {
                    continue;
                }
                let before = self.next_items.len();
                let outer = self.columns.items_before(column, item.parent);
                self.next_items
                    .extend(outer.take(MOST_FOR_LEO + 1).map(|outer| DenseItem {
                        right: item.right,
                        ..*outer
                    }));
                if self.next_items.len() - before > MOST_FOR_LEO {
                    self.next_items.truncate(before);
                } else {
                    item.origins.bits &= !here.bits;
                }
            }
        }
        if !item.origins.is_empty() {
            self.next_items.push(item);
        }
        let added = self.next_items[first..].iter();
        added.fold(0, |needed, item| needed.max(item.origins.columns_needed()))
    }

    /// Puts the new items in the order of a column, and joins those with one key.
    #[inline(always)]
    fn sort_items(&mut self) {
        if self.next_items.len() > 1 {
            self.work += 4 * self.next_items.len();
            self.next_items.sort_unstable_by_key(DenseItem::key);
            self.next_items.dedup_by(|later, kept| {
                let is_same = later.key() == kept.key();
                if is_same {
                    kept.origins.bits |= later.origins.bits;
                }
                is_same
            });
        }
    }

    /// Predicts the left corners of the new items' right children, and scans the terminal.
    #[inline(always)]
    fn predict(&mut self, next: Lookahead) {
        let (tables, cells) = (self.tables, &mut self.cells);
        let predictions = &mut self.next_predictions;
        predictions.clear();
        // Nothing is pending between two completions, so block 0's bits can mark the visited.
        let mut visit = |symbol: SymbolId, predictions: &mut Vec<SymbolId>| {
            if mem::replace(&mut cells.slot(symbol, BlockId(0)).pending, 1) == 0 {
                predictions.push(symbol);
            }
        };
        for item in &self.next_items {
            visit(item.right, predictions);
        }
        let mut done = 0;
        while let Some(&parent) = predictions.get(done) {
            done += 1;
            let children = tables.left_children(parent);
            self.work += children.len();
            for child in children.iter() {
                let record = tables.symbol(child);
                if tables.scans(child, record, next) {
                    // The column gets its number once the terminal is known to fit.
                    self.next_scanned.push(Cell {
                        symbol: child,
                        origins: Origins::only(ColumnId(0)),
                    });
                }
                if next.may_be_in(record.first()) {
                    visit(child, predictions);
                }
            }
        }
        for &symbol in &*predictions {
            cells.slot(symbol, BlockId(0)).pending = 0;
        }
    }
}
