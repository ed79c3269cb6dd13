//! The terminals that can come next.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::{Range, RangeInclusive};

use crate::format::ClassId;
use crate::format::alphabet::{Alphabet, FIRST_MARKER};
use crate::format::nesting::END;

/// Exactly the terminals that some sentence continues with, and whether the input may end.
///
/// `Display` gives a list in English, abridged past a dozen entries.
///
/// ```
/// cnf_grammar::grammar! { Number -> '-'? ('0'..='9')+; }
///
/// let expected = Recognizer::matcher().expected();
/// assert_eq!(expected.ranges(), ['-'..='-', '0'..='9']);
/// assert!(expected.contains('7') && !expected.allows_end());
/// assert_eq!(expected.to_string(), "'-' or '0'..='9'");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Expected {
    ranges: Vec<RangeInclusive<char>>,
    words: Vec<String>,
    tokens: Vec<String>,
    other_words: bool,
    end: bool,
    is_bytes: bool,
    /// The same for `Display`, with named rules in place of what they begin with. Those are among its `tokens`.
    summary: Option<Box<Self>>,
}

impl Expected {
    pub(crate) fn new(alphabet: &Alphabet<'_>, end: bool, fits: &dyn Fn(ClassId) -> bool) -> Self {
        let mut terminals = Vec::new();
        let intervals = alphabet.intervals.iter();
        for (interval, next) in intervals.clone().zip(intervals.skip(1)) {
            if fits(interval.class()) {
                terminals.push(interval.first()..next.first());
            }
        }
        let mut expected = Self::of_terminals(alphabet, &terminals, end);
        // Each group holds its rule's marker, so it fits only where that rule can begin.
        let (mut names, mut unnamed) = (Vec::new(), terminals.clone());
        for group in 0..alphabet.groups.len() {
            let members = alphabet.groups.get(group).iter();
            let members: Vec<_> = members
                .map(|range| range.first()..range.last() + 1)
                .collect();
            let rest = without(&unnamed, &members);
            if without(&members, &terminals).is_empty() && rest != unnamed {
                let name = alphabet.group_names.get(group);
                if !names.iter().any(|known| known == name) {
                    names.push(String::from(name));
                }
                unnamed = rest;
            }
        }
        if !names.is_empty() {
            let mut summary = Self::of_terminals(alphabet, &unnamed, end);
            summary.tokens.splice(..0, names);
            expected.summary = Some(Box::new(summary));
        }
        expected
    }

    fn of_terminals(alphabet: &Alphabet<'_>, terminals: &[Range<u32>], end: bool) -> Self {
        let Alphabet {
            vocabulary, lexer, ..
        } = alphabet;
        let mut expected = Self {
            end,
            is_bytes: alphabet.reads_bytes,
            ..Self::default()
        };
        for range in terminals.iter().filter(|range| range.start < FIRST_MARKER) {
            if alphabet.is_direct() {
                expected.add_characters(range);
                continue;
            }
            for terminal in range.start as usize..range.end as usize {
                if vocabulary.is_used() && terminal == vocabulary.other() {
                    expected.other_words = true;
                } else if vocabulary.is_used() {
                    expected.words.push(vocabulary.words.get(terminal).into());
                } else if lexer.kinds.get(terminal).is_literal() {
                    expected.words.push(lexer.names.get(terminal).into());
                } else if !expected
                    .tokens
                    .iter()
                    .any(|name| name == lexer.names.get(terminal))
                {
                    expected.tokens.push(lexer.names.get(terminal).into());
                }
            }
        }
        expected.words.sort_unstable();
        expected
    }

    /// Characters or bytes inside a token, from ranges that are in no order and may overlap.
    pub(crate) fn of_characters(mut ranges: Vec<Range<u32>>, is_bytes: bool) -> Self {
        let mut expected = Self {
            is_bytes,
            ..Self::default()
        };
        // They are few, and a sort would add more to a binary than all of this.
        while let Some(lowest) = (0..ranges.len()).min_by_key(|&place| ranges[place].start) {
            let range = ranges.swap_remove(lowest);
            expected.end |= range.contains(&END);
            expected.add_characters(&(range.start..range.end.min(END)));
        }
        expected
    }

    /// The range must not begin before any that was added earlier.
    fn add_characters(&mut self, range: &Range<u32>) {
        let (Some(first), Some(last)) =
            (char::from_u32(range.start), char::from_u32(range.end - 1))
        else {
            return;
        };
        match self.ranges.last_mut() {
            Some(known)
                if (*known.end()..=char::MAX)
                    .nth(1)
                    .is_none_or(|next| first <= next) =>
            {
                *known = *known.start()..=last.max(*known.end());
            }
            _ => self.ranges.push(first..=last),
        }
    }

    /// Narrows the words to those that begin with `begun`, in any case, and the tokens to one.
    pub(crate) fn completing(mut self, begun: &str, token: Option<&str>) -> Self {
        self.words.retain(|word| {
            word.get(..begun.len())
                .is_some_and(|start| start.eq_ignore_ascii_case(begun))
        });
        self.tokens.retain(|name| Some(&**name) == token);
        Self {
            end: false,
            summary: None,
            ..self
        }
    }

    /// The characters, as ranges that ascend and do not touch. Empty under `words` and `tokens`.
    ///
    /// Under `bytes`, each byte is the character with its number, as `char::from` gives it.
    pub fn ranges(&self) -> &[RangeInclusive<char>] {
        &self.ranges
    }

    /// Whether `c` can come next. Takes O(log n) time.
    pub fn contains(&self, c: char) -> bool {
        let index = self.ranges.partition_point(|range| *range.end() < c);
        self.ranges
            .get(index)
            .is_some_and(|range| range.contains(&c))
    }

    /// Under `tokens`, the token rules in the order written, by the names that errors give them.
    pub fn tokens(&self) -> &[String] {
        &self.tokens
    }

    /// The words, or under `tokens` the literals, sorted. One spelling stands for one that ignores case.
    pub fn words(&self) -> &[String] {
        &self.words
    }

    /// Under `words`, whether a word that the grammar does not name can come next, through `_` or `!`.
    pub fn allows_other_words(&self) -> bool {
        self.other_words
    }

    /// Whether the input can end here.
    pub fn allows_end(&self) -> bool {
        self.end
    }

    /// The characters below the last range that cannot come next.
    fn gaps(&self) -> Vec<RangeInclusive<char>> {
        let mut gaps = Vec::new();
        let mut next = Some('\0');
        for range in &self.ranges {
            let before = ('\0'..*range.start()).next_back();
            gaps.extend(next.zip(before).map(|(first, last)| first..=last));
            next = (*range.end()..=char::MAX).nth(1);
        }
        gaps
    }

    fn describe(&self, ranges: &[RangeInclusive<char>]) -> Vec<String> {
        let quoted = |c| Quoted {
            c,
            is_byte: self.is_bytes,
        };
        let mut entries = Vec::new();
        for range in ranges {
            // A short range such as '+'..='-' would hide the comma inside it.
            if range.clone().nth(3).is_none() {
                entries.extend(range.clone().map(|c| format!("{}", quoted(c))));
            } else {
                entries.push(format!(
                    "{}..={}",
                    quoted(*range.start()),
                    quoted(*range.end())
                ));
            }
        }
        abridge(&mut entries);
        entries
    }
}

impl fmt::Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(summary) = &self.summary {
            return summary.fmt(f);
        }
        let (unit, last) = if self.is_bytes {
            ("byte", '\u{FF}')
        } else {
            ("character", char::MAX)
        };
        let mut entries = self.tokens.clone();
        if self.contains(last) {
            entries.push(match self.describe(&self.gaps()) {
                gaps if gaps.is_empty() => format!("any {unit}"),
                gaps => format!("any {unit} except {}", list(gaps, " and ")),
            });
        } else {
            entries.append(&mut self.describe(&self.ranges));
        }
        for word in &self.words {
            entries.push(if self.is_bytes {
                let bytes: Vec<u8> = word.chars().map(|c| c as u8).collect();
                format!("\"{}\"", bytes.escape_ascii())
            } else {
                format!("{word:?}")
            });
        }
        abridge(&mut entries);
        entries.extend(self.other_words.then(|| "any other word".into()));
        entries.extend(self.end.then(|| "end of input".into()));
        f.write_str(&list(entries, " or "))
    }
}

/// Prints a character as Rust writes it, or the byte with its number.
pub(crate) struct Quoted {
    pub(crate) c: char,
    pub(crate) is_byte: bool,
}

impl fmt::Display for Quoted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_plain = matches!(self.c, ' '..='~' | '\t' | '\n' | '\r');
        if self.is_byte && !is_plain {
            write!(f, "b'\\x{:02X}'", u32::from(self.c))
        } else {
            write!(f, "{:?}", self.c)
        }
    }
}

/// The parts of `ranges` outside `holes`. Both ascend.
fn without(ranges: &[Range<u32>], holes: &[Range<u32>]) -> Vec<Range<u32>> {
    let mut rest = Vec::new();
    for range in ranges {
        let mut start = range.start;
        for hole in holes
            .iter()
            .filter(|hole| hole.start < range.end && range.start < hole.end)
        {
            rest.extend((start < hole.start).then_some(start..hole.start));
            start = hole.end;
        }
        rest.extend((start < range.end).then_some(start..range.end));
    }
    rest
}

fn abridge(entries: &mut Vec<String>) {
    const SHOWN: usize = 12;
    if entries.len() > SHOWN + 1 {
        let hidden = entries.drain(SHOWN..).count();
        entries.push(format!("{hidden} more"));
    }
}

fn list(mut entries: Vec<String>, conjunction: &str) -> String {
    match entries.pop() {
        None => "nothing".into(),
        Some(last) if entries.is_empty() => last,
        Some(last) => {
            entries
                .into_iter()
                .reduce(|list, entry| list + ", " + &entry)
                .unwrap_or_default()
                + conjunction
                + &last
        }
    }
}
