//! The step from one column to the next.

use alloc::vec::Vec;
use core::mem;

use super::cells::Cells;
use super::columns::{Columns, Item};
use super::tiles::Tiles;
use super::{BLOCK, Cyk, Origins};
use crate::Limits;
use crate::format::lookahead;
use crate::input::{Scanner, Stop};
use crate::limits::Meter;

/// From this many origins in one word, tiles beat a walk over each column.
const DENSE: u32 = 4;

/// Leo's shortcut is tried for items with at most this many origins, and continuations in each.
const SHORTCUT: usize = 4;

/// The CYK table in the middle of its input.
#[derive(Clone)]
pub(crate) struct Chart<'t> {
    pub(crate) tables: &'t Cyk<'t>,
    pub(super) columns: Columns,
    pub(super) cells: Cells,
    /// The cells that the last terminal finished. What they finish in turn depends on the next.
    pub(super) scanned: Vec<(u32, Origins)>,
    pub(super) meter: Meter,
    tiles: Tiles,
    /// The terminals that are known to leave everything as it is, as inside a string.
    idle: u64,
    next_scanned: Vec<(u32, Origins)>,
    next_items: Vec<Item>,
    next_predictions: Vec<u32>,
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
            idle: 0,
            next_scanned: Vec::with_capacity(16),
            next_items: Vec::with_capacity(16),
            next_predictions: Vec::with_capacity(32),
        };
        chart.columns.push(&[], &mut chart.cells);
        chart.columns.predict(Cyk::ACCEPT, &mut chart.cells);
        chart.scanned.push((Cyk::BEGIN, Origins::only(0)));
        chart
    }

    pub(crate) fn read(&mut self, scanner: &mut Scanner<'_>, text: &[u8]) -> Result<(), Stop> {
        while let Some(token) = scanner.next(text) {
            let next = lookahead::bit(token.class);
            if next & self.idle == 0 {
                if !self.step(token.class, next) {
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
        self.cells.slot(Cyk::ACCEPT, 0).found != 0
    }

    /// Reads one terminal. If it does not fit, returns false with nothing changed.
    #[inline(always)]
    fn step(&mut self, class: crate::format::ClassId, next: u64) -> bool {
        self.complete(next);
        let needed = self.advance(class, next);
        let from_rules = self.next_scanned.len();
        if !self.next_items.is_empty() {
            self.sort_items();
            self.predict(class, next);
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
            if self.columns.items(needed - 1) != self.next_items {
                self.columns.push(&self.next_items, &mut self.cells);
                is_unchanged = false;
            }
            for &symbol in &self.next_predictions {
                self.columns.predict(symbol, &mut self.cells);
            }
            let here = Origins::only(self.columns.len() - 1);
            self.next_scanned[from_rules..]
                .iter_mut()
                .for_each(|cell| cell.1 = here);
        }
        is_unchanged =
            is_unchanged && self.next_scanned == self.scanned && self.tables.has_exact_masks();
        self.idle = if is_unchanged {
            self.idle | self.alike(next)
        } else {
            0
        };
        mem::swap(&mut self.scanned, &mut self.next_scanned);
        true
    }

    /// The terminals that every filter of the last step treats as it treated `next`.
    fn alike(&self, next: u64) -> u64 {
        let tables = self.tables;
        let agree = |mask: u64| if mask & next != 0 { mask } else { !mask };
        let begin_alike = |alike: u64, symbol: u32| {
            alike & agree(tables.symbol(symbol).alone()) & agree(tables.symbol(symbol).starts())
        };
        let mut alike = u64::MAX;
        for &(symbol, _) in &self.cells.queue {
            let cell = tables.symbol(symbol);
            alike &= agree(cell.after_right()) & agree(cell.after_left());
            if cell.after_left() & next != 0 {
                alike = tables
                    .rules_after(cell)
                    .map(|rule| rule.1)
                    .fold(alike, begin_alike);
            }
        }
        if !self.next_items.is_empty() {
            for &parent in &self.next_predictions {
                alike = tables
                    .left_children(tables.symbol(parent))
                    .fold(alike, begin_alike);
            }
        }
        alike
    }

    /// Finds every cell that ends here and that `next` can follow.
    #[inline(always)]
    fn complete(&mut self, next: u64) {
        let Self {
            tables,
            columns,
            cells,
            ..
        } = self;
        cells.queue.clear();
        for &(symbol, origins) in &self.scanned {
            cells.add(symbol, origins);
        }
        let (mut done, mut work) = (0, 0);
        while let Some(&(symbol, block)) = cells.queue.get(done) {
            done += 1;
            let fresh = Origins {
                block,
                bits: mem::take(&mut cells.slot(symbol, block).fresh),
            };
            if tables.symbol(symbol).after_right() & next == 0 {
                continue;
            }
            // In a short table, tiles would never repay their making.
            if columns.len() > BLOCK / 2 && fresh.bits.count_ones() >= DENSE {
                work += self.tiles.complete(symbol, fresh, columns, cells);
                continue;
            }
            for column in fresh.columns() {
                work += 2;
                for item in columns.awaiting(column, symbol) {
                    cells.add(item.parent, item.origins);
                    work += 1;
                }
            }
        }
        self.meter.work += (done + work) as u64;
    }

    /// Uses each cell as a left child. Returns how many columns the results refer to.
    #[inline(always)]
    fn advance(&mut self, class: crate::format::ClassId, next: u64) -> usize {
        let tables = self.tables;
        self.next_scanned.clear();
        self.next_items.clear();
        let mut needed = 0;
        for place in 0..self.cells.queue.len() {
            let (symbol, block) = self.cells.queue[place];
            let found = Origins {
                block,
                bits: mem::take(&mut self.cells.slot(symbol, block).found),
            };
            let left = tables.symbol(symbol);
            if left.after_left() & next == 0 || found.bits == 0 {
                continue;
            }
            let rules = tables.rules_after(left);
            self.meter.work += rules.len() as u64;
            for (parent, awaited) in rules {
                let right = tables.symbol(awaited);
                if (right.alone() | right.starts()) & next == 0 {
                    continue;
                }
                let origins = self.cells.predicted(parent, found);
                if origins.bits == 0 {
                    continue;
                }
                if right.alone() & next != 0 && tables.confirms(awaited, class) {
                    self.next_scanned.push((parent, origins));
                    needed = needed.max(origins.end());
                }
                if right.starts() & next != 0 {
                    let item = Item {
                        awaited,
                        parent,
                        origins,
                    };
                    if tables.symbol(parent).is_right_recursive() {
                        needed = needed.max(self.await_by_shortcut(item));
                    } else {
                        self.next_items.push(item);
                        needed = needed.max(origins.end());
                    }
                }
            }
        }
        needed
    }

    /// Leo's shortcut. Where finishing the parent could only finish its own parents, the item
    /// names those instead, so right recursion leaves no chain. Returns the columns needed.
    fn await_by_shortcut(&mut self, mut item: Item) -> usize {
        let first = self.next_items.len();
        if item.origins.bits.count_ones() as usize <= SHORTCUT {
            for column in item.origins.columns() {
                let here = Origins::only(column);
                let mut uses = self.tables.rules_after(self.tables.symbol(item.parent));
                self.meter.work += 2 + uses.len() as u64;
                if uses.any(|(user, _)| self.cells.predicted(user, here).bits != 0) {
                    continue;
                }
                let before = self.next_items.len();
                let outer = self
                    .columns
                    .awaiting(column, item.parent)
                    .take(SHORTCUT + 1);
                self.next_items.extend(outer.map(|outer| Item {
                    awaited: item.awaited,
                    ..*outer
                }));
                if self.next_items.len() - before > SHORTCUT {
                    self.next_items.truncate(before);
                } else {
                    item.origins.bits &= !here.bits;
                }
            }
        }
        if item.origins.bits != 0 {
            self.next_items.push(item);
        }
        self.next_items[first..]
            .iter()
            .map(|item| item.origins.end())
            .max()
            .unwrap_or(0)
    }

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

    /// Walks down from the awaited symbols to the terminal, through their left children.
    #[inline(always)]
    fn predict(&mut self, class: crate::format::ClassId, next: u64) {
        let Self {
            tables,
            cells,
            next_predictions: predictions,
            ..
        } = self;
        predictions.clear();
        // Nothing is fresh between two completions, so block 0's bits can mark the visited.
        let mut visit = |symbol: u32, predictions: &mut Vec<u32>| {
            if mem::replace(&mut cells.slot(symbol, 0).fresh, 1) == 0 {
                predictions.push(symbol);
            }
        };
        self.next_items
            .iter()
            .for_each(|item| visit(item.awaited, predictions));
        let mut done = 0;
        while let Some(&parent) = predictions.get(done) {
            done += 1;
            let children = tables.left_children(tables.symbol(parent));
            self.meter.work += children.len() as u64;
            for child in children {
                let left = tables.symbol(child);
                if left.alone() & next != 0 && tables.confirms(child, class) {
                    // The column gets its number once the terminal is known to fit.
                    self.next_scanned.push((child, Origins::only(0)));
                }
                if left.starts() & next != 0 {
                    visit(child, predictions);
                }
            }
        }
        predictions
            .iter()
            .for_each(|&symbol| cells.slot(symbol, 0).fresh = 0);
    }
}
