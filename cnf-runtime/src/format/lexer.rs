//! The lexer of a `tokens` grammar: a DFA whose moves also begin the next token.
//!
//! States are numbered from 0 up: [`STOP`], the states after a token's first terminal, the start
//! state of each mode, and the rest. Only a first terminal leads to one of the second group.
//! So where a token is whole and cannot go on, its entry is that of the start state, and the
//! number alone shows that a new token has begun.

use super::alphabet::Interval;
#[cfg(feature = "alloc")]
use super::nesting::ProgramData;
use super::nesting::{Entry, Program};
use super::{Bytes, Lists, Record, Records, Strings};

/// The entry where neither the token goes on nor a new one plainly begins.
pub const STOP: u16 = 0;

record! {
    /// One kind of token.
    pub struct TokenKind {
        is_literal: bool,
        /// Whether the rules never see it.
        is_dropped: bool,
        /// Whether it is the beginning of the next token, as after ANTLR's `more`.
        is_piece: bool,
        /// Whether it goes to another channel, and takes any token that it is a piece of along.
        is_hidden: bool,
    }
}

/// What a token does to the lexer's mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    Set(u32),
    Push(u32),
    Pop,
}

impl Record for ModeChange {
    type Bytes = [u8; 4];
    type View<'t> = Self;

    #[inline]
    fn view(bytes: &[u8; 4]) -> Self {
        match u32::view(bytes) {
            u32::MAX => Self::Pop,
            code if code & 1 == 0 => Self::Set(code >> 1),
            code => Self::Push(code >> 1),
        }
    }

    #[cfg(feature = "alloc")]
    fn write(&self, out: &mut alloc::vec::Vec<u8>) {
        let code = match *self {
            Self::Pop => u32::MAX,
            Self::Set(mode) => mode << 1,
            Self::Push(mode) => mode << 1 | 1,
        };
        code.write(out);
    }
}

record!(@readers ModeChange);

record! {
    /// A token that can nest deeper than the DFA follows it.
    pub struct NestingToken {
        mode: u32,
        entry: Entry,
        /// A state in which this token ends.
        final_state: u32,
    }
}

record! {
    /// What to say of a text that ends in a state, though no token does.
    pub struct Unfinished {
        /// The kind that the fewest further terminals would finish.
        kind: u32,
        /// Whether it could stay unfinished for any length, as a string or a comment can.
        is_open_ended: bool,
    }
}

table! {
    /// Empty unless terminals are tokens. Under `bytes`, a character of a text here is one byte.
    pub struct Lexer<'t> from LexerData {
        state_count: usize,
        first_start: usize,
        /// More terminals than this, without the end of a token, must have gone round a cycle.
        longest_acyclic: usize,
        /// Where each byte's column begins. A character's first byte moves for all of it, or
        /// stops if it does not decide, and its other bytes stay.
        byte_columns: Records<'t, u32>,
        /// Where each class's column begins.
        class_columns: Records<'t, u32>,
        /// The class of each character.
        intervals: Records<'t, Interval>,
        /// Two bytes for each entry, by column and then by state.
        transitions: Bytes<'t>,
        /// For each state, the kind that ends there, or `u32::MAX`.
        accepted: Records<'t, u32>,
        /// For each state.
        unfinished: Records<'t, Unfinished>,
        kinds: Records<'t, TokenKind>,
        /// For each kind, its literal, or what errors call it.
        names: Strings<'t>,
        /// For each kind, a shortest text. Empty if it never wins.
        examples: Strings<'t>,
        /// Short skipped texts, to put between tokens.
        separators: Strings<'t>,
        /// Whether some token has a command, nests or is empty. If not, the rest is empty.
        needs_memory: bool,
        /// For each kind.
        mode_changes: Lists<'t, ModeChange>,
        /// For each mode, a state in which its empty token ends, if it has one.
        empty_tokens: Records<'t, u32>,
        /// For each state, 1 if a token has nested too deep on the way there.
        overflows: Bytes<'t>,
        nesting_tokens: Records<'t, NestingToken>,
        program: Program<'t> from ProgramData,
    }
}
