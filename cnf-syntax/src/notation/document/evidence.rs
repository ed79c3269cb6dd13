//! Weighs whether some lines are ABNF or English, even if they hold a mistake.

use std::collections::HashSet;

use crate::notation::cursor::is_among;

/// The names that a text has rules for, and the core rules, in lower case.
pub(super) type Vocabulary = HashSet<String>;

const COMMON: &str =
    "a an and are as at be by for if in is it not of or that the this to when which with without";

/// What the lines added so far hold outside their comments.
#[derive(Clone, Copy, Default)]
pub(super) struct Evidence {
    /// Names that have rules.
    pub known: usize,
    pub strings: usize,
    pub prose_values: usize,
    /// What English seldom has: `%x`, `*`, and a `/` before a space.
    pub operators: usize,
    pub brackets: usize,
    pub slashes: usize,
    pub bars: usize,
    /// Plain words without a rule that follow another such word.
    pub english: usize,
    /// Words such as `the`, which tell English from names that another text defines.
    pub common: usize,
    /// Signs that ABNF does not have.
    pub strays: usize,
    /// Brackets still open.
    depth: usize,
    is_in_prose: bool,
    /// Whether the last sign was `/` or `=`, or there was none.
    wants_item: bool,
    /// Whether the last line ends in a comment.
    pub has_comment: bool,
}

impl Evidence {
    /// For what follows a rule's `=`.
    pub fn of_body() -> Self {
        Self {
            wants_item: true,
            ..Self::default()
        }
    }

    pub fn of_line(text: &str, vocabulary: &Vocabulary) -> Self {
        let mut evidence = Self::default();
        evidence.add(text, vocabulary);
        evidence
    }

    /// Whether a rule cannot end here.
    pub fn is_unfinished(&self) -> bool {
        self.depth > 0 || self.is_in_prose || self.wants_item
    }

    /// Whether there is more than words and punctuation.
    pub fn has_syntax(&self) -> bool {
        self.strings + self.prose_values + self.operators + self.brackets > 0
    }

    /// How much of it speaks for ABNF.
    pub fn weight(&self) -> usize {
        self.known + self.strings + self.prose_values + self.operators
    }

    pub fn favours_abnf(&self) -> bool {
        let against = self.english + self.strays;
        against == 0 || self.weight() > 2 * against
    }

    /// Whether it may also be ABNF with a slip, as in `[ '/' name ]`, or a few names from another text.
    pub fn may_be_abnf(&self) -> bool {
        self.favours_abnf()
            || self.has_syntax() && self.english == 0
            || self.common + self.strays == 0 && self.english <= 3
    }

    pub fn add(&mut self, text: &str, vocabulary: &Vocabulary) {
        let bytes = text.as_bytes();
        let (mut at, mut is_after_english) = (0, false);
        self.has_comment = false;
        while at < bytes.len() {
            let (start, byte) = (at, bytes[at]);
            at += 1;
            if self.is_in_prose {
                self.is_in_prose = byte != b'>';
                continue;
            }
            let mut is_english = false;
            match byte {
                b' ' | b'\t' | 0xC2 | 0xA0 => continue,
                b';' => {
                    self.has_comment = true;
                    return;
                }
                b'a'..=b'z' | b'A'..=b'Z' => {
                    at = name_end(bytes, at);
                    let word = text[start..at].to_ascii_lowercase();
                    if vocabulary.contains(&word) {
                        self.known += 1;
                    } else {
                        is_english = !word.contains('-');
                        self.common += usize::from(word.len() <= 7 && is_among(&word, COMMON));
                        self.english += usize::from(is_english && is_after_english);
                    }
                }
                b'"' => match text[at..].find('"') {
                    Some(length) => (at, self.strings) = (at + length + 1, self.strings + 1),
                    None => self.strays += 1,
                },
                b'%' => {
                    at = name_end(bytes, at);
                    while bytes.get(at) == Some(&b'.') {
                        at = name_end(bytes, at + 1);
                    }
                    self.operators += 1;
                }
                b'/' | b'|' => {
                    let is_spaced = matches!(bytes.get(at), None | Some(b' ' | b'"' | b'%'));
                    self.operators += usize::from(is_spaced);
                    self.slashes += usize::from(byte == b'/');
                    self.bars += usize::from(byte == b'|');
                }
                b'*' | b'#' => self.operators += 1,
                b'<' => (self.is_in_prose, self.prose_values) = (true, self.prose_values + 1),
                b'(' | b'[' => (self.depth, self.brackets) = (self.depth + 1, self.brackets + 1),
                b')' | b']' => self.depth = self.depth.saturating_sub(1),
                b'0'..=b'9' => {}
                _ => self.strays += 1,
            }
            self.wants_item = matches!(byte, b'/' | b'|');
            is_after_english = is_english;
        }
    }
}

/// Where the letters, digits, `-` and `_` from `at` on end.
pub(super) fn name_end(bytes: &[u8], mut at: usize) -> usize {
    while at < bytes.len()
        && matches!(bytes[at], b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'-' | b'_')
    {
        at += 1;
    }
    at
}
