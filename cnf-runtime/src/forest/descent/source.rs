//! The input as the parser sees it: terminals at positions, to which it can go back.
//!
//! A source shows the input only up to a *horizon*. Beyond that every terminal has the column
//! `PAUSE`, so the parser's loop needs no test of its own to stop there.

use alloc::vec::Vec;

use crate::automaton::skip::skip;
use crate::automaton::skip_run;
use crate::forest::terminals::Terminal;
use crate::format::alphabet::Alphabet;
use crate::format::automaton::{LoopSet, StoredLoopSet};
use crate::format::trees::{Descent, Op, RunId, StateId, column};
use crate::format::{ClassId, Records};
use crate::input::Scanner;

/// How many tokens a [`Window`] keeps at first of those that it may forget.
const SPARE_TOKENS: usize = 2048;

/// How many tokens an [`Op::Look`] reads at most, which keeps all looks together linear.
const LONGEST_LOOK: usize = 96;

pub(super) trait Source {
    /// Shows the terminals from `position`, which may lie anywhere, up to `horizon`.
    fn show(&mut self, position: u32, horizon: u32);

    /// Says that the parser is unlikely to come back to before this position.
    fn forget_before(&mut self, _: u32) {}

    /// The column of what is at a position.
    fn column(&self, position: u32) -> usize;

    /// The code of a state's cell.
    fn cell(&self, table: &Descent<'_>, state: StateId, column: usize) -> u32;

    /// Whether the class at a position is one of these, which ascend.
    fn is_in(&self, position: u32, classes: Records<'_, ClassId>) -> bool;

    /// Runs an [`Op::Look`] from a position before the horizon. The first jump is always right.
    fn look(&self, _: &Descent<'_>, _: StateId, _: u32) -> Option<usize> {
        Some(0)
    }

    /// The first position from this one on that has no byte of the run's set.
    fn run_end(&self, position: u32, run: RunId) -> u32;

    /// The offset at which a terminal before the horizon begins.
    fn start(&self, position: u32) -> u32;

    /// The offset at which the terminal before a position ends.
    fn previous_end(&self, position: u32) -> u32;
}

/// Characters or bytes. A position is an offset.
#[derive(Clone, Copy)]
pub(super) struct Direct<'s> {
    alphabet: &'s Alphabet<'s>,
    input: &'s [u8],
    /// The input up to the horizon.
    shown: &'s [u8],
    byte_columns: &'s [u8; 256],
    runs: &'s [StoredLoopSet],
    columns: usize,
}

impl<'s> Direct<'s> {
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn new(
        alphabet: &'s Alphabet<'s>,
        table: &Descent<'s>,
        byte_columns: &'s [u8; 256],
        input: &'s [u8],
    ) -> Self {
        Self {
            alphabet,
            input,
            shown: input,
            byte_columns,
            runs: table.runs.as_chunks().0,
            columns: table.columns,
        }
    }

    #[inline(always)]
    fn end_of(&self, position: u32, set: &StoredLoopSet) -> u32 {
        let mut offset = position as usize;
        if (self.shown.get(offset)).is_none_or(|&byte| set[usize::from(byte)] == 0) {
            return position;
        }
        if let Some((stops_inside, ranges)) = LoopSet::chunks_of(set) {
            offset = skip(stops_inside, ranges, self.shown, offset);
        }
        skip_run(set, self.shown, offset) as u32
    }

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(never))]
    fn decode(self, offset: usize) -> usize {
        if offset == self.input.len() {
            self.columns - column::END
        } else if !self.alphabet.reads_bytes && self.input[offset] & 0xC0 == 0x80 {
            self.columns - column::CONTINUATION
        } else if offset >= self.shown.len() {
            self.columns - column::PAUSE
        } else {
            self.alphabet.decode(self.input, offset).class.index()
        }
    }
}

impl Source for Direct<'_> {
    #[inline(always)]
    fn show(&mut self, _: u32, horizon: u32) {
        self.shown = self.input.get(..horizon as usize).unwrap_or(self.input);
    }

    #[inline(always)]
    fn column(&self, position: u32) -> usize {
        if let Some(&byte) = self.shown.get(position as usize)
            && let known = self.byte_columns[usize::from(byte)]
            && known != column::DECODE
        {
            return known.into();
        }
        crate::compat::cold_path();
        self.decode(position as usize)
    }

    #[inline(always)]
    fn cell(&self, table: &Descent<'_>, state: StateId, column: usize) -> u32 {
        table.cells.get(state.index() + column)
    }

    #[cfg_attr(debug_assertions, inline)]
    fn is_in(&self, _: u32, _: Records<'_, ClassId>) -> bool {
        unreachable!("a table that reads bytes has a column for each class")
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
}

/// The latest terminals, since a lexer cannot go back. A position is a terminal's number.
pub(super) struct Window<'s> {
    scanner: Scanner<'s>,
    input: &'s [u8],
    /// The column of the end, and so how many the classes have.
    end_column: usize,
    /// It begins with the terminal before the position `base`, which is an empty one at first.
    /// One of the class `NONE` stands for the end.
    tokens: Vec<Terminal>,
    base: u32,
    horizon: u32,
    /// How many tokens to keep before those that the parser needs.
    spare: usize,
}

impl<'s> Window<'s> {
    const BEFORE_THE_FIRST: Terminal = Terminal {
        start: 0,
        end: 0,
        class: ClassId::STRAY,
    };

    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn new(alphabet: &'s Alphabet<'s>, table: &Descent<'s>, input: &'s [u8]) -> Self {
        let mut tokens = Vec::with_capacity(input.len().min(256) + 2);
        tokens.push(Self::BEFORE_THE_FIRST);
        Self {
            scanner: Scanner::new(alphabet),
            input,
            end_column: table.columns - column::END,
            tokens,
            base: 0,
            horizon: 0,
            spare: SPARE_TOKENS,
        }
    }

    /// The first position that has not been scanned.
    #[cfg_attr(debug_assertions, inline)]
    fn scanned(&self) -> u32 {
        self.base + self.tokens.len() as u32 - 1
    }

    #[inline(always)]
    fn token(&self, position: u32) -> &Terminal {
        &self.tokens[(position - self.base) as usize + 1]
    }
}

impl Source for Window<'_> {
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(never))]
    fn show(&mut self, position: u32, horizon: u32) {
        let is_rescanning = position < self.base;
        if is_rescanning {
            // The spare tokens at least double each time, so the input is seldom scanned again.
            self.spare = 2 * (self.scanned() - position) as usize;
            (self.scanner, self.base) = (Scanner::new(self.scanner.alphabet), 0);
            self.tokens.clear();
            self.tokens.push(Self::BEFORE_THE_FIRST);
        }
        let wanted = horizon.saturating_add(LONGEST_LOOK as u32);
        while self.scanned() < wanted && self.tokens[self.tokens.len() - 1].class != ClassId::NONE {
            match self.scanner.next(self.input) {
                Some(token) => self.tokens.push(Terminal::from(token)),
                None => self.tokens.push(Terminal {
                    start: self.input.len() as u32,
                    end: self.input.len() as u32,
                    class: ClassId::NONE,
                }),
            }
            self.scanner.drain_into(&mut self.tokens);
            if is_rescanning {
                self.forget_before(position.min(self.scanned()));
            }
        }
        self.horizon = horizon;
    }

    #[inline]
    fn forget_before(&mut self, position: u32) {
        let needless = (position.saturating_sub(self.base) as usize).saturating_sub(self.spare);
        // Moving the rest down must not cost more than scanning those did.
        if needless > 2 * (self.tokens.len() - needless) {
            self.tokens.drain(..needless);
            self.base += needless as u32;
        }
    }

    #[inline(always)]
    fn column(&self, position: u32) -> usize {
        if position >= self.horizon {
            crate::compat::cold_path();
            return self.end_column + column::END - column::PAUSE;
        }
        match self.token(position).class {
            class if class.index() < self.end_column => class.index(),
            ClassId::NONE => self.end_column,
            class => class.index() % self.end_column,
        }
    }

    #[inline(always)]
    fn cell(&self, table: &Descent<'_>, state: StateId, column: usize) -> u32 {
        if table.directories.len() == 0 {
            return table.cells.get(state.index() + column);
        }
        let directory = table.cells.get(state.index()) as usize;
        let block = table.directories.get(directory + column / column::BLOCK) as usize;
        let place = table.blocks.get(block + column % column::BLOCK) as usize;
        table.cells.get(state.index() + place)
    }

    #[cfg_attr(debug_assertions, inline)]
    fn is_in(&self, position: u32, classes: Records<'_, ClassId>) -> bool {
        let class = self.token(position).class;
        let place = classes.partition_point(|other| other < class);
        place < classes.len() && classes.get(place) == class
    }

    #[inline(always)]
    fn look(&self, table: &Descent<'_>, mut state: StateId, position: u32) -> Option<usize> {
        let ahead = self.tokens[(position - self.base) as usize + 1..]
            .iter()
            .take(LONGEST_LOOK);
        let mut columns = ahead.map(|token| token.class.index().min(self.end_column));
        while let Some(column) = columns.next() {
            state = match Op::from_code(self.cell(table, state, column)) {
                Op::Shift(next) => next,
                Op::Return(jump) => return Some(jump.index()),
                Op::Goto(next) => {
                    let pair = table
                        .brackets
                        .iter()
                        .find(|pair| pair.open() as usize == column)?;
                    let (close, mut depth) = (pair.close() as usize, 1);
                    columns.find(|&inner| {
                        depth += i32::from(inner == column) - i32::from(inner == close);
                        depth == 0
                    });
                    next
                }
                _ => return None,
            };
        }
        Some(0)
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
        self.tokens[(position - self.base) as usize].end
    }
}
