//! The one way in which an engine gets its terminals.

use super::{Cursor, Token};
use crate::format::alphabet::Alphabet;
use crate::limits::Exceeded;

/// Cuts one input into terminals. Every call must be given the same text, or a longer one.
#[derive(Clone)]
pub(crate) struct Scanner<'t> {
    pub(crate) alphabet: &'t Alphabet<'t>,
    /// An engine that reads a direct alphabet's bytes itself moves the offset itself.
    pub(crate) cursor: Cursor,
}

impl<'t> Scanner<'t> {
    /// For a whole input.
    #[inline]
    pub(crate) fn new(alphabet: &'t Alphabet<'t>) -> Self {
        Self {
            alphabet,
            cursor: Cursor::START,
        }
    }

    /// Says whether more text may follow. While it may, a terminal that could grow is held back.
    pub(crate) fn set_open(&mut self, is_open: bool) {
        self.cursor.is_open = is_open;
    }

    /// The next terminal. Text that is no terminal comes as one of the stray class.
    #[inline(always)]
    pub(crate) fn next(&mut self, text: &[u8]) -> Option<Token> {
        self.alphabet.next(text, &mut self.cursor)
    }

    /// Forgets the text that has been read, and returns its length. The caller drops it too.
    pub(crate) fn forget(&mut self) -> usize {
        core::mem::take(&mut self.cursor.offset)
    }
}

/// Why an engine stopped before the end of its text.
pub(crate) enum Stop {
    /// No sentence goes on with this terminal. The engine is as it was before it.
    Rejected(Token),
    Exceeded {
        offset: usize,
        limit: Exceeded,
    },
}
