//! Earley's parser, which builds the forest in one pass from left to right.
//!
//! At each position it *completes* the symbols that end there, *predicts* those that can start
//! there, and *scans* the next terminal. One terminal of lookahead filters the first two: a symbol
//! is predicted only if it can begin with that terminal, and completed only if that can follow it.
//! The dot steps over a nullable symbol at once, as in Aycock and Horspool's variant, so no empty
//! symbol is ever completed.
//!
//! Three shortcuts save work: Leo's for right recursion, one node for a whole repetition of single
//! terminals, and scanning a chain of unit rules as if it were a terminal.
//!
//! The recognizers merge and forget what trees need, so this parser shares no state with them.

use alloc::vec::Vec;

use super::graph::{Derivation, Family, Graph, NodeId};
use super::leo::{Shortcuts, Step, StepId};
use super::predictions::{Item, PredictionId, Predictions, Waiting, WaitingId};
use super::repetitions::{Repetition, Repetitions};
use crate::format::trees::{Role, TreeTables};
use crate::format::{ClassId, SymbolId, lookahead};
use crate::limits::{Exceeded, Limits, Meter, bytes_of, grow_if_nearly_full};

pub(super) struct Parser<'t> {
    tables: &'t TreeTables<'t>,
    graph: Graph<'t>,
    predictions: Predictions<'t>,
    shortcuts: Shortcuts,
    repetitions: Repetitions,
    /// Scratch space, empty between calls.
    ended_repetitions: Vec<Repetition>,
    /// Its count of terminals is the current position.
    meter: Meter,
    /// Items whose next child matched the last terminal, with that child.
    scanned: Vec<(Item, NodeId)>,
    /// Items whose left child ends here, with the symbol that they now wait for.
    advanced: Vec<(Item, SymbolId)>,
    /// Predictions that have a node that ends here, and whose items have yet to advance.
    completed: Vec<PredictionId>,
    /// This node and all later ones end here.
    first_node_here: NodeId,
    /// The next terminal, and its [`lookahead`] bit.
    class: ClassId,
    next: u64,
}

impl<'t> Parser<'t> {
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn new(tables: &'t TreeTables<'t>, limits: Limits) -> Self {
        Self {
            tables,
            graph: Graph::new(tables),
            predictions: Predictions::new(tables),
            shortcuts: Shortcuts::default(),
            repetitions: Repetitions::new(),
            ended_repetitions: Vec::new(),
            meter: Meter::new(limits, tables.productions.len()),
            scanned: Vec::new(),
            advanced: Vec::new(),
            completed: Vec::new(),
            first_node_here: NodeId(0),
            class: ClassId::STRAY,
            next: 0,
        }
    }

    /// Reads the next terminal of an input that is known to be a sentence.
    #[inline]
    pub(super) fn read(&mut self, class: ClassId) -> Result<(), Exceeded> {
        (self.class, self.next) = (class, lookahead::bit(class));
        if self.meter.terminals > 0 {
            if self.scanned.is_empty() && self.repetitions.all_go_on(self.next) {
                self.meter.terminals += 1;
                return Ok(());
            }
            self.complete()?;
            let in_use = self.advanced.iter().map(|(item, _)| item.origin);
            self.predictions
                .begin_set(in_use.fold(self.repetitions.last_origin, Ord::max));
        }
        self.predict();
        self.meter.terminals += 1;
        self.check_limits()
    }

    /// The forest, its root, and what they cost.
    #[inline]
    pub(super) fn finish(mut self) -> Result<(Graph<'t>, NodeId, Meter), Exceeded> {
        if self.meter.terminals == 0 {
            return Ok((self.graph, Graph::empty_node(self.tables.start), self.meter));
        }
        self.next = lookahead::END;
        self.complete()?;
        let root = self.predictions.all[PredictionId::ROOT].node;
        debug_assert!(root >= self.first_node_here, "the input is a sentence");
        self.shortcuts
            .expand(&mut self.graph, root, &mut self.meter)?;
        Ok((self.graph, root, self.meter))
    }

    #[inline(always)]
    fn position(&self) -> u32 {
        self.meter.terminals as u32
    }

    #[inline(always)]
    fn check_limits(&mut self) -> Result<(), Exceeded> {
        self.meter.check(|| {
            self.graph.make_room();
            self.predictions.make_room();
            grow_if_nearly_full(&mut self.shortcuts.steps);
            self.graph.memory()
                + self.predictions.memory()
                + bytes_of(&self.shortcuts.steps)
                + self.repetitions.memory()
        })
    }

    /// Makes every node that ends here.
    #[inline(always)]
    fn complete(&mut self) -> Result<(), Exceeded> {
        self.first_node_here = NodeId::new(self.graph.len());
        if !self.repetitions.all_go_on(self.next) {
            self.end_repetitions();
        }
        while let Some((item, terminal)) = self.scanned.pop() {
            self.advance(item, terminal);
        }
        while let Some(id) = self.completed.pop() {
            let prediction = self.predictions.all[id];
            let (step, child) = (prediction.shortcut, prediction.node);
            if step != StepId::NONE {
                let top = self.shortcuts.steps[step].top;
                self.derive(top, Derivation::Deferred { step, child });
                continue;
            }
            let mut place = prediction.waiting;
            while let Some(&Waiting { item, next }) = self.predictions.waiting.get(place.index()) {
                self.advance(item, child);
                place = next;
            }
            self.check_limits()?;
        }
        Ok(())
    }

    /// Moves the item's dot over `child`.
    #[inline(always)]
    fn advance(&mut self, item: Item, child: NodeId) {
        self.meter.work += 2;
        if item.awaits_right_child() {
            return self.finish_item(item, child);
        }
        let item = Item {
            left: child,
            ..item
        };
        let production = self.tables.production(item.production);
        let right = production.right();
        if production.left() == production.head() && self.open_repetition(item) {
            return;
        }
        if self.tables.symbol(right).first() & self.next != 0 {
            self.advanced.push((item, right));
        }
        if self.tables.symbol(right).is_nullable() {
            self.finish_item(item, Graph::empty_node(right));
        }
    }

    #[inline(always)]
    fn finish_item(&mut self, item: Item, right: NodeId) {
        let family = Family {
            production: item.production,
            left: item.left,
            right,
        };
        self.derive(item.origin, Derivation::Family(family));
    }

    /// Notes one way in which a predicted symbol ends here.
    #[inline(always)]
    fn derive(&mut self, id: PredictionId, derivation: Derivation) {
        let prediction = &mut self.predictions.all[id];
        if prediction.node >= self.first_node_here {
            self.graph.add(prediction.node, derivation);
        } else if prediction.follow & self.next != 0 {
            prediction.node = self.graph.add_node(prediction.start, derivation);
            self.completed.push(id);
        }
    }

    /// Tries to set the item `H -> H • X` aside as a [`Repetition`].
    #[inline(always)]
    fn open_repetition(&mut self, item: Item) -> bool {
        let production = self.tables.production(item.production);
        let head = self.tables.symbol(production.head());
        let unit_chain = self.tables.symbol(production.right()).unit_chain();
        if unit_chain & self.next == 0
            || head.role() != Role::Helper
            || head.cycle() != 0
            || !self.tables.has_exact_masks()
        {
            return false;
        }
        let may_follow = (self.predictions).follow_besides(item.origin, item.production);
        let (from, stay) = (self.position(), unit_chain & !may_follow);
        if stay != 0 {
            self.repetitions.open(Repetition { item, from, stay });
        }
        stay != 0
    }

    #[cfg_attr(debug_assertions, inline)]
    fn end_repetitions(&mut self) {
        let looked_at = (self.repetitions).end(self.next, &mut self.ended_repetitions);
        self.meter.work += looked_at as u64;
        while let Some(Repetition { item, from, .. }) = self.ended_repetitions.pop() {
            let repeated = self.tables.production(item.production).right();
            let mut right = self.graph.unit_chain_node(repeated);
            if from + 1 < self.position() {
                let family = Family {
                    production: item.production,
                    left: self.graph.filler(),
                    right,
                };
                right = self.graph.add_node(from, Derivation::Family(family));
            }
            self.finish_item(item, right);
        }
    }

    /// Predicts all that the advanced items lead to.
    #[inline(always)]
    fn predict(&mut self) {
        let tables = self.tables;
        while let Some((item, symbol)) = self.advanced.pop() {
            self.expect(item, symbol);
        }
        let mut has_right_recursion = false;
        let mut origin = self.predictions.first_here;
        while let Some(prediction) = self.predictions.all.get(origin.index()) {
            let symbol = tables.symbol(prediction.symbol);
            has_right_recursion |= symbol.is_right_recursive();
            self.meter.work += symbol.productions().len() as u64;
            for production in symbol.productions() {
                let children = tables.production(production);
                let (left, right) = (children.left(), children.right());
                let item = |left| Item {
                    origin,
                    production,
                    left,
                };
                if tables.symbol(left).first() & self.next != 0 {
                    self.expect(item(NodeId::NONE), left);
                }
                if tables.symbol(left).is_nullable()
                    && tables.symbol(right).first() & self.next != 0
                {
                    self.expect(item(Graph::empty_node(left)), right);
                }
            }
            origin.0 += 1;
        }
        if has_right_recursion {
            self.add_shortcuts();
        }
    }

    /// Scans `symbol` if it can only be the next terminal, and else predicts it.
    #[inline(always)]
    fn expect(&mut self, item: Item, symbol: SymbolId) {
        if self.tables.symbol(symbol).unit_chain() & self.next == 0 {
            self.predictions.wait(item, symbol, self.position());
        } else if self.tables.confirms(symbol, self.class) {
            let child = self.graph.unit_chain_node(symbol);
            self.scanned.push((item, child));
        }
    }

    /// Gives Leo's shortcut to each new prediction that can do nothing but complete one other.
    #[cfg_attr(debug_assertions, inline)]
    fn add_shortcuts(&mut self) {
        let (all, steps) = (&mut self.predictions.all, &mut self.shortcuts.steps);
        let recurs = |symbol| self.tables.symbol(symbol).is_right_recursive();
        // The root needs a node of its own.
        for index in self.predictions.first_here.index().max(1)..all.len() {
            let Waiting { item, next } = self.predictions.waiting[all[index].waiting];
            let outer = all[item.origin];
            if next == WaitingId::NONE
                && item.awaits_right_child()
                && recurs(all[index].symbol)
                && recurs(outer.symbol)
            {
                all[index].shortcut = StepId::new(steps.len());
                let top = (steps.get(outer.shortcut.index())).map_or(item.origin, |step| step.top);
                steps.push(Step {
                    production: item.production,
                    left: item.left,
                    start: outer.start,
                    up: outer.shortcut,
                    top,
                });
            }
        }
    }
}
