//! What threads are made of.
//!
//! A *thread* is all that remains to be done inside the innermost called goal: a list of steps,
//! of which the first is current and each later one waits for an inlined goal to end.

use cnf_runtime::__private::goals::{Climb, CornerId, GoalId};
use cnf_runtime::format::SymbolId;
use cnf_runtime::format::trees::ProductionId;

cnf_runtime::id! {
    /// Equal threads have one number.
    pub(super) struct ThreadId;
}

#[derive(Clone, Copy)]
pub(super) enum Step {
    /// Take a seed of the goal.
    Begin(GoalId),
    /// Make a move, with this corner in hand.
    Hold(GoalId, CornerId),
    /// Read the right child of one of the corner's pairs.
    ReadOn(GoalId, CornerId),
    /// Do what this climb does to the tree.
    Climb(GoalId, Climb),
    /// End the goal as this symbol.
    Finish(GoalId, SymbolId),
    /// Hand this symbol to the step that waits.
    Deliver(SymbolId),
    Accept,

    /// Waits for the right child of one of the corner's pairs.
    AwaitRight(GoalId, CornerId),
    /// The same, while nothing has been read of a child that is repeated, and so may not be empty.
    AwaitProgress(GoalId, CornerId),
    /// Waits only to deliver this symbol in turn, so that right recursion makes no longer thread.
    Forward(SymbolId),
    /// Waits to return from this called goal.
    Return(GoalId),
}

impl Step {
    /// Tells apart the threads that begin with a step.
    pub(super) fn key(self, rest: ThreadId) -> [u32; 5] {
        let (kind, first, second, third) = match self {
            Self::Begin(goal) => (0, goal.0, 0, 0),
            Self::Hold(goal, corner) => (1, goal.0, corner.0, 0),
            Self::ReadOn(goal, corner) => (2, goal.0, corner.0, 0),
            Self::Climb(
                goal,
                Climb {
                    production: ProductionId(production),
                    head,
                },
            ) => (3, goal.0, head.0, production),
            Self::Finish(goal, symbol) => (4, goal.0, symbol.0, 0),
            Self::Deliver(symbol) => (5, symbol.0, 0, 0),
            Self::Accept => (6, 0, 0, 0),
            Self::AwaitRight(goal, corner) => (7, goal.0, corner.0, 0),
            Self::AwaitProgress(goal, corner) => (8, goal.0, corner.0, 0),
            Self::Forward(symbol) => (9, symbol.0, 0, 0),
            Self::Return(goal) => (10, goal.0, 0, 0),
        };
        [kind, first, second, third, rest.0]
    }
}
