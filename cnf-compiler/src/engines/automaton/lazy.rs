//! The states of a grammar's automaton, made only as they are asked for.

use super::budget::OverBudget;
use super::corners::Corners;
use super::derive::Deriver;
use super::stacks::SetId;
use crate::base::classes::Classes;
use crate::grammar::{Grammar, Indexed};

/// No stack is ever cut, so there may be infinitely many states.
///
/// Two texts that lead to the same state have the same continuations.
pub struct Derivatives<'c> {
    deriver: Deriver<'c>,
    classes: &'c Classes,
    /// The last state that was stepped from, and its derivatives.
    last: (SetId, Box<[SetId]>),
}

impl Derivatives<'_> {
    /// Lends `job` the states of `cnf`, which must be the result of [`Grammar::normalize`].
    pub fn with<T>(cnf: &Grammar, budget: usize, job: impl FnOnce(&mut Derivatives<'_>) -> T) -> T {
        let cnf = Indexed::new(cnf);
        job(&mut Derivatives {
            deriver: Deriver::new(Corners::frames(&cnf), budget),
            classes: &cnf.classes,
            last: (SetId::NONE, Box::default()),
        })
    }

    /// The state before any input.
    pub fn start(&self) -> SetId {
        self.deriver.start
    }

    /// Takes constant time if the last call was about the same state.
    pub fn after(&mut self, state: SetId, terminal: u32) -> Result<SetId, OverBudget> {
        if self.last.0 != state {
            self.last = (state, self.deriver.row(state)?);
        }
        Ok(self.last.1[self.classes.class_of(terminal)])
    }

    /// Whether the texts that lead to `state` are sentences.
    pub fn accepts(&self, state: SetId) -> bool {
        self.deriver.stacks.sets[state].accepts
    }

    /// The height of the state's tallest stack. [`after`](Self::after) recurses that deep.
    pub fn height(&self, state: SetId) -> u32 {
        self.deriver.stacks.sets[state].height
    }
}
