//! Reads one terminal. All of this is `const`, so that a DFA can run during the user's build.

use super::{utf8, words};
use crate::format::ClassId;
use crate::format::alphabet::{Alphabet, Interval};

/// One terminal of the input, and its bytes.
#[derive(Clone, Copy, Default)]
pub(crate) struct Token {
    #[cfg_attr(not(feature = "alloc"), expect(dead_code))]
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) class: ClassId,
}

/// How far a text has been cut. It needs no allocator.
#[derive(Clone, Copy)]
pub(crate) struct Cursor {
    /// No terminal that is still to come begins before this.
    pub(crate) offset: usize,
    /// How many bytes after the offset are known to belong to one terminal.
    known: usize,
    /// Whether more text may follow, so that a terminal at the end may yet grow.
    pub(super) is_open: bool,
}

impl Cursor {
    pub(crate) const START: Self = Self {
        offset: 0,
        known: 0,
        is_open: false,
    };
}

impl Alphabet<'_> {
    /// Whether terminals lie end to end, and each is told by its own bytes.
    ///
    /// An engine may then read the bytes itself, and [`decode`](Self::decode) the longer ones.
    #[inline(always)]
    pub(crate) const fn is_direct(&self) -> bool {
        !self.single_bytes.is_empty()
    }

    /// The terminal that begins at `start`, in a direct alphabet.
    #[inline(always)]
    pub(crate) const fn decode(&self, text: &[u8], start: usize) -> Token {
        if (text[start] as usize) < self.single_bytes.len() {
            Token {
                start,
                end: start + 1,
                class: ClassId(self.single_bytes[text[start] as usize] as u32),
            }
        } else {
            self.decode_long(text, start)
        }
    }

    const fn decode_long(&self, text: &[u8], start: usize) -> Token {
        let c = utf8::decode(text, start);
        Token {
            start,
            end: start + c.len_utf8(),
            class: self.class(c as u32),
        }
    }

    /// The next terminal, in any alphabet.
    #[inline(always)]
    pub(crate) const fn next(&self, text: &[u8], cursor: &mut Cursor) -> Option<Token> {
        if !self.is_direct() {
            self.next_word(text, cursor)
        } else if cursor.offset < text.len() {
            let token = self.decode(text, cursor.offset);
            cursor.offset = token.end;
            Some(token)
        } else {
            None
        }
    }

    const fn next_word(&self, text: &[u8], cursor: &mut Cursor) -> Option<Token> {
        let word = words::find(text, cursor.offset, cursor.offset + cursor.known);
        let (start, end) = (word.start, word.end);
        if start == end || (end == text.len() && cursor.is_open) {
            (cursor.offset, cursor.known) = (start, end - start);
            return None;
        }
        (cursor.offset, cursor.known) = (end, 0);
        let number = self
            .vocabulary
            .number(text.split_at(end).0.split_at(start).1);
        Some(Token {
            start,
            end,
            class: self.class(number as u32),
        })
    }

    /// A binary search by hand, since a `const fn` can call neither closures nor a record's view.
    const fn class(&self, terminal: u32) -> ClassId {
        let intervals = self.intervals.0;
        let (mut low, mut high) = (0, intervals.len());
        while high - low > 1 {
            let middle = low.midpoint(high);
            if Interval::load(&intervals[middle]).first <= terminal {
                low = middle;
            } else {
                high = middle;
            }
        }
        Interval::load(&intervals[low]).class
    }
}
