//! The rules as written, split into pairs but with their unit and ε rules kept.

use crate::blob::{Lists, Number, Reader, Strings, mask, value};
use crate::format::alphabet::Alphabet;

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

/// The tables behind `parse` and `sample`.
///
/// The written rules are the first symbols. Every production has two children: a short one
/// is filled up from the left with `empty`, a symbol that matches only the empty string.
pub struct TreeTables<'t> {
    pub(crate) alphabet: Alphabet<'t>,
    pub(crate) start: u32,
    pub(crate) empty: u32,
    /// Terminals are the last symbols, in the order of `sets`.
    pub(crate) first_terminal: u32,
    /// The most nodes in a tree for the empty string.
    pub(super) largest_empty_tree: u32,
    pub(crate) names: Strings<'t>,
    pub(crate) symbols: &'t [[Number; 13]],
    pub(crate) productions: &'t [[Number; 4]],
    /// The ranges of each terminal.
    pub(crate) sets: Lists<'t, 2>,
    /// The terminals that hold each class. Empty when the masks are exact.
    holders: Lists<'t, 1>,
}

/// One symbol's record. Its masks hold [`lookahead`](crate::format::lookahead) bits.
#[derive(Clone, Copy)]
pub(crate) struct Symbol<'t>(&'t [Number; 13]);

impl Symbol<'_> {
    #[inline(always)]
    pub(crate) fn first(self) -> u64 {
        mask(self.0[0], self.0[1])
    }

    #[inline(always)]
    pub(crate) fn follow(self) -> u64 {
        mask(self.0[2], self.0[3])
    }

    /// The terminals at which it matches just that one, in one way: itself, or by unit rules.
    #[inline(always)]
    pub(crate) fn single(self) -> u64 {
        mask(self.0[11], self.0[12])
    }

    /// In the order written.
    #[inline(always)]
    pub(crate) fn productions(self) -> core::ops::Range<u32> {
        value(self.0[4])..value(self.0[5])
    }

    /// The characters in its shortest string, with one for the space after each word. Saturates.
    #[inline(always)]
    pub(crate) fn shortest_length(self) -> u32 {
        value(self.0[6])
    }

    /// How that string is derived. Following these always ends. For a word, the word itself.
    pub(crate) fn shortest_choice(self) -> u32 {
        value(self.0[7])
    }

    #[inline(always)]
    pub(crate) fn is_nullable(self) -> bool {
        self.shortest_length() == 0
    }

    /// Symbols that derive each other without reading anything share a number other than 0.
    #[inline(always)]
    pub(crate) fn cycle(self) -> u32 {
        value(self.0[8])
    }

    #[inline(always)]
    pub(crate) fn is_right_recursive(self) -> bool {
        value(self.0[9]) != 0
    }

    #[inline(always)]
    pub(crate) fn role(self) -> Role {
        [
            Role::Rule,
            Role::Helper,
            Role::Terminal,
            Role::Leaf,
            Role::Skip,
        ][self.0[10][0] as usize]
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Production {
    pub(crate) head: u32,
    pub(crate) left: u32,
    pub(crate) right: u32,
    /// Its place among the head's alternatives as written.
    pub(crate) alternative: u32,
}

impl<'t> TreeTables<'t> {
    /// Splits what the compiler wrote.
    pub const fn new(blob: &'t [u8]) -> Self {
        let reader = &mut Reader(blob);
        Self {
            alphabet: Alphabet::read(reader),
            start: reader.number(),
            empty: reader.number(),
            first_terminal: reader.number(),
            largest_empty_tree: reader.number(),
            names: reader.strings(),
            symbols: reader.records(),
            productions: reader.records(),
            sets: reader.lists(),
            holders: reader.lists(),
        }
    }

    #[inline(always)]
    pub(crate) fn symbol(&self, symbol: u32) -> Symbol<'t> {
        Symbol(&self.symbols[symbol as usize])
    }

    #[inline(always)]
    pub(crate) fn production(&self, production: u32) -> Production {
        let [head, left, right, alternative] = self.productions[production as usize].map(value);
        Production {
            head,
            left,
            right,
            alternative,
        }
    }

    /// Settles a match that a terminal's [`Symbol::first`] allows.
    #[inline(always)]
    pub(crate) fn confirms(&self, terminal: u32, class: crate::format::ClassId) -> bool {
        self.has_exact_masks() || self.holders.contains(class.0, terminal)
    }

    #[inline(always)]
    pub(crate) fn has_exact_masks(&self) -> bool {
        self.holders.len() == 0
    }
}
