//! The longest match, one token at a time, in linear time and without an allocator.
//!
//! To find the longest match, the DFA reads on past the last token that it has seen end. Done
//! afresh for each token, that is quadratic on input like a million `0` under `'0' | '0'* '1'`.
//! Reps's cure is to remember each state and position from which no token ended. Those pairs
//! lie on a few paths of the DFA, so [`Failed`] keeps only each path's current state, and steps
//! them all along with the input.

use super::{Cursor, utf8};
use crate::format::alphabet::class_at;
use crate::format::lexer::{Lexer, STOP};
use crate::format::nesting::END;

/// The most failed paths that are followed at once. One that finds no room may be read again.
const MOST_FAILED: usize = 256;

/// The states from which, at one place in the text, no token can be finished.
#[derive(Clone, Copy)]
struct Failed {
    states: [u16; MOST_FAILED],
    count: usize,
}

/// The lexer's part of a [`Cursor`].
#[derive(Clone, Copy)]
pub(super) struct Lexing {
    pub(super) mode: usize,
    /// The search at the cursor, if it ran out of text while more may follow.
    search: Option<Search>,
    /// The failed paths at the cursor, and at the head of the search.
    failed: Option<[Failed; 2]>,
    /// The first text that began like a token and never became one.
    pub(super) abandoned: Option<Abandoned>,
}

#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "alloc"), expect(dead_code))]
pub(super) struct Abandoned {
    pub(super) state: u16,
    /// Whether a shorter token was taken in its place.
    pub(super) has_fallback: bool,
}

/// A state, and the bytes read since the cursor to reach it.
#[derive(Clone, Copy)]
pub(super) struct Reached {
    pub(super) state: u16,
    pub(super) length: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Search {
    pub(super) head: Reached,
    /// Where a token last ended.
    pub(super) longest: Option<Reached>,
    /// Whether that token went on to match ANTLR's `EOF`.
    pub(super) takes_end: bool,
}

impl Lexing {
    pub(super) const START: Self = Self {
        mode: 0,
        search: None,
        failed: None,
        abandoned: None,
    };

    /// Whether the next token can be read without any of this.
    #[cfg(feature = "alloc")]
    pub(super) fn is_plain(&self) -> bool {
        self.search.is_none() && self.failed.is_none()
    }
}

impl Lexer<'_> {
    #[inline(always)]
    pub(crate) const fn is_used(&self) -> bool {
        self.state_count > 0
    }

    #[inline(always)]
    pub(crate) const fn start(&self, mode: usize) -> u16 {
        (self.first_start + mode) as u16
    }

    /// Whether an entry stops, or leads to the first state of a token.
    #[inline(always)]
    pub(super) const fn leaves_token(&self, entry: u16) -> bool {
        (entry as usize) < self.first_start
    }

    #[inline(always)]
    pub(super) const fn entry(&self, state: u16, column: usize) -> u16 {
        u16::from_le_bytes(self.transitions.as_chunks().0[column + state as usize])
    }

    /// The next state within one token, or [`STOP`].
    #[inline(always)]
    pub(crate) const fn step(&self, state: u16, column: usize, is_first: bool) -> u16 {
        let entry = self.entry(state, column);
        if self.leaves_token(entry) && !is_first {
            STOP
        } else {
            entry
        }
    }

    /// The kind that ends in a state.
    #[inline(always)]
    pub(crate) const fn kind(&self, state: u16) -> Option<u32> {
        match self.accepted.number(state as usize) {
            u32::MAX => None,
            kind => Some(kind),
        }
    }

    /// Whether the DFA has lost track of a token that nests.
    pub(super) const fn has_overflowed(&self, state: u16) -> bool {
        !self.overflows.is_empty() && self.overflows[state as usize] != 0
    }

    pub(crate) const fn column_of(&self, terminal: u32) -> usize {
        self.class_columns
            .number(class_at(self.intervals, terminal).index()) as usize
    }

    /// The column of the terminal at `offset`, and its length.
    #[inline(always)]
    const fn column_at(&self, text: &[u8], offset: usize, reads_bytes: bool) -> (usize, usize) {
        if text[offset].is_ascii() || reads_bytes {
            (self.byte_columns.number(text[offset] as usize) as usize, 1)
        } else {
            let c = utf8::decode(text, offset);
            (self.column_of(c as u32), c.len_utf8())
        }
    }

    /// Moves the cursor past the next token, dropped or not. `None` if there is none yet.
    ///
    /// Text that is no token comes with the state [`STOP`]. It is all that looked like the
    /// beginning of one, or else one terminal.
    pub(super) const fn longest_match(
        &self,
        text: &[u8],
        cursor: &mut Cursor,
        reads_bytes: bool,
    ) -> Option<Reached> {
        if cursor.offset == text.len() {
            return None;
        }
        match self.search(text, cursor, reads_bytes) {
            Some(search) => Some(self.take(search, text, cursor, reads_bytes)),
            None => None,
        }
    }

    /// Runs the DFA from the cursor as far as it goes. `None` if it has to wait for more text.
    #[inline(always)]
    pub(super) const fn search(
        &self,
        text: &[u8],
        cursor: &mut Cursor,
        reads_bytes: bool,
    ) -> Option<Search> {
        let (start, lexing) = (cursor.offset, &mut cursor.lexing);
        let Search {
            mut head,
            mut longest,
            mut takes_end,
        } = match lexing.search.take() {
            Some(search) => search,
            None => {
                if let Some([at_cursor, at_head]) = &mut lexing.failed {
                    at_head.copy_from(at_cursor);
                }
                Search {
                    head: Reached {
                        state: self.start(lexing.mode),
                        length: 0,
                    },
                    longest: None,
                    takes_end: false,
                }
            }
        };
        while start + head.length < text.len() {
            let (column, width) = self.column_at(text, start + head.length, reads_bytes);
            let state = self.step(head.state, column, head.length == 0);
            if state == STOP {
                break;
            }
            if let Some([_, at_head]) = &mut lexing.failed {
                at_head.step(self, column);
                if longest.is_some() && self.kind(state).is_none() && at_head.contains(state) {
                    break;
                }
            }
            head = Reached {
                state,
                length: head.length + width,
            };
            if self.kind(state).is_some() {
                longest = Some(head);
            }
        }
        if start + head.length == text.len() {
            if cursor.is_open {
                lexing.search = Some(Search {
                    head,
                    longest,
                    takes_end,
                });
                return None;
            }
            let state = self.step(head.state, self.column_of(END), head.length == 0);
            if self.kind(state).is_some() || self.has_overflowed(state) {
                head.state = state;
            }
            if self.kind(state).is_some() {
                (longest, takes_end) = (Some(head), true);
            }
        }
        Some(Search {
            head,
            longest,
            takes_end,
        })
    }

    /// Moves the cursor past what a search found, and remembers where it read on in vain.
    #[inline(always)]
    pub(super) const fn take(
        &self,
        search: Search,
        text: &[u8],
        cursor: &mut Cursor,
        reads_bytes: bool,
    ) -> Reached {
        let (start, lexing) = (cursor.offset, &mut cursor.lexing);
        let Search { head, longest, .. } = search;
        let is_at_end = start + head.length == text.len();
        let token = match longest {
            Some(token) => token,
            None if head.length > 0 => Reached {
                state: STOP,
                ..head
            },
            None => Reached {
                state: STOP,
                length: self.column_at(text, start, reads_bytes).1,
            },
        };
        let overshoot = head.length.saturating_sub(token.length);
        let is_abandoned = if longest.is_some() {
            is_at_end && overshoot > 0
        } else {
            head.length > 0
        };
        // Text that is no token is an error itself, so it says more than an earlier fallback.
        if is_abandoned && (lexing.abandoned.is_none() || longest.is_none()) {
            lexing.abandoned = Some(Abandoned {
                state: head.state,
                has_fallback: longest.is_some(),
            });
        }
        cursor.offset += token.length;
        if let Some([at_cursor, _]) = &mut lexing.failed {
            let mut offset = start;
            while offset < cursor.offset {
                let (column, width) = self.column_at(text, offset, reads_bytes);
                at_cursor.step(self, column);
                offset += width;
            }
            if at_cursor.count == 0 {
                lexing.failed = None;
            }
        }
        // A shorter overshoot costs each token a constant, and need not be remembered.
        if overshoot > self.longest_acyclic && !self.has_overflowed(head.state) {
            if lexing.failed.is_none() {
                lexing.failed = Some(
                    [Failed {
                        states: [STOP; MOST_FAILED],
                        count: 0,
                    }; 2],
                );
            }
            if let Some([at_cursor, _]) = &mut lexing.failed {
                at_cursor.insert(token.state);
            }
        }
        token
    }
}

impl Failed {
    const fn copy_from(&mut self, other: &Self) {
        self.count = other.count;
        self.states
            .split_at_mut(other.count)
            .0
            .copy_from_slice(other.states.split_at(other.count).0);
    }

    const fn contains(&self, state: u16) -> bool {
        let mut place = 0;
        while place < self.count && self.states[place] != state {
            place += 1;
        }
        place < self.count
    }

    /// Also drops the paths that have merged.
    const fn insert(&mut self, state: u16) {
        let (known, mut place) = (self.count, 0);
        self.count = 0;
        while place <= known && self.count < MOST_FAILED {
            let next = if place < known {
                self.states[place]
            } else {
                state
            };
            if !self.contains(next) {
                self.states[self.count] = next;
                self.count += 1;
            }
            place += 1;
        }
    }

    /// Moves every path on by one terminal, and drops those that end.
    const fn step(&mut self, lexer: &Lexer<'_>, column: usize) {
        let (known, mut place) = (self.count, 0);
        self.count = 0;
        while place < known {
            self.states[self.count] = lexer.step(self.states[place], column, false);
            self.count += (self.states[self.count] != STOP) as usize;
            place += 1;
        }
    }
}
