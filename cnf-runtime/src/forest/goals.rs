//! The symbols predicted so far. Each points straight at what waits for it, so nothing is looked up.

use alloc::vec;
use alloc::vec::Vec;
use core::mem;

use super::graph::NONE;
use super::tables::TreeTables;
use crate::limits::held;

/// How many waiters are consulted on what can follow a run.
const CONTEXT: usize = 12;

/// A symbol predicted at one position.
#[derive(Clone, Copy)]
pub(super) struct Goal {
    pub(super) symbol: u32,
    pub(super) start: u32,
    pub(super) first_waiter: u32,
    /// What can follow it, as far as its own waiters tell.
    pub(super) follow: u64,
    /// The node that last reached it.
    pub(super) node: u32,
    pub(super) shortcut: u32,
}

/// A production of `goal` that waits for a child.
#[derive(Clone, Copy)]
pub(super) struct Waiter {
    pub(super) goal: u32,
    pub(super) production: u32,
    /// The node of the left child, or `NONE` if that is the one awaited.
    pub(super) left: u32,
    pub(super) next: u32,
}

pub(super) struct Goals<'t> {
    tables: &'t TreeTables<'t>,
    /// The start symbol's comes first.
    pub(super) all: Vec<Goal>,
    pub(super) waiters: Vec<Waiter>,
    /// The first goal of the current position.
    pub(super) first_here: u32,
    /// For each position that still has goals, where its goals and waiters begin.
    marks: Vec<(u32, u32)>,
    /// Each symbol's latest goal.
    latest: Vec<u32>,
}

impl<'t> Goals<'t> {
    pub(super) fn new(tables: &'t TreeTables<'t>) -> Self {
        let (symbol, follow) = (tables.start, tables.symbol(tables.start).follow());
        Self {
            tables,
            all: vec![Goal {
                symbol,
                start: 0,
                first_waiter: NONE,
                follow,
                node: 0,
                shortcut: NONE,
            }],
            waiters: Vec::new(),
            first_here: 0,
            marks: Vec::new(),
            latest: vec![0; tables.symbols.len()],
        }
    }

    /// A goal points only at its own and earlier positions, so all after the last in use can go.
    #[inline(always)]
    pub(super) fn begin_position(&mut self, last_used: u32) {
        while let Some((goals, waiters)) = self.marks.pop_if(|mark| mark.0 > last_used) {
            self.all.truncate(goals as usize);
            self.waiters.truncate(waiters as usize);
        }
        self.first_here = self.all.len() as u32;
        self.marks
            .push((self.first_here, self.waiters.len() as u32));
    }

    /// Adds a waiter to the goal of `symbol` at the current position, which is `start`.
    #[inline(always)]
    pub(super) fn wait(&mut self, waiter: Waiter, symbol: u32, start: u32) {
        let right = self
            .tables
            .symbol(self.tables.production(waiter.production).right);
        let is_last = waiter.left != NONE || right.is_nullable();
        let follow = if is_last {
            self.tables.symbol(symbol).follow()
        } else {
            right.first()
        };
        let index = self.waiters.len() as u32;
        let latest = &mut self.latest[symbol as usize];
        let next = match self.all.get_mut(*latest as usize) {
            Some(goal) if *latest >= self.first_here && goal.symbol == symbol => {
                goal.follow |= follow;
                mem::replace(&mut goal.first_waiter, index)
            }
            _ => {
                *latest = self.all.len() as u32;
                self.all.push(Goal {
                    symbol,
                    start,
                    first_waiter: index,
                    follow,
                    node: 0,
                    shortcut: NONE,
                });
                NONE
            }
        };
        self.waiters.push(Waiter { next, ..waiter });
    }

    /// At least all that can follow a goal, other than through its own production `except`.
    pub(super) fn follow_besides(&self, goal: u32, except: u32) -> u64 {
        self.follow_within(goal, except, &mut { CONTEXT })
    }

    fn follow_within(&self, goal: u32, except: u32, budget: &mut usize) -> u64 {
        let Goal {
            first_waiter: mut next,
            follow: at_most,
            ..
        } = self.all[goal as usize];
        let mut follow = 0;
        while let Some(waiter) = self.waiters.get(next as usize) {
            let Some(less) = budget.checked_sub(1) else {
                return at_most;
            };
            (*budget, next) = (less, waiter.next);
            let right = self
                .tables
                .symbol(self.tables.production(waiter.production).right);
            if waiter.left == NONE && (waiter.production, waiter.goal) != (except, goal) {
                follow |= right.first();
            }
            if waiter.left != NONE || right.is_nullable() {
                follow |= self.follow_within(waiter.goal, NONE, budget);
            }
        }
        follow & at_most
    }

    pub(super) fn memory(&mut self) -> usize {
        held(&mut self.all) + held(&mut self.waiters) + held(&mut self.marks)
    }
}
