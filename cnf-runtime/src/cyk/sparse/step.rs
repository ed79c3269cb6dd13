//! The step of a sparse chart over one terminal.

use alloc::vec::Vec;

use super::corners::Corners;
use super::stack::{Cell, Marks, Stack};
use crate::cyk::tables::Lookahead;
use crate::cyk::{ColumnId, Cyk};
use crate::format::{Record, Records, SymbolId};

/// How many columns in which nothing nests a step may claim to have read, beyond those it needs.
const MOST_FLAT_COLUMNS: u32 = 1000;

/// An item `A -> B • goal`, with the cell `A` that it will give.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct SparseItem {
    pub(super) goal: SymbolId,
    pub(super) cell: Cell,
}

/// What came of a step.
#[derive(PartialEq)]
pub(super) enum Outcome {
    Taken,
    /// The terminal does not fit.
    Rejected,
    /// It would take more work than it may.
    TooWide,
}

/// Takes steps. What a step does depends only on the scanned cells and the columns that it reads.
#[derive(Default)]
pub(super) struct Stepper {
    pub(super) corners: Corners,
    /// The lowest column that the step has read.
    pub(super) floor: ColumnId,
    /// How many cells, items and columns the step has handled.
    pub(super) work: usize,
    /// The cells that end at this position. Later in a step, the items of one goal.
    pub(super) found: Vec<Cell>,
    /// The items that those cells begin, sorted by goal.
    pub(super) items: Vec<SparseItem>,
    /// The stack's scanned cells after the step.
    next_scanned: Vec<Cell>,
    /// The items of the column that is being made.
    column: Vec<Cell>,
    marks: Marks,
    /// No column below this one has died.
    swept: ColumnId,
    /// Where each column moves when the dead ones are dropped.
    new_ids: Vec<ColumnId>,
}

impl Stepper {
    /// Reads one terminal. A step that is taken only adds columns, and [`commit`](Self::commit)
    /// ends it. Any other leaves the stack as it was.
    pub(super) fn step(
        &mut self,
        tables: &Cyk<'_>,
        stack: &mut Stack,
        next: Lookahead,
        most_work: usize,
    ) -> Outcome {
        self.complete(tables, stack, &stack.scanned, next.bit);
        self.advance(tables, stack, next.bit, most_work);
        self.next_scanned.clear();
        let (height, mut done) = (stack.len(), 0);
        while done < self.items.len() && self.work <= most_work {
            let goal = self.items[done].goal;
            self.found.clear();
            while let Some(item) = self.items.get(done).filter(|item| item.goal == goal) {
                self.found.push(item.cell);
                done += 1;
            }
            self.predict(tables, stack, goal, next);
        }
        if self.work <= most_work {
            if self.next_scanned.is_empty() {
                return Outcome::Rejected;
            }
            sort(&mut self.next_scanned);
            self.mark_live(stack);
        }
        if self.work > most_work {
            stack.truncate(height);
            return Outcome::TooWide;
        }
        // Where nothing nests, the columns are few. Reading on lets the cache hold them in one state.
        let lowest = self.floor.0.saturating_sub(MOST_FLAT_COLUMNS);
        while self.floor.0 > lowest && !tables.symbol(stack.goal(self.floor)).nests() {
            self.floor.0 -= 1;
        }
        Outcome::Taken
    }

    /// Fills `found` with `scanned` and all that they complete before something in `mask`.
    pub(super) fn complete(
        &mut self,
        tables: &Cyk<'_>,
        stack: &Stack,
        scanned: &[Cell],
        mask: u64,
    ) {
        self.floor = scanned[0].origin;
        self.found.clear();
        self.found.extend_from_slice(scanned);
        self.marks.reset(scanned[scanned.len() - 1].origin);
        let mut done = 0;
        while let Some(&Cell { origin, symbol }) = self.found.get(done) {
            done += 1;
            if tables.symbol(symbol).follow_as_right() & mask != 0
                && self.read_goal(stack, origin) == symbol
                && self.marks.insert(origin)
            {
                self.found.extend_from_slice(stack.items(origin));
            }
        }
        self.work = done;
    }

    /// Fills `items` with those that the found cells begin, and that `mask` can continue.
    /// Gives up past `most_work`.
    pub(super) fn advance(&mut self, tables: &Cyk<'_>, stack: &Stack, mask: u64, most_work: usize) {
        self.items.clear();
        sort(&mut self.found);
        for place in 0..self.found.len() {
            let Cell { origin, symbol } = self.found[place];
            if tables.symbol(symbol).follow_as_left() & mask == 0 {
                continue;
            }
            let goal = self.read_goal(stack, origin);
            let (rules, predicted) = (tables.rules_after(symbol), self.corners.of(tables, goal));
            for_each_among(
                rules,
                predicted,
                |rule| rule.parent(),
                |rule| {
                    if tables.symbol(rule.right()).may_begin(mask) {
                        let symbol = rule.parent();
                        self.items.push(SparseItem {
                            goal: rule.right(),
                            cell: Cell { origin, symbol },
                        });
                    }
                },
            );
            if self.work + self.items.len() > most_work {
                break;
            }
        }
        self.work += self.items.len();
        if self.work <= most_work {
            self.items.sort_unstable();
        }
    }

    /// Scans `next` for one goal, whose items are in `found`.
    fn predict(&mut self, tables: &Cyk<'_>, stack: &mut Stack, goal: SymbolId, next: Lookahead) {
        // If the terminal is the whole goal, its items are finished at once, and need no column.
        if tables.scans(goal, tables.symbol(goal), next) {
            self.next_scanned.extend_from_slice(&self.found);
        }
        if !next.may_be_in(tables.symbol(goal).first()) {
            return;
        }
        let before = self.next_scanned.len();
        let preterminals = tables.preterminals.get(next.class.index());
        for_each_among(
            preterminals,
            self.corners.of(tables, goal),
            |symbol| symbol,
            |symbol| {
                if symbol != goal || tables.symbol(goal).is_left_recursive() {
                    let origin = ColumnId::NONE;
                    self.next_scanned.push(Cell { origin, symbol });
                }
            },
        );
        if self.next_scanned.len() > before {
            self.shorten_chains(tables, stack, goal);
            let origin = self.share_column(stack, goal);
            for cell in &mut self.next_scanned[before..] {
                cell.origin = origin;
            }
        }
    }

    /// Moves the items from `found` to `column`, with Leo's optimization.
    ///
    /// An item whose cell would only finish the goal of its origin is replaced by the items there,
    /// so right recursion leaves no chain. A left-recursive cell might also go on as a left child.
    /// But if it is the new goal as well, the new column can go on in the same ways and to the same
    /// effect. That is why `E -> E '+' E` leaves no chain either.
    fn shorten_chains(&mut self, tables: &Cyk<'_>, stack: &Stack, goal: SymbolId) {
        self.column.clear();
        self.marks.reset(stack.last());
        while let Some(cell) = self.found.pop() {
            self.work += 1;
            let parent = tables.symbol(cell.symbol);
            let is_link = parent.is_right_recursive()
                && (cell.symbol == goal || !parent.is_left_recursive())
                && self.read_goal(stack, cell.origin) == cell.symbol;
            if !is_link {
                self.column.push(cell);
            } else if self.marks.insert(cell.origin) {
                self.found.extend_from_slice(stack.items(cell.origin));
            }
        }
        sort(&mut self.column);
    }

    /// The column with this goal and the items in `column`. It is pushed only if it is new.
    fn share_column(&mut self, stack: &mut Stack, goal: SymbolId) -> ColumnId {
        let highest_origin = self.column[self.column.len() - 1].origin;
        for column in (highest_origin.index() + 1..stack.len()).rev() {
            let column = ColumnId::new(column);
            if self.read_goal(stack, column) == goal && stack.items(column) == self.column {
                return column;
            }
        }
        stack.push(goal, &self.column)
    }

    /// Marks the columns that the scanned cells lead to, as far down as any can have died.
    fn mark_live(&mut self, stack: &Stack) {
        self.marks.reset(stack.last());
        for cell in &self.next_scanned {
            self.marks.insert(cell.origin);
        }
        self.floor = self.floor.min(self.next_scanned[0].origin);
        let mut column = ColumnId::new(stack.len());
        while column > self.floor {
            column.0 -= 1;
            let is_live = self.marks.contains(column);
            for item in stack.items(column) {
                if is_live {
                    self.marks.insert(item.origin);
                } else if !self.marks.contains(item.origin) {
                    self.floor = self.floor.min(item.origin);
                }
            }
            self.work += stack.items(column).len();
        }
        self.work += self.next_scanned.len() + self.marks.depth();
        self.swept = self.floor;
    }

    /// Ends a step: gives the stack its new cells, and drops the dead columns.
    pub(super) fn commit(&mut self, stack: &mut Stack) {
        stack.scanned.clone_from(&self.next_scanned);
        let mut first_dead = self.swept;
        while first_dead.index() < stack.len() && self.marks.contains(first_dead) {
            first_dead.0 += 1;
        }
        self.new_ids.clear();
        let mut free = first_dead;
        for column in first_dead.index()..stack.len() {
            let is_live = self.marks.contains(ColumnId::new(column));
            self.new_ids
                .push(if is_live { free } else { ColumnId::NONE });
            free.0 += u32::from(is_live);
        }
        stack.compact(first_dead, &self.new_ids);
    }

    /// The entries reserved in the lists that a step on a high stack can stretch.
    pub(super) fn working_space(&self) -> usize {
        self.found.capacity()
            + self.items.capacity()
            + self.new_ids.capacity()
            + self.marks.capacity()
    }

    /// Every first look at a column goes through here, so that `floor` is right.
    #[inline]
    fn read_goal(&mut self, stack: &Stack, column: ColumnId) -> SymbolId {
        self.floor = self.floor.min(column);
        stack.goal(column)
    }
}

/// Visits the records whose `key` is among `symbols`. Both lists ascend. Either can be far longer
/// than the other, so each skips ahead by binary search.
fn for_each_among<'t, R: Record>(
    mut records: Records<'t, R>,
    mut symbols: &[SymbolId],
    key: impl Fn(R::View<'_>) -> SymbolId,
    mut visit: impl FnMut(R::View<'t>),
) {
    while records.len() > 0 && !symbols.is_empty() {
        let (record, symbol) = (records.get(0), symbols[0]);
        let first = key(record);
        if first > symbol {
            symbols = &symbols[symbols.partition_point(|&other| other < first)..];
        } else if first < symbol {
            let skipped = records.partition_point(|other| key(other) < symbol);
            records = records.slice(skipped..records.len());
        } else {
            visit(record);
            records = records.slice(1..records.len());
        }
    }
}

pub(super) fn sort(cells: &mut Vec<Cell>) {
    cells.sort_unstable();
    cells.dedup();
}
