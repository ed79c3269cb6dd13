//! Earley's sets, stored as the symbols predicted at each position and the items that wait for them.
//!
//! An item points straight at the prediction of its own head, which stands for its origin.
//! So completing a symbol needs no search.

use alloc::vec;
use alloc::vec::Vec;
use core::mem;

use super::graph::NodeId;
use super::leo::StepId;
use crate::format::SymbolId;
use crate::format::trees::{ProductionId, TreeTables};
use crate::limits::{bytes_of, grow_if_nearly_full};

/// How many items are consulted on what can follow a repetition.
const CONTEXT: usize = 12;

crate::id! {
    /// A place in [`Predictions::all`].
    pub(super) struct PredictionId;
}

impl PredictionId {
    /// The start symbol, at the start of the input.
    pub(super) const ROOT: Self = Self(0);
}

crate::id! {
    /// A place in [`Predictions::waiting`].
    pub(super) struct WaitingId;
}

/// A symbol predicted at one position.
#[derive(Clone, Copy)]
pub(super) struct Prediction {
    pub(super) symbol: SymbolId,
    /// The number of terminals before it.
    pub(super) start: u32,
    /// The list of the items that wait for it.
    pub(super) waiting: WaitingId,
    /// What can follow it, as far as those items tell.
    pub(super) follow: u64,
    /// The node that last completed it, or an unplaced one if none has.
    pub(super) node: NodeId,
    /// Leo's shortcut, or `NONE`.
    pub(super) shortcut: StepId,
}

/// An Earley item: a production with the dot before its left or its right child.
#[derive(Clone, Copy)]
pub(super) struct Item {
    /// The prediction of the production's head.
    pub(super) origin: PredictionId,
    pub(super) production: ProductionId,
    /// The node of the left child, or `NONE` while the dot is before it.
    pub(super) left: NodeId,
}

impl Item {
    #[inline(always)]
    pub(super) fn awaits_right_child(self) -> bool {
        self.left != NodeId::NONE
    }
}

/// An item in a prediction's list.
#[derive(Clone, Copy)]
pub(super) struct Waiting {
    pub(super) item: Item,
    /// `NONE` at the end.
    pub(super) next: WaitingId,
}

/// Where the predictions and items of one position begin.
#[derive(Clone, Copy)]
struct SetStart {
    prediction: PredictionId,
    waiting: WaitingId,
}

pub(super) struct Predictions<'t> {
    tables: &'t TreeTables<'t>,
    pub(super) all: Vec<Prediction>,
    pub(super) waiting: Vec<Waiting>,
    /// The first prediction of the current position.
    pub(super) first_here: PredictionId,
    /// For each position after the first that still has predictions.
    sets: Vec<SetStart>,
    /// Each symbol's latest prediction. That may have been dropped since, and its place reused.
    latest: Vec<PredictionId>,
}

impl<'t> Predictions<'t> {
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn new(tables: &'t TreeTables<'t>) -> Self {
        Self {
            tables,
            all: vec![Prediction {
                symbol: tables.start,
                start: 0,
                waiting: WaitingId::NONE,
                follow: tables.symbol(tables.start).follow(),
                node: NodeId(0),
                shortcut: StepId::NONE,
            }],
            waiting: Vec::new(),
            first_here: PredictionId::ROOT,
            sets: Vec::new(),
            latest: vec![PredictionId::ROOT; tables.symbols.len()],
        }
    }

    /// An item points only at its own and earlier sets, so all after the last in use can go.
    #[inline(always)]
    pub(super) fn begin_set(&mut self, last_used: PredictionId) {
        while let Some(set) = self.sets.pop_if(|set| set.prediction > last_used) {
            self.all.truncate(set.prediction.index());
            self.waiting.truncate(set.waiting.index());
        }
        self.first_here = PredictionId::new(self.all.len());
        self.sets.push(SetStart {
            prediction: self.first_here,
            waiting: WaitingId::new(self.waiting.len()),
        });
    }

    /// Predicts `symbol` at the current position, which is `start`, and has `item` wait for it.
    #[inline(always)]
    pub(super) fn wait(&mut self, item: Item, symbol: SymbolId, start: u32) {
        debug_assert!(item.origin.index() < self.all.len());
        let tables = self.tables;
        let right = tables.symbol(tables.production(item.production).right());
        let follow = if item.awaits_right_child() || right.is_nullable() {
            tables.symbol(symbol).follow()
        } else {
            right.first()
        };
        let waiting = WaitingId::new(self.waiting.len());
        let latest = &mut self.latest[symbol];
        let next = match self.all.get_mut(latest.index()) {
            Some(known) if *latest >= self.first_here && known.symbol == symbol => {
                known.follow |= follow;
                mem::replace(&mut known.waiting, waiting)
            }
            _ => {
                *latest = PredictionId::new(self.all.len());
                self.all.push(Prediction {
                    symbol,
                    start,
                    waiting,
                    follow,
                    node: NodeId(0),
                    shortcut: StepId::NONE,
                });
                WaitingId::NONE
            }
        };
        self.waiting.push(Waiting { item, next });
    }

    /// At least all that can follow a prediction, other than through its own production `except`.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn follow_besides(&self, id: PredictionId, except: ProductionId) -> u64 {
        self.follow_within(id, except, &mut { CONTEXT })
    }

    /// Recurses at most `budget` deep.
    #[cfg_attr(debug_assertions, inline)]
    fn follow_within(&self, id: PredictionId, except: ProductionId, budget: &mut usize) -> u64 {
        let (tables, at_most) = (self.tables, self.all[id].follow);
        let (mut follow, mut place) = (0, self.all[id].waiting);
        while let Some(&Waiting { item, next }) = self.waiting.get(place.index()) {
            let Some(less) = budget.checked_sub(1) else {
                return at_most;
            };
            (*budget, place) = (less, next);
            let right = tables.symbol(tables.production(item.production).right());
            if !item.awaits_right_child() && (item.production, item.origin) != (except, id) {
                follow |= right.first();
            }
            if item.awaits_right_child() || right.is_nullable() {
                follow |= self.follow_within(item.origin, ProductionId::NONE, budget);
            }
        }
        follow & at_most
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn memory(&self) -> usize {
        bytes_of(&self.all) + bytes_of(&self.waiting) + bytes_of(&self.sets)
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn make_room(&mut self) {
        grow_if_nearly_full(&mut self.all);
        grow_if_nearly_full(&mut self.waiting);
        grow_if_nearly_full(&mut self.sets);
    }
}
