//! Grammars as plain data, and a seeded source of small ones over `a` and `b`.

use std::fmt;
use std::ops::RangeInclusive;

/// SplitMix64.
pub struct Random(pub u64);

impl Random {
    /// A number in `0..bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }

    /// One of `options`.
    pub fn pick<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())].clone()
    }

    /// `a` or `b`.
    pub fn letter(&mut self) -> char {
        self.pick(&['a', 'b'])
    }
}

/// One item of a right side.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Item {
    /// A character.
    Letter(char),
    /// One literal of several characters. Under `words`, it is one word.
    Text(String),
    /// One character out of a set.
    Set(Set),
    /// A nonterminal.
    Rule(usize),
    /// Alternatives in brackets.
    Group(Vec<Vec<Item>>),
    /// An item, and the least and the most times that it occurs.
    Repeat(Box<Item>, usize, Option<usize>),
    /// `X - Y`.
    Except(Box<Item>, Box<Item>),
}

/// The characters in some ranges, or all others.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Set {
    /// Not empty.
    pub ranges: Vec<RangeInclusive<char>>,
    /// Whether the set is written with `!`.
    pub is_negated: bool,
}

impl Set {
    /// Whether `c` is a member.
    pub fn contains(&self, c: char) -> bool {
        self.ranges.iter().any(|range| range.contains(&c)) != self.is_negated
    }
}

/// The alternatives of each nonterminal, the start symbol's first. Prints in the `rules` notation.
#[derive(Clone, Debug)]
pub struct Model(pub Vec<Vec<Vec<Item>>>);

impl Model {
    /// A grammar without operators, rich in ε rules, unit rules and cycles.
    pub fn plain(seed: u64) -> Self {
        Self::random(seed, 0)
    }

    /// The same, with groups and repetition for odd seeds.
    pub fn mixed(seed: u64) -> Self {
        Self::random(seed, seed as usize % 2 * 2)
    }

    fn random(seed: u64, depth: usize) -> Self {
        let random = &mut Random(seed);
        let rules = 1 + random.below(4);
        Self(
            (0..rules)
                .map(|_| alternatives(random, rules, depth))
                .collect(),
        )
    }

    /// One difference of two regular expressions, each of which may hold another.
    pub fn difference(seed: u64) -> Self {
        let random = &mut Random(seed);
        let mut side = || Box::new(Item::Group(alternatives(random, 0, 2)));
        let inner = Item::Repeat(Box::new(Item::Except(side(), side())), 0, None);
        let kept = Item::Group(vec![vec![inner], vec![*side()]]);
        Self(vec![vec![vec![Item::Except(Box::new(kept), side())]]])
    }
}

fn alternatives(random: &mut Random, rules: usize, depth: usize) -> Vec<Vec<Item>> {
    let sequence = |random: &mut Random| {
        let length = [0, 1, 1, 2, 2, 3, 3, 4][random.below(8)];
        (0..length).map(|_| item(random, rules, depth)).collect()
    };
    (0..1 + random.below(3)).map(|_| sequence(random)).collect()
}

fn item(random: &mut Random, rules: usize, depth: usize) -> Item {
    match random.below(if depth == 0 { 7 } else { 10 }) {
        0..3 if rules > 0 => Item::Rule(random.below(rules)),
        0..7 => Item::Letter(random.letter()),
        7 => Item::Group(alternatives(random, rules, depth - 1)),
        _ => {
            let (min, max) =
                [(0, None), (1, None), (0, Some(1)), (2, None), (1, Some(3))][random.below(5)];
            Item::Repeat(Box::new(item(random, rules, depth - 1)), min, max)
        }
    }
}

pub(crate) fn spell(alternatives: &[Vec<Item>]) -> String {
    let sequence = |items: &Vec<Item>| match items[..] {
        [] => "ε".to_owned(),
        _ => items
            .iter()
            .map(Item::to_string)
            .collect::<Vec<_>>()
            .join(" "),
    };
    alternatives
        .iter()
        .map(sequence)
        .collect::<Vec<_>>()
        .join(" | ")
}

impl fmt::Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Letter(letter @ 'a'..='z') => write!(f, "{letter}"),
            Self::Letter(letter) => write!(f, "{letter:?}"),
            Self::Text(text) => write!(f, "{text:?}"),
            Self::Set(set) => {
                let ranges: Vec<String> = set.ranges.iter().map(|r| format!("{r:?}")).collect();
                let sign = if set.is_negated { "!" } else { "" };
                write!(f, "{sign}({})", ranges.join(" | "))
            }
            Self::Rule(rule) => write!(f, "N{rule}"),
            Self::Group(alternatives) => write!(f, "({})", spell(alternatives)),
            Self::Repeat(item, min, None) => write!(f, "({item}){{{min},}}"),
            Self::Repeat(item, min, Some(max)) => write!(f, "({item}){{{min},{max}}}"),
            Self::Except(kept, removed) => write!(f, "({kept} - {removed})"),
        }
    }
}

impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0
            .iter()
            .enumerate()
            .try_for_each(|(rule, alternatives)| write!(f, "N{rule} -> {}; ", spell(alternatives)))
    }
}

impl Model {
    /// Whether the start symbol derives anything. Knows nothing of `X - Y`.
    pub fn has_sentence(&self) -> bool {
        fn derives(item: &Item, known: &[bool]) -> bool {
            match item {
                Item::Letter(_) | Item::Text(_) | Item::Set(_) | Item::Except(..) => true,
                Item::Rule(rule) => known[*rule],
                Item::Group(alternatives) => any_derives(alternatives, known),
                Item::Repeat(item, min, _) => *min == 0 || derives(item, known),
            }
        }
        fn any_derives(alternatives: &[Vec<Item>], known: &[bool]) -> bool {
            alternatives
                .iter()
                .any(|items| items.iter().all(|item| derives(item, known)))
        }
        let round = |known: Vec<bool>, _| {
            self.0
                .iter()
                .map(|rule| any_derives(rule, &known))
                .collect()
        };
        (0..self.0.len()).fold(vec![false; self.0.len()], round)[0]
    }
}
