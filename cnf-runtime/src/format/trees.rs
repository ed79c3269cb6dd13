//! The tables behind trees and samples.

mod descent;

use alloc::vec::Vec;

use super::alphabet::{Alphabet, AlphabetData};
use super::{Lists, Record, Records, RuleId, Strings, SymbolId, TerminalRange};
pub(crate) use descent::Cell;
pub use descent::{
    ActionId, Brackets, CallId, CalleeId, Decision, Descent, DescentData, Exit, Op, Operator,
    OperatorId, RunId, StateId, column,
};

crate::id! {
    /// A place in [`TreeTables::productions`].
    pub struct ProductionId;
}

crate::id! {
    /// A place in [`TreeTables::labels`].
    pub struct LabelId;
}

scalar!(ProductionId, LabelId);

record! {
    /// What a node says of itself.
    pub struct Label {
        /// `NONE` for a node that only helps [`Descent`] to build the tree.
        rule: RuleId,
        /// Its place among the rule's alternatives as written.
        alternative: u32,
    }
}

/// What a symbol becomes in a tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A node.
    Rule,
    /// Its children, in its parent.
    Helper,
    /// A leaf of one terminal.
    Terminal,
    /// One leaf for all that it matched.
    Leaf,
    /// Nothing: skipped text.
    Skip,
}

impl Record for Role {
    type Bytes = [u8; 4];
    type View<'t> = Self;

    #[inline(always)]
    fn view(bytes: &[u8; 4]) -> Self {
        match bytes[0] {
            0 => Self::Rule,
            1 => Self::Helper,
            2 => Self::Terminal,
            3 => Self::Leaf,
            _ => Self::Skip,
        }
    }

    fn write(&self, out: &mut Vec<u8>) {
        (*self as u32).write(out);
    }
}

record! {
    /// A nonterminal or a terminal. Its masks hold [`lookahead`](super::lookahead) bits.
    pub struct TreeSymbol {
        first: u64,
        follow: u64,
        /// Its productions lie from here up to `productions_end`, in the order written.
        productions_start: ProductionId,
        productions_end: ProductionId,
        /// The characters in its shortest string, with one for the space after each word. Saturates.
        shortest_length: u32,
        /// The same for its longest string.
        longest_length: u32,
        /// The production that derives its shortest string; following these always ends.
        /// For a terminal, the number of its shortest word or token.
        shortest_choice: u32,
        /// Symbols that derive each other without reading anything share a number other than 0.
        cycle: u32,
        is_right_recursive: bool,
        role: Role,
        /// The terminals at which all that it can match is that one terminal, in one way:
        /// as itself, or by a chain of unit rules.
        unit_chain: u64,
        /// The most nodes in its tree for the empty string. Saturates.
        empty_nodes: u32,
    }
}

record! {
    /// A rule with two children. A shorter one is filled up from the left with [`TreeTables::empty`].
    pub struct Production {
        head: SymbolId,
        left: SymbolId,
        right: SymbolId,
        /// `NONE` unless the head's role is [`Role::Rule`].
        label: LabelId,
    }
}

table! {
    /// The rules as written, split into pairs but with their unit and ε rules kept.
    ///
    /// The tables of `value` have only the alphabet, the labels and `descent`.
    pub struct TreeTables<'t> from TreeData {
        alphabet: Alphabet<'t> from AlphabetData,
        start: SymbolId,
        /// A symbol that matches only the empty string. The nonterminals after it are suffixes of long rules.
        empty: SymbolId,
        /// Terminals are the last symbols, in the order of `sets`.
        first_terminal: SymbolId,
        /// The most productions in a derivation of the empty string.
        largest_empty_tree: u32,
        /// The most nodes in a chain of unit rules.
        longest_unit_chain: u32,
        /// Under `keep` there are no leaves, and `descent` says which tree is preferred.
        has_keep: bool,
        /// The start rule if it is a node only as the root, and else `NONE`.
        only_root: RuleId,
        /// Of the written rules.
        names: Strings<'t>,
        /// One for each alternative that can be a node.
        labels: Records<'t, Label>,
        symbols: Records<'t, TreeSymbol>,
        productions: Records<'t, Production>,
        /// The ranges of each terminal.
        sets: Lists<'t, TerminalRange>,
        /// The terminals that hold each class, ascending. Empty when the masks are exact.
        holders: Lists<'t, SymbolId>,
        descent: Descent<'t> from DescentData,
    }
}
