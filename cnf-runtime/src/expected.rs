//! The terminals that can come next.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::RangeInclusive;

use crate::format::ClassId;
use crate::format::alphabet::Alphabet;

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
    other_words: bool,
    end: bool,
}

impl Expected {
    pub(crate) fn new(alphabet: &Alphabet<'_>, end: bool, fits: &dyn Fn(ClassId) -> bool) -> Self {
        let mut expected = Self {
            end,
            ..Self::default()
        };
        let vocabulary = &alphabet.vocabulary;
        let intervals = alphabet.intervals.iter();
        for (interval, next) in intervals.clone().zip(intervals.skip(1)) {
            if !fits(interval.class()) {
                continue;
            }
            let (first, last) = (interval.first(), next.first() - 1);
            if vocabulary.is_used() {
                let other = vocabulary.other() as u32;
                expected.other_words |= last == other;
                let named = (first..=last).filter(|&word| word != other);
                expected
                    .words
                    .extend(named.map(|word| vocabulary.words.get(word as usize).into()));
            } else if let (Some(first), Some(last)) = (char::from_u32(first), char::from_u32(last))
            {
                match expected.ranges.last_mut() {
                    Some(previous) if (*previous.end()..=char::MAX).nth(1) == Some(first) => {
                        *previous = *previous.start()..=last
                    }
                    _ => expected.ranges.push(first..=last),
                }
            }
        }
        expected.words.sort_unstable();

        expected
    }

    /// Narrows the words to those that begin with `begun`, in any case.
    pub(crate) fn completing(mut self, begun: &str) -> Self {
        self.words.retain(|word| {
            word.get(..begun.len())
                .is_some_and(|start| start.eq_ignore_ascii_case(begun))
        });
        Self { end: false, ..self }
    }

    /// The characters, as ranges that ascend and do not touch. Empty under `words`.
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

    /// Under `words`, the words, sorted. One spelling stands for a word that ignores case.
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

    /// The characters that cannot come next.
    fn gaps(&self) -> Vec<RangeInclusive<char>> {
        let mut gaps = Vec::new();
        let mut next = Some('\0');
        for range in &self.ranges {
            let before = ('\0'..*range.start()).next_back();
            gaps.extend(next.zip(before).map(|(first, last)| first..=last));
            next = (*range.end()..=char::MAX).nth(1);
        }
        gaps.extend(next.map(|first| first..=char::MAX));
        gaps
    }
}

impl fmt::Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut entries = if self.contains(char::MAX) {
            match describe(&self.gaps()) {
                gaps if gaps.is_empty() => ["any character".into()].into(),
                gaps => [format!("any character except {}", list(gaps, " and "))].into(),
            }
        } else {
            describe(&self.ranges)
        };
        entries.extend(self.words.iter().map(|word| format!("{word:?}")));
        abridge(&mut entries);
        entries.extend(self.other_words.then(|| "any other word".into()));
        entries.extend(self.end.then(|| "end of input".into()));
        f.write_str(&list(entries, " or "))
    }
}

fn describe(ranges: &[RangeInclusive<char>]) -> Vec<String> {
    let mut entries = Vec::new();
    for range in ranges {
        // A short range such as '+'..='-' would hide the comma inside it.
        if range.clone().nth(3).is_none() {
            entries.extend(range.clone().map(|c| format!("{c:?}")));
        } else {
            entries.push(format!("{:?}..={:?}", range.start(), range.end()));
        }
    }
    abridge(&mut entries);
    entries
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
