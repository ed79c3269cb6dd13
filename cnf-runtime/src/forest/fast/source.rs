//! The input as the fast path sees it: terminals at positions, to which it can go back.

use alloc::vec::Vec;

use crate::automaton::skip::skip;
use crate::automaton::skip_run;
use crate::forest::terminals::Terminal;
use crate::format::ClassId;
use crate::format::alphabet::Alphabet;
use crate::format::automaton::{LoopSet, StoredLoopSet};
use crate::format::trees::{RunId, column};
use crate::input::Scanner;

/// How far back a [`Window`] can always go.
const KEPT_TOKENS: usize = 4096;
/// How many it scans at a time, at least.
const BATCH: usize = 128;

pub(super) trait Source {
    /// The position of the first terminal.
    const START: u32;

    /// The column of what is at a position. Each is asked for before the next.
    fn column(&mut self, position: u32) -> usize;

    /// The first position from this one on that has no byte of the run's set.
    fn run_end(&self, position: u32, run: RunId) -> u32;

    /// The offset at which a terminal that has been read begins.
    fn start(&self, position: u32) -> u32;

    /// The offset at which the one before it ends.
    fn previous_end(&self, position: u32) -> u32;

    /// Whether it still knows a position that it has read.
    fn holds(&self, position: u32) -> bool;
}

/// Characters or bytes. A position is an offset.
#[derive(Clone, Copy)]
pub(super) struct Direct<'s> {
    pub(super) alphabet: &'s Alphabet<'s>,
    pub(super) input: &'s [u8],
    pub(super) byte_columns: &'s [u8; 256],
    pub(super) runs: &'s [StoredLoopSet],
    pub(super) columns: usize,
}

impl Direct<'_> {
    #[inline(always)]
    fn end_of(&self, position: u32, set: &StoredLoopSet) -> u32 {
        let mut offset = position as usize;
        if (self.input.get(offset)).is_none_or(|&byte| set[usize::from(byte)] == 0) {
            return position;
        }
        if let Some((stops_inside, ranges)) = LoopSet::chunks_of(set) {
            offset = skip(stops_inside, ranges, self.input, offset);
        }
        skip_run(set, self.input, offset) as u32
    }

    #[inline(never)]
    fn decode(self, offset: usize) -> usize {
        if offset == self.input.len() {
            self.columns - column::END
        } else if !self.alphabet.reads_bytes && self.input[offset] & 0xC0 == 0x80 {
            self.columns - column::CONTINUATION
        } else {
            self.alphabet.decode(self.input, offset).class.index()
        }
    }
}

impl Source for Direct<'_> {
    const START: u32 = 0;

    #[inline(always)]
    fn column(&mut self, position: u32) -> usize {
        if let Some(&byte) = self.input.get(position as usize)
            && let known = self.byte_columns[usize::from(byte)]
            && known != column::DECODE
        {
            return known.into();
        }
        crate::compat::cold_path();
        self.decode(position as usize)
    }

    /// The first sets each get a branch, which is predicted, so their runs need not wait for the table.
    #[inline(always)]
    fn run_end(&self, position: u32, run: RunId) -> u32 {
        match self.runs {
            [set, ..] if run.0 == 0 => self.end_of(position, set),
            [_, set, ..] if run.0 == 1 => self.end_of(position, set),
            [_, _, set, ..] if run.0 == 2 => self.end_of(position, set),
            [_, _, _, set, ..] if run.0 == 3 => self.end_of(position, set),
            _ => self.end_of(position, &self.runs[run]),
        }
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
        let enough = self.tokens.len() + BATCH;
        while self.tokens.len() < enough {
            let Some(token) = self.scanner.next(self.input) else {
                let end = self.input.len() as u32;
                let (start, class) = (end, ClassId::new(self.end_column));
                return self.tokens.push(Terminal { start, end, class });
            };
            self.tokens.push(Terminal::from(token));
            self.scanner.drain_into(&mut self.tokens);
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
    fn column(&mut self, position: u32) -> usize {
        if (position - self.base) as usize == self.tokens.len() {
            self.scan();
        }
        self.token(position).class.index()
    }

    fn run_end(&self, position: u32, _: RunId) -> u32 {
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
