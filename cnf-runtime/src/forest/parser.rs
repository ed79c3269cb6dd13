//! Builds the graph in one pass from left to right, with the same two filters as CYK.
//!
//! The recognizer merges and forgets columns, which trees cannot afford. Here each predicted
//! symbol is a goal that points straight at what waits for it, so nothing is ever looked up.

use alloc::vec;
use alloc::vec::Vec;
use core::mem;

use super::graph::{Graph, Link, NONE};
use super::runs::{Run, Runs};
use super::shortcuts::{Shortcuts, Step};
use super::tables::{Role, TreeTables};
use crate::alphabet::lookahead;
use crate::limits::{Exceeded, Limits, Meter};

/// How many waiters are consulted on what can follow a run.
const CONTEXT: usize = 12;

/// A symbol predicted at one position.
#[derive(Clone, Copy)]
struct Goal {
    symbol: u32,
    start: u32,
    first_waiter: u32,
    /// What can follow it, as far as its own waiters tell.
    follow: u64,
    /// The node that last reached it.
    node: u32,
    shortcut: u32,
}

/// A production of `goal` that waits for a child.
#[derive(Clone, Copy)]
struct Waiter {
    goal: u32,
    production: u32,
    /// The node of the left child, or `NONE` if that is the one awaited.
    left: u32,
    next: u32,
}

pub(super) struct Parser<'t> {
    tables: &'t TreeTables<'t>,
    graph: Graph<'t>,
    shortcuts: Shortcuts,
    runs: Runs,
    ended_runs: Vec<Run>,
    meter: Meter,
    goals: Vec<Goal>,
    waiters: Vec<Waiter>,
    /// For each position that still has goals, where its goals and waiters begin.
    marks: Vec<(u32, u32)>,
    /// Each symbol's latest goal.
    goal_of: Vec<u32>,
    /// Waiters whose terminal matched, with its node.
    scanned: Vec<(Waiter, u32)>,
    /// Waiters whose left child ends here, with their right child.
    advanced: Vec<(Waiter, u32)>,
    reached: Vec<u32>,
    first_node_here: u32,
    first_goal_here: u32,
    class: u32,
    next: u64,
}

impl<'t> Parser<'t> {
    pub(super) fn new(tables: &'t TreeTables<'t>, limits: Limits) -> Self {
        Self {
            tables,
            graph: Graph::new(tables),
            shortcuts: Shortcuts::default(),
            runs: Runs::new(),
            ended_runs: Vec::new(),
            meter: Meter::new(limits, tables.productions.len()),
            goals: vec![Goal {
                symbol: tables.start,
                start: 0,
                first_waiter: NONE,
                follow: tables.symbol(tables.start).follow(),
                node: 0,
                shortcut: NONE,
            }],
            waiters: Vec::new(),
            marks: Vec::new(),
            goal_of: vec![0; tables.symbols.len()],
            scanned: Vec::new(),
            advanced: Vec::new(),
            reached: Vec::new(),
            first_node_here: 0,
            first_goal_here: 0,
            class: 0,
            next: 0,
        }
    }

    /// Reads the next terminal of an input that is known to be a sentence.
    #[inline]
    pub(super) fn read(&mut self, class: u32) -> Result<(), Exceeded> {
        (self.class, self.next) = (class, lookahead::bit(class));
        if self.meter.terminals > 0 {
            if self.scanned.is_empty() && self.runs.all_go_on(self.next) {
                self.meter.terminals += 1;
                return Ok(());
            }
            self.complete()?;
            self.drop_dead_goals();
        }
        self.predict();
        self.meter.terminals += 1;
        self.check_limits()
    }

    /// The graph and its root.
    pub(super) fn finish(mut self) -> Result<(Graph<'t>, u32), Exceeded> {
        if self.meter.terminals == 0 {
            return Ok((self.graph, self.tables.start));
        }
        self.next = lookahead::END;
        self.complete()?;
        let root = self.goals[0].node;
        self.shortcuts
            .expand(&mut self.graph, root, &mut self.meter)?;
        Ok((self.graph, root))
    }

    #[inline(always)]
    fn check_limits(&mut self) -> Result<(), Exceeded> {
        self.meter.check(|| {
            size_of_val(&*self.graph.links)
                + size_of_val(&*self.goals)
                + size_of_val(&*self.waiters)
                + self.shortcuts.memory()
                + self.runs.memory()
        })
    }

    /// Makes every node that ends here.
    #[inline(always)]
    fn complete(&mut self) -> Result<(), Exceeded> {
        self.first_node_here = self.graph.links.len() as u32;
        if !self.runs.all_go_on(self.next) {
            self.end_runs();
        }
        while let Some((waiter, terminal)) = self.scanned.pop() {
            self.advance(waiter, terminal);
        }
        while let Some(goal) = self.reached.pop() {
            let Goal {
                first_waiter,
                node,
                shortcut,
                ..
            } = self.goals[goal as usize];
            if shortcut != NONE {
                self.reach(
                    self.shortcuts.steps[shortcut as usize].top,
                    Link::new(NONE, shortcut, node),
                );
                continue;
            }
            let mut next = first_waiter;
            while let Some(&waiter) = self.waiters.get(next as usize) {
                self.advance(waiter, node);
                next = waiter.next;
            }
            self.check_limits()?;
        }
        Ok(())
    }

    #[inline(always)]
    fn advance(&mut self, waiter: Waiter, child: u32) {
        self.meter.work += 2;
        if waiter.left != NONE {
            return self.reach(
                waiter.goal,
                Link::new(waiter.production, waiter.left, child),
            );
        }
        let production = self.tables.production(waiter.production);
        let right = production.right;
        if production.left == production.head && self.open_run(waiter, child) {
            return;
        }
        if self.tables.symbol(right).first() & self.next != 0 {
            self.advanced.push((
                Waiter {
                    left: child,
                    ..waiter
                },
                right,
            ));
        }
        if self.tables.symbol(right).is_nullable() {
            self.reach(waiter.goal, Link::new(waiter.production, child, right));
        }
    }

    #[inline(always)]
    fn reach(&mut self, index: u32, link: Link) {
        let goal = &mut self.goals[index as usize];
        if goal.node >= self.first_node_here {
            self.graph.add_link(goal.node, link);
        } else if goal.follow & self.next != 0 {
            goal.node = self.graph.add_node(goal.start, link);
            self.reached.push(index);
        }
    }

    /// Tries to make a run of the left-recursive production that `waiter` is in.
    #[inline(always)]
    fn open_run(&mut self, waiter: Waiter, left: u32) -> bool {
        let production = self.tables.production(waiter.production);
        let (head, single) = (
            self.tables.symbol(production.head),
            self.tables.symbol(production.right).single(),
        );
        if single & self.next == 0
            || head.role() != Role::Helper
            || head.cycle() != 0
            || !self.tables.has_exact_masks()
        {
            return false;
        }
        let stay = single & !self.follow_of(waiter.goal, waiter.production, &mut { CONTEXT });
        if stay != 0 {
            self.runs.open(Run {
                goal: waiter.goal,
                production: waiter.production,
                left,
                from: self.meter.terminals as u32,
                stay,
            });
        }
        stay != 0
    }

    /// At least all that can follow a goal, other than through the production `except`.
    fn follow_of(&self, goal: u32, except: u32, budget: &mut usize) -> u64 {
        let Goal {
            first_waiter: mut next,
            follow: at_most,
            ..
        } = self.goals[goal as usize];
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
                follow |= self.follow_of(waiter.goal, NONE, budget);
            }
        }
        follow & at_most
    }

    fn end_runs(&mut self) {
        self.meter.work += self.runs.end(self.next, &mut self.ended_runs) as u64;
        while let Some(Run {
            goal,
            production,
            left,
            from,
            ..
        }) = self.ended_runs.pop()
        {
            let mut right = self
                .graph
                .single_node(self.tables.production(production).right);
            if u64::from(from) + 1 < self.meter.terminals {
                right = self
                    .graph
                    .add_node(from, Link::new(production, self.tables.empty, right));
            }
            self.reach(goal, Link::new(production, left, right));
        }
    }

    /// A goal points only at its own and earlier positions, so all after the last in use can go.
    #[inline(always)]
    fn drop_dead_goals(&mut self) {
        let last_used = self
            .advanced
            .iter()
            .map(|(waiter, _)| waiter.goal)
            .fold(self.runs.last_goal, u32::max);
        while let Some((goals, waiters)) = self.marks.pop_if(|mark| mark.0 > last_used) {
            self.goals.truncate(goals as usize);
            self.waiters.truncate(waiters as usize);
        }
        self.first_goal_here = self.goals.len() as u32;
        self.marks
            .push((self.first_goal_here, self.waiters.len() as u32));
    }

    #[inline(always)]
    fn predict(&mut self) {
        let tables = self.tables;
        while let Some((waiter, symbol)) = self.advanced.pop() {
            self.wait(waiter, symbol);
        }
        let mut has_right_recursion = false;
        let mut goal = self.first_goal_here;
        while let Some(&Goal { symbol, .. }) = self.goals.get(goal as usize) {
            let symbol = tables.symbol(symbol);
            has_right_recursion |= symbol.is_right_recursive();
            self.meter.work += symbol.productions().len() as u64;
            for production in symbol.productions() {
                let children = tables.production(production);
                let left = tables.symbol(children.left);
                let waiter = Waiter {
                    goal,
                    production,
                    left: NONE,
                    next: NONE,
                };
                if left.first() & self.next != 0 {
                    self.wait(waiter, children.left);
                }
                if left.is_nullable() && tables.symbol(children.right).first() & self.next != 0 {
                    self.wait(
                        Waiter {
                            left: children.left,
                            ..waiter
                        },
                        children.right,
                    );
                }
            }
            goal += 1;
        }
        if has_right_recursion {
            self.add_shortcuts();
        }
    }

    #[inline(always)]
    fn wait(&mut self, waiter: Waiter, symbol: u32) {
        if self.tables.symbol(symbol).single() & self.next != 0 {
            if self.tables.confirms(symbol, self.class) {
                self.scanned.push((waiter, self.graph.single_node(symbol)));
            }
            return;
        }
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
        let latest = &mut self.goal_of[symbol as usize];
        let next = match self.goals.get_mut(*latest as usize) {
            Some(goal) if *latest >= self.first_goal_here && goal.symbol == symbol => {
                goal.follow |= follow;
                mem::replace(&mut goal.first_waiter, index)
            }
            _ => {
                *latest = self.goals.len() as u32;
                let start = self.meter.terminals as u32;
                self.goals.push(Goal {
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

    /// Gives a shortcut to each new goal that can do nothing but finish one other.
    fn add_shortcuts(&mut self) {
        // The root needs a node of its own.
        for index in self.first_goal_here.max(1) as usize..self.goals.len() {
            let goal = self.goals[index];
            let Waiter {
                goal: outer,
                production,
                left,
                next,
            } = self.waiters[goal.first_waiter as usize];
            let Goal {
                symbol,
                start,
                shortcut: up,
                ..
            } = self.goals[outer as usize];
            let recurs = |symbol: u32| self.tables.symbol(symbol).is_right_recursive();
            if next == NONE && left != NONE && recurs(goal.symbol) && recurs(symbol) {
                let steps = &mut self.shortcuts.steps;
                let top = steps.get(up as usize).map_or(outer, |step| step.top);
                self.goals[index].shortcut = steps.len() as u32;
                steps.push(Step {
                    production,
                    left,
                    start,
                    up,
                    top,
                });
            }
        }
    }
}
