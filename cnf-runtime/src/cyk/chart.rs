//! The step from one column to the next.

use alloc::vec::Vec;
use core::mem;

use super::Cyk;
use super::cells::{Cell, Cells};
use super::columns::{Columns, Item};
use super::origins::{BLOCK, BlockId, ColumnId, Origins};
use super::tables::Lookahead;
use super::tiles::Tiles;
use crate::Limits;
use crate::format::cyk::{ACCEPT, BEGIN};
use crate::format::{SymbolId, lookahead};
use crate::input::{Scanner, Stop};
use crate::limits::Meter;

/// From this many origins in one word, tiles beat a walk over each column.
const DENSE: usize = 4;

/// Leo's optimization is tried for items with at most this many origins, and items in each.
const MOST_FOR_LEO: usize = 4;

/// The CYK table in the middle of its input.
#[derive(Clone)]
pub(crate) struct Chart<'t> {
    pub(super) tables: &'t Cyk<'t>,
    pub(super) columns: Columns,
    pub(super) cells: Cells,
    /// The cells that the last terminal gave. They are completed once the next is known.
    pub(super) scanned: Vec<Cell>,
    pub(super) meter: Meter,
    tiles: Tiles,
    /// The terminals that are known to leave everything as it is, as inside a string.
    self_loops: u64,
    next_scanned: Vec<Cell>,
    next_items: Vec<Item>,
    next_predictions: Vec<SymbolId>,
}

impl<'t> Chart<'t> {
    pub(crate) fn new(tables: &'t Cyk<'t>, limits: Limits) -> Self {
        let mut chart = Self {
            tables,
            columns: Columns::new(),
            cells: Cells::new(tables.symbols.len()),
            scanned: Vec::with_capacity(16),
            meter: Meter::new(limits, tables.rules.len()),
            tiles: Tiles::default(),
            self_loops: 0,
            next_scanned: Vec::with_capacity(16),
            next_items: Vec::with_capacity(16),
            next_predictions: Vec::with_capacity(32),
        };
        chart.columns.push(&[], &mut chart.cells);
        chart.columns.predict(ACCEPT, &mut chart.cells);
        chart.scanned.push(Cell {
            symbol: BEGIN,
            origins: Origins::only(ColumnId(0)),
        });
        chart
    }

    pub(crate) fn read(&mut self, scanner: &mut Scanner<'_>, text: &[u8]) -> Result<(), Stop> {
        while let Some(token) = scanner.next(text) {
            let next = Lookahead::new(token.class);
            if !next.may_be_in(self.self_loops) {
                if !self.step(next) {
                    return Err(Stop::Rejected(token));
                }
                let memory = || self.columns.memory() + self.cells.memory() + self.tiles.memory;
                self.meter.check(memory).map_err(|limit| Stop::Exceeded {
                    offset: token.start,
                    limit,
                })?;
            }
            self.meter.terminals += 1;
        }
        Ok(())
    }

    /// A faster `is_complete`, for a chart that is not needed again.
    pub(super) fn into_verdict(mut self) -> bool {
        if self.meter.terminals == 0 {
            return self.tables.accepts_empty;
        }
        self.complete(lookahead::END);
        self.cells.slot(ACCEPT, BlockId(0)).found != 0
    }

    /// Reads one terminal. If it does not fit, returns false with nothing changed.
    #[inline(always)]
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

        let mut is_unchanged = needed == self.columns.len();
        if !is_unchanged {
            while self.columns.len() > needed {
                self.columns.pop(&mut self.cells);
            }
            self.tiles.truncate(needed);
        }
        if !self.next_items.is_empty() {
            if self.columns.items(self.columns.last()) != self.next_items {
                self.columns.push(&self.next_items, &mut self.cells);
                is_unchanged = false;
            }
            for &symbol in &self.next_predictions {
                self.columns.predict(symbol, &mut self.cells);
            }
            for cell in &mut self.next_scanned[scanned_by_items..] {
                cell.origins = Origins::only(self.columns.last());
            }
        }
        is_unchanged =
            is_unchanged && self.next_scanned == self.scanned && self.tables.has_exact_masks();
        self.self_loops = if is_unchanged {
            self.self_loops | self.treated_like(next)
        } else {
            0
        };
        mem::swap(&mut self.scanned, &mut self.next_scanned);
        true
    }

    /// The terminals that every filter of the last step treats as it treated `next`.
    fn treated_like(&self, next: Lookahead) -> u64 {
        let tables = self.tables;
        let agree = |mask: u64| if next.may_be_in(mask) { mask } else { !mask };
        let begin_alike = |symbol: SymbolId| {
            agree(tables.symbol(symbol).terminals()) & agree(tables.symbol(symbol).first())
        };
        let mut alike = u64::MAX;
        for &(symbol, _) in &self.cells.agenda {
            let masks = tables.symbol(symbol);
            alike &= agree(masks.follow_as_right()) & agree(masks.follow_as_left());
            if next.may_be_in(masks.follow_as_left()) {
                for rule in tables.rules_after(symbol).iter() {
                    alike &= begin_alike(rule.right());
                }
            }
        }
        if !self.next_items.is_empty() {
            for &parent in &self.next_predictions {
                for child in tables.left_children(parent).iter() {
                    alike &= begin_alike(child);
                }
            }
        }
        alike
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
            if columns.len() > BLOCK / 2 && pending.len() >= DENSE {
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
        self.meter.work += (done + work) as u64;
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
            self.meter.work += rules.len() as u64;
            for rule in rules.iter() {
                let (parent, right) = (rule.parent(), rule.right());
                let masks = tables.symbol(right);
                if !next.may_be_in(masks.terminals() | masks.first()) {
                    continue;
                }
                let origins = self.cells.predicted(parent, found);
                if origins.is_empty() {
                    continue;
                }
                if tables.scans(right, next) {
                    self.next_scanned.push(Cell {
                        symbol: parent,
                        origins,
                    });
                    needed = needed.max(origins.columns_needed());
                }
                if next.may_be_in(masks.first()) {
                    let item = Item {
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
    fn add_leo_items(&mut self, mut item: Item) -> usize {
        let first = self.next_items.len();
        if item.origins.len() <= MOST_FOR_LEO {
            for column in item.origins.columns() {
                let here = Origins::only(column);
                let mut uses = self.tables.rules_after(item.parent).iter();
                self.meter.work += 2 + uses.len() as u64;
                if uses.any(|rule| !self.cells.predicted(rule.parent(), here).is_empty()) {
                    continue;
                }
                let before = self.next_items.len();
                let outer = self.columns.items_before(column, item.parent);
                self.next_items
                    .extend(outer.take(MOST_FOR_LEO + 1).map(|outer| Item {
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
            self.meter.work += 4 * self.next_items.len() as u64;
            self.next_items.sort_unstable_by_key(Item::key);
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
            self.meter.work += children.len() as u64;
            for child in children.iter() {
                if tables.scans(child, next) {
                    // The column gets its number once the terminal is known to fit.
                    self.next_scanned.push(Cell {
                        symbol: child,
                        origins: Origins::only(ColumnId(0)),
                    });
                }
                if next.may_be_in(tables.symbol(child).first()) {
                    visit(child, predictions);
                }
            }
        }
        for &symbol in &*predictions {
            cells.slot(symbol, BlockId(0)).pending = 0;
        }
    }
}
