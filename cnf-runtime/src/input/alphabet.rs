//! Reads one terminal. All of this is `const`, so that a DFA can run during the user's build.

use super::lexer::Lexing;
use super::{utf8, words};
use crate::format::ClassId;
use crate::format::alphabet::{Alphabet, class_at};

/// One terminal of the input, and its bytes.
#[derive(Clone, Copy)]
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
    /// How many bytes of the input lie before the text, which a matcher has dropped.
    #[cfg(feature = "alloc")]
    pub(super) forgotten: u64,
    /// How many bytes after the offset are known to belong to one word.
    known: usize,
    /// Whether more text may follow, so that a terminal at the end may yet grow.
    pub(crate) is_open: bool,
    pub(super) lexing: Lexing,
}

impl Cursor {
    pub(crate) const START: Self = Self {
        offset: 0,
        #[cfg(feature = "alloc")]
        forgotten: 0,
        known: 0,
        is_open: false,
        lexing: Lexing::START,
    };

    /// The offset, counted from the start of the input.
    #[cfg(feature = "alloc")]
    pub(super) fn position(&self) -> u64 {
        self.forgotten + self.offset as u64
    }

    /// The mode that the lexer is in.
    #[cfg(feature = "alloc")]
    pub(crate) fn mode(&self) -> usize {
        self.lexing.mode
    }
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
        let (class, length) = if (text[start] as usize) < self.single_bytes.len() {
            (ClassId(self.single_bytes[text[start] as usize] as u32), 1)
        } else {
            self.decode_long(text, start)
        };
        Token {
            start,
            end: start + length,
            class,
        }
    }

    /// Returns a class and a length, which fit in registers as a token does not.
    const fn decode_long(&self, text: &[u8], start: usize) -> (ClassId, usize) {
        let (terminal, length) = if self.reads_bytes {
            (text[start] as u32, 1)
        } else {
            let c = utf8::decode(text, start);
            (c as u32, c.len_utf8())
        };
        (class_at(self.intervals, terminal), length)
    }

    /// The character at `offset`, or under `bytes` the one with that byte's number.
    #[cfg(feature = "alloc")]
    pub(crate) fn character(&self, text: &[u8], offset: usize) -> Option<char> {
        let byte = *text.get(offset)?;
        Some(if self.reads_bytes {
            byte.into()
        } else {
            utf8::decode(text, offset)
        })
    }

    /// The next terminal, in any alphabet.
    #[inline(always)]
    pub(crate) const fn next(&self, text: &[u8], cursor: &mut Cursor) -> Option<Token> {
        if !self.is_direct() {
            if self.lexer.is_used() {
                self.next_token(text, cursor)
            } else {
                self.next_word(text, cursor)
            }
        } else if cursor.offset < text.len() {
            let token = self.decode(text, cursor.offset);
            cursor.offset = token.end;
            Some(token)
        } else {
            None
        }
    }

    const fn next_token(&self, text: &[u8], cursor: &mut Cursor) -> Option<Token> {
        debug_assert!(!self.lexer.needs_memory);
        while let Some(token) = self.lexer.longest_match(text, cursor, self.reads_bytes) {
            let class = self.token_classes.class(token.state as usize);
            if class.0 != ClassId::DROPPED.0 {
                return Some(Token {
                    start: cursor.offset - token.length,
                    end: cursor.offset,
                    class,
                });
            }
        }
        None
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
            class: class_at(self.intervals, number as u32),
        })
    }
}
