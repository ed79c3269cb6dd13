//! Guesses what an unknown name was meant to be.

use crate::base::Listed;

/// Longer names get no guess.
const LONGEST_NAME: usize = 64;

/// Characters that one suggester may compare, however many names it is asked about.
const BUDGET: usize = 4_000_000;

pub struct Suggester<'n> {
    known: Vec<&'n str>,
    budget: usize,
}

impl<'n> Suggester<'n> {
    pub fn new(known: Vec<&'n str>) -> Self {
        Self {
            known,
            budget: BUDGET,
        }
    }

    /// The known name nearest to `name`, if a typing slip could explain the difference.
    pub fn similar(&mut self, name: &str) -> Option<&'n str> {
        self.charge(name, 1)?;
        let tolerance = name.len() / 3;
        let mut best = None;
        for index in 0..self.known.len() {
            let candidate = self.known[index];
            if candidate.len().abs_diff(name.len()) > tolerance {
                continue;
            }
            let Some(rest) = self.budget.checked_sub(candidate.len() * name.len()) else {
                break;
            };
            self.budget = rest;
            let distance = distance(name.as_bytes(), candidate.as_bytes());
            if distance <= tolerance && best.is_none_or(|(least, _)| distance < least) {
                best = Some((distance, candidate));
            }
        }
        best.map(|(_, candidate)| candidate)
    }

    /// Reads `aSb` as `a S b`: known names among short runs of one-character terminals.
    pub(crate) fn spaced(&mut self, name: &str) -> Option<String> {
        const LONGEST_RUN: usize = 3;

        self.charge(name, name.len())?;
        let mut pieces = Vec::new();
        let (mut rest, mut run) = (name, 0);
        while let Some(first) = rest.chars().next() {
            let prefixes =
                (self.known.iter()).filter(|known| !known.is_empty() && rest.starts_with(**known));
            let length = match prefixes.map(|known| known.len()).max() {
                Some(length) => {
                    run = 0;
                    length
                }
                None if run < LONGEST_RUN && (first.is_lowercase() || first.is_ascii_digit()) => {
                    run += 1;
                    first.len_utf8()
                }
                None => return None,
            };
            pieces.push(&rest[..length]);
            rest = &rest[length..];
        }
        (run < pieces.len()).then(|| pieces.join(" "))
    }

    /// Pays for `scans` passes over the known names.
    fn charge(&mut self, name: &str, scans: usize) -> Option<()> {
        let rest = self.budget.checked_sub(scans * self.known.len());
        self.budget = rest.filter(|_| name.len() <= LONGEST_NAME)?;
        Some(())
    }
}

/// Insertions, deletions, replacements and swaps of neighbours, ignoring ASCII case.
fn distance(a: &[u8], b: &[u8]) -> usize {
    let same = |i: usize, j: usize| a[i - 1].eq_ignore_ascii_case(&b[j - 1]);
    let width = b.len() + 1;
    let mut table: Vec<usize> = (0..width).listed();
    for i in 1..=a.len() {
        table.push(i);
        for j in 1..width {
            let here = table.len();
            let replaced = table[here - width - 1] + usize::from(!same(i, j));
            let mut least = replaced
                .min(table[here - 1] + 1)
                .min(table[here - width] + 1);
            if i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j) {
                least = least.min(table[here - 2 * width - 2] + 1);
            }
            table.push(least);
        }
    }
    table[table.len() - 1]
}
