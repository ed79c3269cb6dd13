//! Builds the graph in one pass from left to right, with the same two filters as CYK.
//!
//! The recognizer merges and forgets columns, which trees cannot afford. So this is a parser
//! of its own, over the rules as written.

use alloc::vec::Vec;

use super::goals::{Goal, Goals, Waiter};
use super::graph::{Graph, Link, NONE};
use super::runs::{Run, Runs};
use super::shortcuts::{Shortcuts, Step};
use super::tables::{Role, TreeTables};
use crate::format::lookahead;
use crate::limits::{Exceeded, Limits, Meter, held};

pub(super) struct Parser<'t> {
    tables: &'t TreeTables<'t>,
    graph: Graph<'t>,
    shortcuts: Shortcuts,
    runs: Runs,
    ended_runs: Vec<Run>,
    meter: Meter,
    goals: Goals<'t>,
    /// Waiters whose terminal matched, with its node.
    scanned: Vec<(Waiter, u32)>,
    /// Waiters whose left child ends here, with their right child.
    advanced: Vec<(Waiter, u32)>,
    reached: Vec<u32>,
    first_node_here: u32,

    class: crate::format::ClassId,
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
            goals: Goals::new(tables),
            scanned: Vec::new(),
            advanced: Vec::new(),
            reached: Vec::new(),
            first_node_here: 0,

            class: crate::format::ClassId::STRAY,
            next: 0,
        }
    }

    /// Reads the next terminal of an input that is known to be a sentence.
    #[inline]
    pub(super) fn read(&mut self, class: crate::format::ClassId) -> Result<(), Exceeded> {
        (self.class, self.next) = (class, lookahead::bit(class));
        if self.meter.terminals > 0 {
            if self.scanned.is_empty() && self.runs.all_go_on(self.next) {
                self.meter.terminals += 1;
                return Ok(());
            }
            self.complete()?;
            let in_use = self.advanced.iter().map(|(waiter, _)| waiter.goal);
            self.goals
                .begin_position(in_use.fold(self.runs.last_goal, u32::max));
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
        let root = self.goals.all[0].node;
        self.shortcuts
            .expand(&mut self.graph, root, &mut self.meter)?;
        Ok((self.graph, root))
    }

    #[inline(always)]
    fn check_limits(&mut self) -> Result<(), Exceeded> {
        self.meter.check(|| {
            held(&mut self.graph.links)
                + self.goals.memory()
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
            } = self.goals.all[goal as usize];
            if shortcut != NONE {
                self.reach(
                    self.shortcuts.steps[shortcut as usize].top,
                    Link::new(NONE, shortcut, node),
                );
                continue;
            }
            let mut next = first_waiter;
            while let Some(&waiter) = self.goals.waiters.get(next as usize) {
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
        let goal = &mut self.goals.all[index as usize];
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
        let stay = single & !self.goals.follow_besides(waiter.goal, waiter.production);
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

    #[inline(always)]
    fn predict(&mut self) {
        let tables = self.tables;
        while let Some((waiter, symbol)) = self.advanced.pop() {
            self.wait(waiter, symbol);
        }
        let mut has_right_recursion = false;
        let mut goal = self.goals.first_here;
        while let Some(&Goal { symbol, .. }) = self.goals.all.get(goal as usize) {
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
        if self.tables.symbol(symbol).single() & self.next == 0 {
            self.goals.wait(waiter, symbol, self.meter.terminals as u32);
        } else if self.tables.confirms(symbol, self.class) {
            self.scanned.push((waiter, self.graph.single_node(symbol)));
        }
    }

    /// Gives a shortcut to each new goal that can do nothing but finish one other.
    fn add_shortcuts(&mut self) {
        // The root needs a node of its own.
        for index in self.goals.first_here.max(1) as usize..self.goals.all.len() {
            let goal = self.goals.all[index];
            let Waiter {
                goal: outer,
                production,
                left,
                next,
            } = self.goals.waiters[goal.first_waiter as usize];
            let Goal {
                symbol,
                start,
                shortcut: up,
                ..
            } = self.goals.all[outer as usize];
            let recurs = |symbol: u32| self.tables.symbol(symbol).is_right_recursive();
            if next == NONE && left != NONE && recurs(goal.symbol) && recurs(symbol) {
                let steps = &mut self.shortcuts.steps;
                let top = steps.get(up as usize).map_or(outer, |step| step.top);
                self.goals.all[index].shortcut = steps.len() as u32;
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
