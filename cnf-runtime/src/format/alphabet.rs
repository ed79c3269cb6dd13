//! How input is cut into terminals, and the class of each.

use super::{Bytes, ClassId, Records, Strings};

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
    }
}

impl Interval {
    /// The `const` twin of its view.
    #[inline(always)]
    pub(crate) const fn load(&[a, b, c, d, e, f, g, h]: &[u8; 8]) -> Self {
        Self {
            first: u32::from_le_bytes([a, b, c, d]),
            class: ClassId(u32::from_le_bytes([e, f, g, h])),
        }
    }
}
