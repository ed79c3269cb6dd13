//! One face for both engines, so that errors and matchers are written once.

use alloc::boxed::Box;

use crate::alphabet::Alphabet;
use crate::automaton::{Automaton, Run};
use crate::cyk::{Chart, Cyk};
use crate::error::{Cause, Position};
use crate::limits::Exceeded;
use crate::{Error, Expected, Limits, Matcher};

/// The tables of either engine.
#[derive(Clone, Copy)]
pub enum Recognizer<'t> {
    /// A DFA or a PDA.
    Automaton(&'t Automaton<'t>),
    /// CYK.
    Cyk(&'t Cyk<'t>),
}

impl<'t> Recognizer<'t> {
    /// Backs [`Grammar::check_with`](crate::Grammar::check_with).
    pub fn check(self, input: &str, limits: Limits) -> Result<(), Error> {
        if matches!(self, Self::Automaton(tables) if tables.accepts(input)) {
            return Ok(());
        }
        let mut machine = Machine::new(self, limits);
        machine.read(input, Position::START)?;
        machine.finish(|| Position::START.after(input))
    }

    /// Backs [`Grammar::matcher_with`](crate::Grammar::matcher_with).
    pub fn matcher(self, limits: Limits) -> Matcher<'t> {
        Matcher::new(Machine::new(self, limits))
    }
}

/// Why an engine stopped before the end of its text, and at which byte.
pub(crate) struct Stop {
    pub(crate) offset: usize,
    /// `None` if the terminal there does not fit.
    pub(crate) exceeded: Option<Exceeded>,
}

/// An engine in the middle of its input. A terminal that does not fit leaves it unchanged.
#[derive(Clone)]
pub(crate) enum Machine<'t> {
    Automaton(Run<'t>),
    Cyk(Box<Chart<'t>>),
}

impl<'t> Machine<'t> {
    fn new(recognizer: Recognizer<'t>, limits: Limits) -> Self {
        match recognizer {
            Recognizer::Automaton(tables) => Self::Automaton(Run::new(tables)),
            Recognizer::Cyk(tables) => Self::Cyk(Box::new(Chart::new(tables, limits))),
        }
    }

    pub(crate) fn alphabet(&self) -> &'t Alphabet<'t> {
        match self {
            Self::Automaton(run) => &run.tables.alphabet,
            Self::Cyk(chart) => &chart.tables.alphabet,
        }
    }

    /// Reads whole terminals. `start` is where `text` lies in the input.
    pub(crate) fn read(&mut self, text: &str, start: Position) -> Result<(), Error> {
        let outcome = match self {
            Self::Automaton(run) => run.read(text),
            Self::Cyk(chart) => chart.read(text),
        };
        outcome.map_err(|Stop { offset, exceeded }| {
            let (before, rest) = text.split_at(offset);
            let (expected, cause) = match exceeded {
                Some(exceeded) => (Expected::default(), Cause::Limit(exceeded)),
                None if self.alphabet().vocabulary.is_used() => (
                    self.expected(),
                    Cause::Word(rest.split_whitespace().take(1).collect()),
                ),
                None => (
                    self.expected(),
                    rest.chars().next().map_or(Cause::End, Cause::Char),
                ),
            };
            Error::new(start.after(before), expected, cause)
        })
    }

    pub(crate) fn finish(&self, end: impl FnOnce() -> Position) -> Result<(), Error> {
        if self.is_complete() {
            Ok(())
        } else {
            Err(Error::new(end(), self.expected(), Cause::End))
        }
    }

    pub(crate) fn is_complete(&self) -> bool {
        match self {
            Self::Automaton(run) => run.is_complete(),
            Self::Cyk(chart) => chart.is_complete(),
        }
    }

    pub(crate) fn expected(&self) -> Expected {
        match self {
            Self::Automaton(run) => run.expected(),
            Self::Cyk(chart) => chart.expected(),
        }
    }
}
