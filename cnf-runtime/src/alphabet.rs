//! From text to class numbers, which are all that the engines see.

use core::cmp::Ordering;

use crate::blob::{Number, Reader, Strings, index, value};

/// The words of a `words` grammar: sorted exact ones, sorted caseless ones, and one for all others.
#[derive(Clone, Copy)]
pub(crate) struct Vocabulary<'t> {
    /// Empty when terminals are characters.
    pub(crate) words: Strings<'t>,
    exact_count: usize,
}

impl<'t> Vocabulary<'t> {
    pub(crate) const fn read(reader: &mut Reader<'t>) -> Self {
        Self {
            words: reader.strings(),
            exact_count: reader.number() as usize,
        }
    }

    #[inline]
    pub(crate) const fn is_used(&self) -> bool {
        self.words.len() > 0
    }

    /// The number of every word that the grammar does not name.
    pub(crate) const fn other(&self) -> usize {
        self.words.len() - 1
    }

    const fn number(&self, word: &[u8]) -> usize {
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

    /// Appends a character, or a word with a space before it.
    #[cfg(feature = "alloc")]
    pub(crate) fn append(&self, terminal: u32, text: &mut alloc::string::String) {
        if self.is_used() {
            text.extend((!text.is_empty()).then_some(' '));
            text.push_str(self.words.get(terminal));
        } else {
            text.extend(char::from_u32(terminal));
        }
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

/// One terminal of the input.
#[derive(Clone, Copy)]
pub(crate) struct Token {
    #[cfg_attr(not(feature = "alloc"), expect(dead_code))]
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) class: u32,
}

#[derive(Clone, Copy)]
pub(crate) struct Alphabet<'t> {
    pub(crate) vocabulary: Vocabulary<'t>,
    /// The class of each ASCII character. Empty under `words`.
    ascii: &'t [u8],
    /// The first terminal of each run of one class, from 0 up, and that class.
    pub(crate) runs: &'t [[Number; 2]],
}

impl<'t> Alphabet<'t> {
    pub(crate) const fn read(reader: &mut Reader<'t>) -> Self {
        Self {
            vocabulary: Vocabulary::read(reader),
            ascii: reader.bytes(),
            runs: reader.records(),
        }
    }

    /// The first terminal of `text`, which is UTF-8, that starts at or after `start`.
    #[inline(always)]
    pub(crate) const fn token(&self, text: &[u8], start: usize) -> Option<Token> {
        if start >= text.len() {
            None
        } else if (text[start] as usize) < self.ascii.len() {
            Some(Token {
                start,
                end: start + 1,
                class: self.ascii[text[start] as usize] as u32,
            })
        } else {
            self.long_token(text, start)
        }
    }

    const fn long_token(&self, text: &[u8], mut start: usize) -> Option<Token> {
        if !self.vocabulary.is_used() {
            let c = decode(text, start);
            return Some(Token {
                start,
                end: start + c.len_utf8(),
                class: self.class(c as usize),
            });
        }
        let mut end = start;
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
        if start == end {
            return None;
        }
        let word = text.split_at(end).0.split_at(start).1;
        Some(Token {
            start,
            end,
            class: self.class(self.vocabulary.number(word)),
        })
    }

    const fn class(&self, terminal: usize) -> u32 {
        let (mut low, mut high) = (0, self.runs.len());
        while high - low > 1 {
            let middle = low.midpoint(high);
            if index(self.runs[middle][0]) <= terminal {
                low = middle;
            } else {
                high = middle;
            }
        }
        value(self.runs[low][1])
    }
}

/// `str::chars` is not `const`.
const fn decode(text: &[u8], start: usize) -> char {
    let length = text[start].leading_ones() as usize;
    let mut code = text[start] as u32 & (0x7F >> length);
    let mut next = 1;
    while next < length {
        code = code << 6 | (text[start + next] & 0x3F) as u32;
        next += 1;
    }
    match char::from_u32(code) {
        Some(c) => c,
        None => char::REPLACEMENT_CHARACTER,
    }
}

/// Sets of possible next terminals, as 64-bit masks.
///
/// Past 63 classes, several share a bit. A mask then only filters, and the tables
/// stay linear in the grammar however many words it has.
#[cfg(feature = "alloc")]
pub mod lookahead {
    /// With at most this many classes, masks are exact.
    pub const CLASSES: u32 = 63;
    /// The end of the input.
    pub const END: u64 = 1 << CLASSES;

    /// The mask of one class.
    #[inline(always)]
    pub fn bit(class: u32) -> u64 {
        1 << if class < CLASSES {
            class
        } else {
            class % CLASSES
        }
    }
}
