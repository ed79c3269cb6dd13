//! Cells that are stepped apart from the rest, because their origins lie far down the stack.
//!
//! An old reading may be finishing one column after another while short-lived ones go on at the
//! top. Together they make every step wide and new. But readings do not affect each other, so the
//! old one can be set aside for as long as it needs no new column, and the steps at the top stay
//! above it. Those steps are then narrow again.

use alloc::vec::Vec;
use core::mem;

use super::stack::{Cell, Stack};
use super::step::{Stepper, sort};
use super::width::narrow_work;
use crate::cyk::Cyk;
use crate::cyk::tables::Lookahead;

/// Cells are set aside if this many columns lie between them and the others.
const GAP: u32 = 8;

#[derive(Clone, Default)]
pub(super) struct Aside {
    /// Ascending, and below all the scanned cells of the stack.
    cells: Vec<Cell>,
    /// What the cells become if the step that was prepared is taken.
    next_cells: Vec<Cell>,
}

impl Aside {
    #[inline]
    pub(super) fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// How many columns the steps at the top must leave alone.
    #[inline]
    pub(super) fn height(&self) -> usize {
        self.cells.last().map_or(0, |cell| cell.origin.index() + 1)
    }

    /// Takes the scanned cells that lie below a gap.
    pub(super) fn take_from(&mut self, stack: &mut Stack) {
        let cells = &mut stack.scanned;
        let has_gap = |&place: &usize| cells[place].origin.0 - cells[place - 1].origin.0 > GAP;
        if let Some(place) = (1..cells.len()).rfind(has_gap) {
            self.cells.extend_from_slice(&cells[..place]);
            cells.drain(..place);
        }
    }

    /// Makes all its cells scanned cells of the stack again.
    pub(super) fn give_back(&mut self, stack: &mut Stack) {
        self.cells.append(&mut stack.scanned);
        mem::swap(&mut self.cells, &mut stack.scanned);
        self.next_cells.clear();
    }

    /// Prepares the step over `next`. Returns false if it is wide or may need a new column.
    pub(super) fn prepare(
        &mut self,
        tables: &Cyk<'_>,
        stack: &Stack,
        stepper: &mut Stepper,
        next: Lookahead,
    ) -> bool {
        let most_work = narrow_work(tables);
        stepper.complete(tables, stack, &self.cells, next.bit);
        stepper.advance(tables, stack, next.bit, most_work);
        self.next_cells.clear();
        for item in &stepper.items {
            let goal = tables.symbol(item.goal);
            if next.may_be_in(goal.first()) {
                return false;
            }
            if tables.scans(item.goal, goal, next) {
                self.next_cells.push(item.cell);
            }
        }
        sort(&mut self.next_cells);
        stepper.work <= most_work
    }

    /// Takes the step that was prepared.
    #[inline]
    pub(super) fn commit(&mut self) {
        mem::swap(&mut self.cells, &mut self.next_cells);
        self.next_cells.clear();
    }
}
