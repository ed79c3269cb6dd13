//! The input as the fast path sees it: terminals at positions, to which it can go back.

use alloc::vec::Vec;

use crate::forest::terminals::Terminal;
use crate::format::ClassId;
use crate::format::alphabet::Alphabet;
use crate::input::Scanner;

/// How far back a [`Window`] can always go.
const KEPT_TOKENS: usize = 4096;
/// How many it scans at a time.
const BATCH: usize = 128;

pub(super) trait Source {
    /// The position of the first terminal.
    const START: u32;

    /// The column of the terminal at a position, and the position after it.
    fn read(&mut self, position: u32) -> (usize, u32);

    /// Goes past terminals whose column `stays`, while each takes one position. May stop early.
    fn skip(&self, position: u32, stays: impl Fn(usize) -> bool) -> u32;

    /// The offset at which a terminal that has been read begins.
    fn start(&self, position: u32) -> u32;

    /// The offset at which the one before it ends.
    fn previous_end(&self, position: u32) -> u32;

    /// Whether it still knows a position that it has read.
    fn holds(&self, position: u32) -> bool;
}

/// Characters or bytes. A position is an offset.
pub(super) struct Direct<'s> {
    pub(super) alphabet: &'s Alphabet<'s>,
    pub(super) input: &'s [u8],
    pub(super) end_column: usize,
}

impl Source for Direct<'_> {
    const START: u32 = 0;

    #[inline(always)]
    fn read(&mut self, position: u32) -> (usize, u32) {
        if position as usize >= self.input.len() {
            return (self.end_column, position);
        }
        let token = self.alphabet.decode(self.input, position as usize);
        (token.class.index(), token.end as u32)
    }

    #[inline(always)]
    fn skip(&self, position: u32, stays: impl Fn(usize) -> bool) -> u32 {
        let mut offset = position as usize;
        while let Some(&byte) = self.input.get(offset)
            && let Some(&class) = self.alphabet.single_bytes.get(usize::from(byte))
            && stays(class.into())
        {
            offset += 1;
        }
        offset as u32
    }

    #[inline(always)]
    fn start(&self, position: u32) -> u32 {
        position
    }

    #[inline(always)]
    fn previous_end(&self, position: u32) -> u32 {
        position
    }

    #[inline(always)]
    fn holds(&self, _: u32) -> bool {
        true
    }
}

/// The latest words or tokens, since a lexer cannot go back. A position is a token's number.
pub(super) struct Window<'s> {
    scanner: Scanner<'s>,
    input: &'s [u8],
    end_column: usize,
    /// Never empty: an empty token stands before the first, and more after the last.
    tokens: Vec<Terminal>,
    /// The position of the first in the list.
    base: u32,
}

impl<'s> Window<'s> {
    pub(super) fn new(alphabet: &'s Alphabet<'s>, input: &'s [u8], end_column: usize) -> Self {
        let mut tokens = Vec::with_capacity(BATCH.min(input.len()) + 2);
        tokens.push(Terminal {
            start: 0,
            end: 0,
            class: ClassId::STRAY,
        });
        Self {
            scanner: Scanner::new(alphabet),
            input,
            end_column,
            tokens,
            base: 0,
        }
    }

    #[inline(never)]
    fn scan(&mut self) {
        if self.tokens.len() > 3 * KEPT_TOKENS {
            let dropped = self.tokens.len() - KEPT_TOKENS;
            self.tokens.drain(..dropped);
            self.base += dropped as u32;
        }
        for _ in 0..BATCH {
            let Some(token) = self.scanner.next(self.input) else {
                let end = self.input.len() as u32;
                let (start, class) = (end, ClassId::new(self.end_column));
                return self.tokens.push(Terminal { start, end, class });
            };
            self.tokens.push(Terminal::from(token));
        }
    }

    #[inline(always)]
    fn token(&self, position: u32) -> &Terminal {
        &self.tokens[(position - self.base) as usize]
    }
}

impl Source for Window<'_> {
    const START: u32 = 1;

    #[inline(always)]
    fn read(&mut self, position: u32) -> (usize, u32) {
        if (position - self.base) as usize == self.tokens.len() {
            self.scan();
        }
        (self.token(position).class.index(), position + 1)
    }

    #[inline(always)]
    fn skip(&self, position: u32, _: impl Fn(usize) -> bool) -> u32 {
        position
    }

    #[inline(always)]
    fn start(&self, position: u32) -> u32 {
        self.token(position).start
    }

    #[inline(always)]
    fn previous_end(&self, position: u32) -> u32 {
        self.token(position - 1).end
    }

    #[inline(always)]
    fn holds(&self, position: u32) -> bool {
        position > self.base
    }
}
