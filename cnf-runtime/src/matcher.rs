//! Recognition of input that comes in pieces.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use crate::error::Position;
use crate::machine::{Machine, Recognizer};
use crate::{Error, Expected, Input, Limits};

/// A recognizer that takes its input in pieces. The answers do not depend on where it is cut.
///
/// It keeps no copy of the text, but for a word or token that is under way. On an automaton its memory follows the depth of nesting;
/// on CYK it can grow with the input. A clone costs as much.
///
/// ```
/// cnf_grammar::grammar! { S -> '(' S ')' | o; }
///
/// let mut matcher = Recognizer::matcher();
/// matcher.feed("((o")?;
/// assert_eq!(matcher.expected().to_string(), "')'");
/// assert!(matcher.clone().feed("o").is_err());
/// matcher.feed("))")?;
/// assert!(matcher.is_complete());
/// # Ok::<(), cnf_grammar::Error>(())
/// ```
pub struct Matcher<'t, I: ?Sized = str> {
    machine: Machine<'t>,
    /// The end of what the machine has read.
    position: Position,
    /// The text that the scanner has held back, since the next piece may continue it.
    pending: Vec<u8>,
    error: Option<Error>,
    input: PhantomData<fn(&I)>,
}

impl<I: ?Sized> Clone for Matcher<'_, I> {
    fn clone(&self) -> Self {
        Self {
            machine: self.machine.clone(),
            pending: self.pending.clone(),
            error: self.error.clone(),
            ..*self
        }
    }
}

impl<'t> Recognizer<'t> {
    /// Backs [`Grammar::matcher_with`](crate::Grammar::matcher_with).
    pub fn matcher<I: Input + ?Sized>(self, limits: Limits) -> Matcher<'t, I> {
        let mut machine = Machine::new(self, limits);
        machine.scanner.set_open(true);
        Matcher {
            position: Position::start(machine.scanner.alphabet),
            machine,
            input: PhantomData,
            pending: Vec::new(),
            error: None,
        }
    }
}

impl<'t, I: Input + ?Sized> Matcher<'t, I> {
    /// Reads the next piece, in the time that `check` takes for it.
    ///
    /// Under `words`, a word is judged once white space follows it, or by [`finish`](Self::finish).
    /// Under `tokens`, a token is judged once the text after it shows where it ends.
    /// Under `bytes`, a piece may end inside a character.
    ///
    /// # Errors
    ///
    /// If no sentence starts with the input so far, or past a limit. Positions count from the
    /// first piece. Every later call returns the same error, so try a piece on a clone.
    pub fn feed(&mut self, piece: &I) -> Result<(), Error> {
        if self.error.is_none() {
            self.error = self.read(piece.as_ref()).err();
        }
        self.error.clone().map_or(Ok(()), Err)
    }

    /// Whether the input so far is a sentence. False once `feed` has returned an error.
    pub fn is_complete(&self) -> bool {
        self.settled().is_ok_and(|machine| machine.is_complete())
    }

    /// What `check` gives for the input so far. More can still be fed afterwards.
    ///
    /// # Errors
    ///
    /// If the input so far is no sentence, or `feed` has returned an error.
    pub fn finish(&self) -> Result<(), Error> {
        self.settled()?.finish(&self.pending, self.position)
    }

    /// What can come next; after an error, what could have come in its place.
    ///
    /// If the input stops inside a word or a token that does not fit as it stands, these are the
    /// words that begin like it, in any ASCII case, and the token that it is the beginning of.
    pub fn expected(&self) -> Expected {
        match self.settled() {
            Ok(machine) => machine.expected(),
            Err(error) if self.error.is_some() => error.expected().clone(),
            Err(error) => (error.expected().clone())
                .completing(error.found().unwrap_or_default(), error.unfinished()),
        }
    }

    fn read(&mut self, piece: &[u8]) -> Result<(), Error> {
        let is_continued = !self.pending.is_empty();
        if is_continued {
            self.pending.extend_from_slice(piece);
        }
        let text = if is_continued { &self.pending } else { piece };
        self.machine.read(text, self.position)?;
        let done;
        (done, self.position) = self.machine.forget(text, self.position);
        if is_continued {
            self.pending.drain(..done);
        } else {
            self.pending.extend_from_slice(&piece[done..]);
        }
        Ok(())
    }

    /// The machine as it would be if the input ended here.
    fn settled(&self) -> Result<Cow<'_, Machine<'t>>, Error> {
        if let Some(error) = &self.error {
            return Err(error.clone());
        }
        let mut machine = Cow::Borrowed(&self.machine);
        // An ANTLR lexer can make a token of the empty input.
        if !self.pending.is_empty() || self.position.offset == 0 {
            machine.to_mut().scanner.set_open(false);
            machine.to_mut().read(&self.pending, self.position)?;
        }
        Ok(machine)
    }
}

impl<I: ?Sized> fmt::Debug for Matcher<'_, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matcher")
            .field("offset", &self.position.offset)
            .field("error", &self.error)
            .finish_non_exhaustive()
    }
}
