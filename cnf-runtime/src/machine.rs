//! One face for both engines, so that errors and matchers are written once.

use alloc::boxed::Box;

use crate::automaton::{Automaton, Pushdown};
use crate::cyk::{Chart, Cyk};
use crate::error::{LastToken, Position};
use crate::format::alphabet::Alphabet;
use crate::input::{Scanner, Stop, Token};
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
    #[inline]
    pub fn check(self, input: &(impl AsRef<[u8]> + ?Sized), limits: Limits) -> Result<(), Error> {
        self.check_bytes(input.as_ref(), limits)
    }

    fn check_bytes(self, input: &[u8], limits: Limits) -> Result<(), Error> {
        // Only a direct alphabet has a faster loop than the one that tracks errors.
        if matches!(self, Self::Automaton(tables) if tables.alphabet.is_direct() && tables.accepts(input))
        {
            return Ok(());
        }
        self.check_slowly(input, limits)
    }

    /// The same, for an input that is likely to be rejected. It tracks what an error needs.
    pub fn check_slowly(self, input: &[u8], limits: Limits) -> Result<(), Error> {
        let mut machine = Machine::new(self, limits);
        let start = Position::start(machine.scanner.alphabet);
        machine.read(input, start)?;
        machine.finish(input, start)
    }
}

/// A scanner and an engine in the middle of their input.
#[derive(Clone)]
pub(crate) struct Machine<'t> {
    pub(crate) scanner: Scanner<'t>,
    engine: Running<'t>,
    /// The last token of the text that has been forgotten.
    forgotten_token: Option<LastToken>,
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
            forgotten_token: None,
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
                let (scanner, expected) = (&self.scanner, self.expected());
                Error::rejected(
                    scanner.alphabet,
                    start,
                    text,
                    token,
                    expected,
                    scanner.unfinished(),
                )
                .following(self.describe(
                    scanner.last_token_but_one(),
                    text,
                    start,
                ))
            }
        })
    }

    /// Forgets the text that has been read. Returns its length, and the position after it.
    pub(crate) fn forget(&mut self, text: &[u8], start: Position) -> (usize, Position) {
        let (offset, position) = match self.scanner.last_token() {
            Some(token) => (self.forgotten_token.get_or_insert_default()).set(token, text, start),
            None => (0, start),
        };
        let length = self.scanner.forget();
        (length, position.after(&text[offset..length]))
    }

    /// The verdict if the input ends with `text`, which has been read and lies at `start`.
    pub(crate) fn finish(&self, text: &[u8], start: Position) -> Result<(), Error> {
        if self.is_complete() {
            return Ok(());
        }
        Err(Error::early_end(start.after(text), self.expected())
            .blaming(self.scanner.unfinished())
            .following(self.describe(self.scanner.last_token(), text, start)))
    }

    /// Describes a token of `text`, or without one, the last that came before `text`.
    fn describe(&self, token: Option<Token>, text: &[u8], start: Position) -> Option<LastToken> {
        let Some(token) = token else {
            return self.forgotten_token.clone();
        };
        let mut last = LastToken::default();
        last.set(token, text, start);
        Some(last)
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
