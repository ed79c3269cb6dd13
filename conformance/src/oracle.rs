//! What a grammar means, straight from the definition: least fixed points, with no CNF.

use crate::model::{Item, Model};

/// A set of positions in the input.
type Positions = u128;

/// The longest input that the oracles take, in characters.
pub const LONGEST: usize = 126;

struct Matching<'m> {
    input: &'m [char],
    /// Whether the position after the input matches any letter, and stays there.
    is_open_ended: bool,
    /// For each rule and start, where it can end.
    ends: Vec<Vec<Positions>>,
}

fn members(mut set: Positions) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        lowest
    })
}

impl Matching<'_> {
    fn after_one(&self, fits: &dyn Fn(char) -> bool, starts: Positions) -> Positions {
        members(starts).fold(0, |all, start| match self.input.get(start) {
            Some(&c) => all | Positions::from(fits(c)) << (start + 1),
            None => all | Positions::from(self.is_open_ended) << start,
        })
    }

    fn after(&self, item: &Item, starts: Positions) -> Positions {
        let each = |ends: &dyn Fn(usize) -> Positions| {
            members(starts).fold(0, |all, start| all | ends(start))
        };
        match item {
            Item::Letter(letter) => self.after_one(&|c| c == *letter, starts),
            Item::Text(text) => text.chars().fold(starts, |ends, letter| {
                self.after_one(&|c| c == letter, ends)
            }),
            Item::Set(set) => self.after_one(&|c| set.contains(c), starts),
            Item::Rule(rule) => each(&|start| self.ends[*rule][start]),
            Item::Group(alternatives) => self.after_any(alternatives, starts),
            Item::Except(kept, removed) => {
                each(&|start| self.after(kept, 1 << start) & !self.after(removed, 1 << start))
            }
            Item::Repeat(item, min, max) => {
                let mut all = (0..*min).fold(starts, |ends, _| self.after(item, ends));
                let (mut newest, mut count) = (all, *min);
                while newest != 0 && Some(count) != *max {
                    newest = self.after(item, newest) & !all;
                    (all, count) = (all | newest, count + 1);
                }
                all
            }
        }
    }

    fn after_any(&self, alternatives: &[Vec<Item>], starts: Positions) -> Positions {
        let after_all = |items: &Vec<Item>| {
            items
                .iter()
                .fold(starts, |ends, item| self.after(item, ends))
        };
        alternatives
            .iter()
            .fold(0, |all, items| all | after_all(items))
    }
}

impl Model {
    /// Bit `n` says whether the first `n` letters are a sentence.
    pub fn sentence_prefixes(&self, input: &str) -> u128 {
        self.ends(input, false)
    }

    /// Whether the input is a sentence.
    pub fn accepts(&self, input: &str) -> bool {
        self.sentence_prefixes(input) >> input.chars().count() == 1
    }

    /// Whether some sentence starts with the input. Knows nothing of `X - Y`.
    pub fn is_viable(&self, input: &str) -> bool {
        self.ends(input, true) >> input.chars().count() == 1
    }

    fn ends(&self, input: &str, is_open_ended: bool) -> Positions {
        let input: Vec<char> = input.chars().collect();
        assert!(input.len() <= LONGEST);
        let ends = vec![vec![0; input.len() + 1]; self.0.len()];
        let mut matching = Matching {
            input: &input,
            is_open_ended,
            ends,
        };
        for start in (0..=input.len()).rev() {
            let mut has_grown = true;
            while std::mem::take(&mut has_grown) {
                for (rule, alternatives) in self.0.iter().enumerate() {
                    let ends = matching.after_any(alternatives, 1 << start);
                    has_grown |= std::mem::replace(&mut matching.ends[rule][start], ends) != ends;
                }
            }
        }
        matching.ends[0][0]
    }
}

/// The trees of every rule over every span of one input, for a grammar without operators.
pub struct TreeCounts<'m> {
    input: &'m [u8],
    /// By rule, start and end. Saturates.
    counts: Vec<Vec<Vec<u64>>>,
    /// The start symbol's count for the whole input, or `None` if that is infinite.
    pub total: Option<u64>,
}

impl<'m> TreeCounts<'m> {
    /// Counts the trees of each height in turn.
    pub fn new(model: &Model, input: &'m str) -> Self {
        let size = input.len() + 1;
        let mut table = Self {
            input: input.as_bytes(),
            counts: vec![vec![vec![0; size]; size]; model.0.len()],
            total: None,
        };
        // A taller tree repeats a rule over one span, and then there is no end to them.
        let tallest = model.0.len() * size;
        let mut totals = Vec::new();
        for _ in 0..=2 * tallest {
            let count = |rule: &Vec<Vec<Item>>, start, end| {
                rule.iter().fold(0, |sum: u64, items| {
                    sum.saturating_add(table.ways(items, start, end))
                })
            };
            let spans = |rule| {
                (0..size)
                    .map(|start| (0..size).map(|end| count(rule, start, end)).collect())
                    .collect()
            };
            let taller: Vec<Vec<Vec<u64>>> = model.0.iter().map(spans).collect();
            totals.push(taller[0][0][input.len()]);
            table.counts = taller;
        }
        table.total = Some(totals[tallest])
            .filter(|&total| total == totals[2 * tallest] && total != u64::MAX);
        table
    }

    /// The ways for a sequence to match `start..end`.
    pub fn ways(&self, items: &[Item], start: usize, end: usize) -> u64 {
        match items {
            [] => u64::from(start == end),
            [Item::Letter(letter), rest @ ..]
                if start < end && char::from(self.input[start]) == *letter =>
            {
                self.ways(rest, start + 1, end)
            }
            [Item::Rule(rule), rest @ ..] => (start..=end)
                .map(|middle| (self.counts[*rule][start][middle], middle))
                .filter(|&(count, _)| count > 0)
                .fold(0, |sum: u64, (count, middle)| {
                    sum.saturating_add(count.saturating_mul(self.ways(rest, middle, end)))
                }),
            _ => 0,
        }
    }
}
