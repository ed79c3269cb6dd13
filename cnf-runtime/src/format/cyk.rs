//! The tables of the CYK engine.

use super::alphabet::{Alphabet, AlphabetData};
use super::{Lists, Records, SymbolId};

/// The start symbol of the added rule `ACCEPT -> BEGIN Start`.
pub const ACCEPT: SymbolId = SymbolId(0);
/// The added symbol that is taken as read before the input, so that the first column needs no
/// code of its own.
pub const BEGIN: SymbolId = SymbolId(1);

record! {
    /// One nonterminal. Its masks hold [`lookahead`](super::lookahead) bits.
    pub struct Symbol {
        /// The terminals `t` of its rules `A -> t`.
        terminals: u64,
        /// FIRST of its binary rules.
        first: u64,
        /// What can follow it where it is a right child. Empty if it has no binary rule, since no
        /// column then waits for it.
        follow_as_right: u64,
        /// What can follow it where it is a left child.
        follow_as_left: u64,
        /// With `rules_end`, the range of [`CykTables::rules`] that have it as their left child.
        rules_start: u32,
        rules_end: u32,
        /// With `children_end`, its range of [`CykTables::left_children`].
        children_start: u32,
        children_end: u32,
        /// Whether it derives itself with terminals on both sides.
        nests: bool,
        is_left_recursive: bool,
        is_right_recursive: bool,
    }
}

record! {
    /// A rule `parent -> left right`. Its place in [`CykTables::rules`] tells the left child.
    pub struct Rule {
        parent: SymbolId,
        right: SymbolId,
    }
}

table! {
    /// The CNF, indexed for recognition from left to right.
    pub struct CykTables<'t> from CykData {
        alphabet: Alphabet<'t> from AlphabetData,
        accepts_empty: bool,
        /// Whether some symbol nests.
        nests: bool,
        symbols: Records<'t, Symbol>,
        /// The binary rules, by left child and then by parent.
        rules: Records<'t, Rule>,
        /// The distinct left children of each symbol in turn, ascending.
        left_children: Records<'t, SymbolId>,
        /// For each class `t`, the symbols with a rule `A -> t`, ascending.
        preterminals: Lists<'t, SymbolId>,
    }
}
