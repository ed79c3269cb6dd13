//! Cuts text at white space, and looks each word up.

use core::cmp::Ordering;
use core::ops::Range;

use super::utf8::decode;
use crate::format::alphabet::Vocabulary;

/// The first word at or after `start`, which is empty if there is none.
///
/// The bytes from `start` to `known_end` are known to hold no white space.
pub(super) const fn find(text: &[u8], mut start: usize, known_end: usize) -> Range<usize> {
    let mut end = known_end;
    while end < text.len() {
        let c = decode(text, end);
        if c.is_whitespace() {
            if start < end {
                break;
            }
            start += c.len_utf8();
        }
        end += c.len_utf8();
    }
    start..end
}

impl Vocabulary<'_> {
    #[cfg(feature = "alloc")]
    pub(crate) const fn is_used(&self) -> bool {
        self.words.len() > 0
    }

    /// The number of every word that the grammar does not name.
    pub(crate) const fn other(&self) -> usize {
        self.words.len() - 1
    }

    pub(super) const fn number(&self, word: &[u8]) -> usize {
        match self.search(word, false) {
            Some(number) => number,
            None => match self.search(word, true) {
                Some(number) => number,
                None => self.other(),
            },
        }
    }

    const fn search(&self, word: &[u8], caseless: bool) -> Option<usize> {
        let (mut low, mut high) = if caseless {
            (self.exact_count, self.other())
        } else {
            (0, self.exact_count)
        };
        while low < high {
            let middle = low.midpoint(high);
            match compare(word, self.words.bytes(middle), caseless) {
                Ordering::Less => high = middle,
                Ordering::Equal => return Some(middle),
                Ordering::Greater => low = middle + 1,
            }
        }
        None
    }
}

const fn compare(mut word: &[u8], mut entry: &[u8], caseless: bool) -> Ordering {
    while let ([byte, word_rest @ ..], [other, entry_rest @ ..]) = (word, entry) {
        let (byte, other) = if caseless {
            (byte.to_ascii_lowercase(), other.to_ascii_lowercase())
        } else {
            (*byte, *other)
        };
        if byte != other {
            return if byte < other {
                Ordering::Less
            } else {
                Ordering::Greater
            };
        }
        (word, entry) = (word_rest, entry_rest);
    }
    match (word, entry) {
        ([], []) => Ordering::Equal,
        ([], _) => Ordering::Less,
        _ => Ordering::Greater,
    }
}
