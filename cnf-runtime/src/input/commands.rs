//! The part of the lexer that needs memory: ANTLR's commands, and tokens that nest.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use super::Cursor;
use super::lexer::{Reached, Search};
use super::nesting::{Nesting, Outcome};
use crate::format::alphabet::Alphabet;
use crate::format::lexer::{Lexer, ModeChange, STOP};

/// How many empty tokens may set or push a mode at one place. Any more are going round in circles.
const MOST_EMPTY: usize = 64;

/// What a [`Cursor`] cannot hold. Like it, this belongs to one input.
#[derive(Clone, Default)]
pub(crate) struct Commands {
    /// The modes to go back to.
    modes: Vec<usize>,
    /// The token that `more` has begun: its bytes before the cursor, and whether it is hidden.
    begun: Option<(usize, bool)>,
    /// Whether a token has been finished. If that ended the input, ANTLR looks for no further one.
    has_finished: bool,
    /// The empty tokens since the last that had any text, less those that only pop.
    empty_tokens: usize,
    nesting: Option<Box<Nesting>>,
    /// The limit of steps that a nesting token ran into.
    pub(super) exceeded: Option<u64>,
}

impl Commands {
    /// Whether the next token can be read without any of this, if it has no command.
    pub(super) fn is_plain(&self) -> bool {
        let is_searching = (self.nesting.as_ref()).is_some_and(|nesting| nesting.search.is_some());
        self.begun.is_none() && self.empty_tokens == 0 && !is_searching
    }

    /// The bytes before the cursor that belong to a token that is still to come.
    pub(super) fn held(&self) -> usize {
        self.begun.map_or(0, |(length, _)| length)
    }

    /// Like [`Lexer::longest_match`], but runs the token's commands.
    ///
    /// A piece of a longer token, and a hidden token made of pieces, come with a start state.
    pub(super) fn next(
        &mut self,
        lexer: &Lexer<'_>,
        text: &[u8],
        cursor: &mut Cursor,
        reads_bytes: bool,
    ) -> Option<Reached> {
        if !lexer.needs_memory {
            return lexer.longest_match(text, cursor, reads_bytes);
        }
        let is_at_end = cursor.offset == text.len();
        if is_at_end
            && ((self.has_finished && self.begun.is_none()) || self.empty_tokens > MOST_EMPTY)
        {
            return None;
        }
        let mut search = self.search(lexer, text, cursor, reads_bytes)?;
        let state = lexer.empty_tokens.get(cursor.lexing.mode) as u16;
        // Elsewhere an empty token that leaves the mode as it is would be matched for ever.
        if let (None, Some(kind), None) = (search.longest, lexer.kind(state), self.exceeded)
            && (is_at_end || lexer.mode_changes.get(kind as usize).len() > 0)
            && self.empty_tokens <= MOST_EMPTY
        {
            search.longest = Some(Reached { state, length: 0 });
        }
        if is_at_end && search.longest.is_none() {
            return None;
        }
        let piece = lexer.take(search, text, cursor, reads_bytes);
        Some(self.run(lexer, piece, cursor))
    }

    /// The kind of the next token that is not dropped, or `u32::MAX` for text that is none.
    pub(crate) fn next_kind(
        &mut self,
        alphabet: &Alphabet<'_>,
        text: &[u8],
        cursor: &mut Cursor,
    ) -> Option<u32> {
        let lexer = &alphabet.lexer;
        loop {
            let state = self.next(lexer, text, cursor, alphabet.reads_bytes)?.state;
            match lexer.kind(state) {
                Some(kind) if !lexer.kinds.get(kind as usize).is_dropped() => return Some(kind),
                None if state == STOP => return Some(u32::MAX),
                _ => {}
            }
        }
    }

    /// The terminals with which the last search could have gone on. It found no token, and its
    /// DFA stopped in `state`. The ranges are in no order, and may overlap.
    pub(super) fn continuations(&self, lexer: &Lexer<'_>, state: u16) -> Vec<Range<u32>> {
        let nesting = (self.nesting.as_ref()).filter(|_| lexer.has_overflowed(state));
        let mut ranges = nesting.map_or(Vec::new(), |nesting| nesting.continuations(lexer));
        if nesting.is_none_or(|nesting| !nesting.has_passed_dfa) {
            let intervals = lexer.intervals.iter();
            for (interval, next) in intervals.clone().zip(intervals.skip(1)) {
                if lexer.step(state, lexer.column_of(interval.first()), false) != STOP {
                    ranges.push(interval.first()..next.first());
                }
            }
        }
        ranges
    }

    fn search(
        &mut self,
        lexer: &Lexer<'_>,
        text: &[u8],
        cursor: &mut Cursor,
        reads_bytes: bool,
    ) -> Option<Search> {
        let search = match self
            .nesting
            .as_mut()
            .and_then(|nesting| nesting.search.take())
        {
            Some(search) => search,
            None => lexer.search(text, cursor, reads_bytes)?,
        };
        if !lexer.has_overflowed(search.head.state) {
            return Some(search);
        }
        match self
            .nesting
            .get_or_insert_default()
            .resume(search, lexer, text, cursor, reads_bytes)
        {
            Outcome::Found(search) => Some(search),
            Outcome::Waiting => None,
            Outcome::GaveUp(limit) => {
                self.exceeded = Some(limit);
                Some(Search {
                    longest: None,
                    ..search
                })
            }
        }
    }

    /// Runs the commands of the piece that ends at the cursor.
    fn run(&mut self, lexer: &Lexer<'_>, piece: Reached, cursor: &mut Cursor) -> Reached {
        let (held, mut is_hidden) = self.begun.take().unwrap_or_default();
        let mut token = Reached {
            length: held + piece.length,
            ..piece
        };
        self.has_finished = true;
        let Some(kind) = lexer.kind(piece.state) else {
            return token;
        };
        let depth = self.modes.len();
        let has_mode = self.change_mode(lexer, kind, &mut cursor.lexing.mode);
        if piece.length > 0 {
            self.empty_tokens = 0;
        } else if self.modes.len() >= depth {
            self.empty_tokens += 1;
        }
        if has_mode.is_none() {
            token.state = STOP;
            return token;
        }
        let kind = lexer.kinds.get(kind as usize);
        is_hidden |= kind.is_hidden();
        if kind.is_piece() {
            self.begun = Some((token.length, is_hidden));
        }
        if kind.is_piece() || is_hidden {
            token.state = lexer.start(0);
        }
        token
    }

    /// `None` if there is no mode left to go back to.
    fn change_mode(&mut self, lexer: &Lexer<'_>, kind: u32, mode: &mut usize) -> Option<()> {
        for change in lexer.mode_changes.get(kind as usize).iter() {
            *mode = match change {
                ModeChange::Set(next) => next as usize,
                ModeChange::Push(next) => {
                    self.modes.push(*mode);
                    next as usize
                }
                ModeChange::Pop => self.modes.pop()?,
            };
        }
        Some(())
    }
}
