//! The lexer of a `tokens` grammar: a DFA whose moves also begin the next token.
//!
//! States are numbered from 0 up: [`STOP`], the states after a token's first terminal, the start
//! state of each mode, and the rest. Only a first terminal leads to one of the second group.
//! So where a token is whole and cannot go on, its entry is that of the start state, and the
//! number alone shows that a new token has begun.

use super::alphabet::Interval;
use super::{Bytes, Records, Strings};

/// The entry where neither the token goes on nor a new one plainly begins.
pub const STOP: u16 = 0;

record! {
    /// One kind of token.
    pub struct TokenKind {
        is_literal: bool,
        /// Whether the rules never see it.
        is_dropped: bool,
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
    }
}
