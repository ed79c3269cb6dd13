//! The one way in which an engine gets its terminals.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use super::batch::Batch;
use super::{Cursor, Token};
use crate::format::ClassId;
use crate::format::alphabet::Alphabet;
use crate::limits::Exceeded;

/// Cuts one input into terminals. Every call must be given the same text, or a longer one.
#[derive(Clone)]
pub(crate) struct Scanner<'t> {
    pub(crate) alphabet: &'t Alphabet<'t>,
    /// An engine that reads a direct alphabet's bytes itself moves the offset itself.
    pub(crate) cursor: Cursor,
    /// Under `tokens`, those that are cut and not yet handed out.
    batch: Option<Box<Batch>>,
}

impl<'t> Scanner<'t> {
    /// For a whole input.
    #[inline]
    pub(crate) fn new(alphabet: &'t Alphabet<'t>) -> Self {
        Self {
            alphabet,
            cursor: Cursor::START,
            batch: alphabet
                .lexer
                .is_used()
                .then(|| Batch::new(&alphabet.lexer)),
        }
    }

    /// Says whether more text may follow. While it may, a terminal that could grow is held back.
    pub(crate) fn set_open(&mut self, is_open: bool) {
        self.cursor.is_open = is_open;
    }

    pub(crate) fn is_open(&self) -> bool {
        self.cursor.is_open
    }

    /// The next terminal. Text that is no terminal comes as one of the stray class.
    #[inline(always)]
    pub(crate) fn next(&mut self, text: &[u8]) -> Option<Token> {
        match &mut self.batch {
            Some(batch) => batch.next(self.alphabet, text, &mut self.cursor),
            None => self.alphabet.next(text, &mut self.cursor),
        }
    }

    /// Appends the terminals that are cut already, faster than `next` would give them.
    #[inline(always)]
    pub(crate) fn drain_into<T: From<Token>>(&mut self, terminals: &mut Vec<T>) {
        if let Some(batch) = &mut self.batch {
            terminals.extend(batch.drain().map(T::from));
        }
    }

    /// Under `tokens`, the last token that was handed out, if its text is not forgotten.
    pub(crate) fn last_token(&self) -> Option<Token> {
        self.batch.as_ref()?.last_token(0)
    }

    /// The same for the token before that one.
    pub(crate) fn last_token_but_one(&self) -> Option<Token> {
        self.batch.as_ref()?.last_token(1)
    }

    /// The token that the lexer began and gave up on, if an error should name one.
    pub(crate) fn unfinished(&self) -> Option<UnfinishedToken<'t>> {
        let commands = &self.batch.as_ref()?.commands;
        if let Some(steps) = commands.exceeded {
            return Some(UnfinishedToken::GaveUp(Exceeded::Work(steps)));
        }
        let (lexer, abandoned) = (&self.alphabet.lexer, self.cursor.lexing.abandoned?);
        let unfinished = lexer.unfinished.get(abandoned.state.into());
        let kind = Some(unfinished.kind() as usize).filter(|&kind| kind < lexer.kinds.len())?;
        let (name, kind) = (lexer.names.get(kind), lexer.kinds.get(kind));
        // The `&` of `&&`, or the `\r` of a line end, is better shown than named.
        if kind.is_literal()
            || (!unfinished.is_open_ended() && (kind.is_dropped() || abandoned.has_fallback))
        {
            None
        } else if abandoned.has_fallback {
            Some(UnfinishedToken::Runaway(name))
        } else {
            let continuations = commands.continuations(lexer, abandoned.state);
            Some(UnfinishedToken::Stray {
                name,
                continuations,
            })
        }
    }

    /// For `accepts`, which must not say no to an input that the lexer gave up on.
    #[track_caller]
    pub(crate) fn assert_within_limit(&self) {
        assert!(
            (self.batch.as_ref()).is_none_or(|batch| batch.commands.exceeded.is_none()),
            "a token that nests ran past the lexer's limit on work, so `accepts` has no answer; \
             call `check`, which returns this as an error"
        );
    }

    /// Forgets the text that has been read, and returns its length. The caller drops it too.
    ///
    /// Every token that is cut must have been handed out.
    pub(crate) fn forget(&mut self) -> usize {
        let mut held = 0;
        if let Some(batch) = &mut self.batch {
            (held, batch.previous) = (batch.commands.held(), None);
        }
        let length = core::mem::replace(&mut self.cursor.offset, held) - held;
        self.cursor.forgotten += length as u64;
        length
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

/// A token that was begun and not finished, by the name that errors give it.
pub(crate) enum UnfinishedToken<'t> {
    /// Its beginning was handed out as text that is no token.
    Stray {
        name: &'t str,
        /// The characters with which it could have gone on, in no order.
        continuations: Vec<Range<u32>>,
    },
    /// It ran to the end of the input, so a shorter token was taken, as `/` for `/*`.
    Runaway(&'t str),
    /// It nests in too many ways, and was handed out as text that is no token.
    GaveUp(Exceeded),
}

impl Alphabet<'_> {
    /// The class and the bytes of each terminal of a whole input.
    pub fn cut(&self, text: &[u8]) -> Vec<(ClassId, Range<usize>)> {
        let mut scanner = Scanner::new(self);
        core::iter::from_fn(|| scanner.next(text))
            .map(|token| (token.class, token.start..token.end))
            .collect()
    }
}
