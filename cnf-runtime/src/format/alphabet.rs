//! How input is cut into terminals, and the class of each.

use super::lexer::Lexer;
#[cfg(feature = "alloc")]
use super::lexer::LexerData;
use super::{Bytes, ClassId, Lists, Records, Strings, TerminalRange};

/// Terminals from here up are in no input. Each is the *marker* of a rule that errors call by a
/// name: an engine takes it wherever that rule can begin, and so can be asked whether it can.
pub const FIRST_MARKER: u32 = 0x4000_0000;

table! {
    /// The words of a `words` grammar.
    pub struct Vocabulary<'t> from VocabularyData {
        /// Sorted exact words, sorted caseless ones, and one that stands for all others.
        /// Empty when terminals are not words.
        words: Strings<'t>,
        exact_count: usize,
    }
}

record! {
    /// Terminals of one class, from `first` up to the next interval's.
    pub struct Interval {
        first: u32,
        class: ClassId,
    }
}

table! {
    /// All that the scanner needs.
    pub struct Alphabet<'t> from AlphabetData {
        vocabulary: Vocabulary<'t> from VocabularyData,
        /// The class of each byte that is a whole terminal by itself, from byte 0 up.
        single_bytes: Bytes<'t>,
        /// Ascending from terminal 0. The last is of the stray class, and has no end.
        intervals: Records<'t, Interval>,
        /// Whether the input is bytes, and not UTF-8.
        reads_bytes: bool,
        lexer: Lexer<'t> from LexerData,
        /// For each state of the lexer, the class of the token that ends there.
        token_classes: Records<'t, ClassId>,
        /// What errors call some rules, those with the most ways to begin first.
        group_names: Strings<'t>,
        /// The terminals that each of those rules can begin with, markers included.
        groups: Lists<'t, TerminalRange>,
    }
}

/// The class of a terminal. The search is written out, since a `const fn` can call no closure.
pub(crate) const fn class_at(intervals: Records<'_, Interval>, terminal: u32) -> ClassId {
    let (mut low, mut high) = (0, intervals.len());
    while high - low > 1 {
        let middle = low.midpoint(high);
        if Interval::load(&intervals.0[middle]).first <= terminal {
            low = middle;
        } else {
            high = middle;
        }
    }
    Interval::load(&intervals.0[low]).class
}

impl Interval {
    #[inline(always)]
    const fn load(&[a, b, c, d, e, f, g, h]: &[u8; 8]) -> Self {
        Self {
            first: u32::from_le_bytes([a, b, c, d]),
            class: ClassId(u32::from_le_bytes([e, f, g, h])),
        }
    }
}
