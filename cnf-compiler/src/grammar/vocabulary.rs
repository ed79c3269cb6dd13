//! The words of a `words` grammar, and their numbers.

use crate::base::in_order;
use crate::base::{Listed, PushAll, TerminalSet};

/// Numbers the exact words, then those that ignore case, then one word that stands for all others.
#[derive(Debug)]
pub(crate) struct Vocabulary {
    /// The exact ones are sorted, and the others by their lower case. Each of those is spelled
    /// as no exact word is, since it stands for just the spellings that are left.
    pub(crate) words: Vec<String>,
    pub(crate) exact_count: usize,
    /// Each exact word in lower case with its number, sorted.
    by_lower_case: Vec<(String, u32)>,
}

impl Vocabulary {
    /// From each literal and whether it ignores case.
    pub(crate) fn new(literals: Vec<(String, bool)>) -> Self {
        let entry = |(text, ignore_case): (String, bool)| match folded(&text, ignore_case) {
            Some(lower) => (true, lower),
            None => (false, text),
        };
        let mut entries = in_order(literals.into_iter().map(entry).listed());
        entries.dedup();
        let exact_count = entries.partition_point(|entry| !entry.0);
        let has_caseless = exact_count < entries.len();
        let mut words: Vec<String> = entries.into_iter().map(|entry| entry.1).listed();
        for lower in words.split_off(exact_count) {
            let is_free = |spelling: &String| words[..exact_count].binary_search(spelling).is_err();
            words.push_all(spellings(&lower).find(is_free));
        }
        let mut by_lower_case = Vec::new();
        if has_caseless {
            by_lower_case.push_all(
                words[..exact_count]
                    .iter()
                    .map(|w| w.to_ascii_lowercase())
                    .zip(0..),
            );
            by_lower_case = in_order(by_lower_case);
        }
        let mut other = String::from("_");
        while words.contains(&other) {
            other.push('_');
        }
        words.push(other);
        Self {
            words,
            exact_count,
            by_lower_case,
        }
    }

    /// The numbers of the words that a literal matches.
    pub(crate) fn matching(&self, text: &str, ignore_case: bool) -> TerminalSet {
        let (exact, caseless) = self.words[..self.words.len() - 1].split_at(self.exact_count);

        let mut numbers = Vec::new();
        if let Some(lower) = folded(text, ignore_case) {
            numbers.push_all(
                caseless
                    .binary_search_by(|word| word.to_ascii_lowercase().cmp(&lower))
                    .ok()
                    .map(|index| (exact.len() + index) as u32),
            );
            let first = self.by_lower_case.partition_point(|entry| entry.0 < lower);
            let spellings = self.by_lower_case[first..]
                .iter()
                .take_while(|entry| entry.0 == lower);
            numbers.push_all(spellings.map(|entry| entry.1));
        } else {
            numbers.push_all(
                exact
                    .binary_search_by(|word| (**word).cmp(text))
                    .ok()
                    .map(|index| index as u32),
            );
        }
        TerminalSet::from_ranges(numbers.into_iter().map(|number| (number, number)).listed())
    }

    /// The number of a word of the input.
    pub(crate) fn number(&self, word: &str) -> u32 {
        let exact = self
            .matching(word, false)
            .ranges()
            .first()
            .map(|range| range.0);
        let caseless = self
            .matching(word, true)
            .ranges()
            .last()
            .map(|range| range.1);
        (exact.or(caseless.filter(|&number| number as usize >= self.exact_count)))
            .unwrap_or(self.words.len() as u32 - 1)
    }

    pub(crate) fn all(&self) -> TerminalSet {
        TerminalSet::from_ranges(vec![(0, self.words.len() as u32 - 1)])
    }
}

/// The lower-case form of a literal that has more than one spelling.
fn folded(text: &str, ignore_case: bool) -> Option<String> {
    (ignore_case && text.bytes().any(|b| b.is_ascii_alphabetic()))
        .then(|| text.to_ascii_lowercase())
}

/// All that a literal matches if it ignores case, the lower-case spelling first.
pub fn spellings(text: &str) -> impl Iterator<Item = String> {
    let letters = text.bytes().filter(u8::is_ascii_alphabetic).count();
    (0..1u64 << letters.min(63)).map(move |mut capitals| {
        let spell = |c: char| {
            let is_capital = capitals & 1 == 1;
            capitals >>= u32::from(c.is_ascii_alphabetic());
            if is_capital {
                c.to_ascii_uppercase()
            } else {
                c.to_ascii_lowercase()
            }
        };
        text.chars().map(spell).collect()
    })
}
