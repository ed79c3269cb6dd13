//! One face for both engines, so that errors and matchers are written once.

use alloc::boxed::Box;

use crate::automaton::{Automaton, Pushdown};
use crate::cyk::{Chart, Cyk};
use crate::error::{Cause, Position};
use crate::format::alphabet::Alphabet;
use crate::input::{Scanner, Stop};
use crate::{Error, Expected, Limits};

/// The tables of either engine.
#[derive(Clone, Copy)]
pub enum Recognizer<'t> {
    /// A DFA or a PDA.
    Automaton(&'t Automaton<'t>),
    /// CYK.
    Cyk(&'t Cyk<'t>),
}

impl<'t> Automaton<'t> {
    /// These tables, as one engine among others.
    pub fn recognizer(&'t self) -> Recognizer<'t> {
        Recognizer::Automaton(self)
    }
}

impl<'t> Cyk<'t> {
    /// These tables, as one engine among others.
    pub fn recognizer(&'t self) -> Recognizer<'t> {
        Recognizer::Cyk(self)
    }
}

impl Recognizer<'_> {
    /// Backs [`Grammar::check_with`](crate::Grammar::check_with).
    pub fn check(self, input: &str, limits: Limits) -> Result<(), Error> {
        let input = input.as_bytes();
        if matches!(self, Self::Automaton(tables) if tables.accepts(input)) {
            return Ok(());
        }
        let mut machine = Machine::new(self, limits);
        machine.read(input, Position::START)?;
        machine.finish(|| Position::START.after(input))
    }
}

/// A scanner and an engine in the middle of their input.
#[derive(Clone)]
pub(crate) struct Machine<'t> {
    pub(crate) scanner: Scanner<'t>,
    engine: Running<'t>,
}

#[derive(Clone)]
enum Running<'t> {
    Automaton(Pushdown<'t>),
    Cyk(Box<Chart<'t>>),
}

impl<'t> Machine<'t> {
    pub(crate) fn new(recognizer: Recognizer<'t>, limits: Limits) -> Self {
        let (alphabet, engine): (&Alphabet<'_>, _) = match recognizer {
            Recognizer::Automaton(tables) => {
                (&tables.alphabet, Running::Automaton(Pushdown::new(tables)))
            }
            Recognizer::Cyk(tables) => (
                &tables.alphabet,
                Running::Cyk(Box::new(Chart::new(tables, limits))),
            ),
        };
        Self {
            scanner: Scanner::new(alphabet),
            engine,
        }
    }

    /// Reads all that the scanner gives. `start` is where `text` lies in the input.
    pub(crate) fn read(&mut self, text: &[u8], start: Position) -> Result<(), Error> {
        let outcome = match &mut self.engine {
            Running::Automaton(pushdown) => pushdown.read(&mut self.scanner, text),
            Running::Cyk(chart) => chart.read(&mut self.scanner, text),
        };
        outcome.map_err(|stop| match stop {
            Stop::Exceeded { offset, limit } => Error::limit(start.after(&text[..offset]), limit),
            Stop::Rejected(token) => {
                let found = str::from_utf8(&text[token.start..token.end]).unwrap_or_default();
                let cause = if self.scanner.alphabet.is_direct() {
                    found.chars().next().map_or(Cause::End, Cause::Char)
                } else {
                    Cause::Word(found.into())
                };
                Error::new(start.after(&text[..token.start]), self.expected(), cause)
            }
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
        match &self.engine {
            Running::Automaton(pushdown) => pushdown.is_complete(),
            Running::Cyk(chart) => chart.is_complete(),
        }
    }

    pub(crate) fn expected(&self) -> Expected {
        match &self.engine {
            Running::Automaton(pushdown) => pushdown.expected(),
            Running::Cyk(chart) => chart.expected(),
        }
    }
}
