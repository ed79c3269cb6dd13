//! Random grammars with more rules, ranges, multi-byte text, `skip` and `words`.
//!
//! An option is tested by translation: [`Wide::meaning`] spells it out as an ordinary [`Model`],
//! which the oracle runs on one character for each terminal.

use std::fmt;
use std::ops::{Range, RangeInclusive};

use cnf_compiler::driver::Compiled;
use cnf_compiler::front::options::{Options, Setting};
use cnf_grammar::Engine;

use crate::model::{Item, Model, Random, Set};

/// Characters of every length in UTF-8, and brackets.
const LETTERS: [char; 9] = ['a', 'b', '0', '"', '(', ')', 'é', '語', '😀'];
const TEXTS: [&str; 4] = ["ab", "aba", "né", "語😀"];
const SMALL_RANGES: [RangeInclusive<char>; 5] =
    ['a'..='z', 'b'..='f', '0'..='9', '"'..='"', 'à'..='ÿ'];
/// Too large for `words`. Each crosses from one length in UTF-8 to another, or ends where one does.
const LARGE_RANGES: [RangeInclusive<char>; 4] = [
    ' '..='\u{7F}',
    '#'..='\u{10FFFF}',
    '\u{80}'..='\u{7FF}',
    '\u{700}'..='\u{10000}',
];
/// In the meaning of a `words` grammar, the characters from here on stand for [`TEXTS`].
const FIRST_WORD: char = '\u{E000}';

/// How the input is cut into terminals.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Mode {
    /// No option.
    Characters,
    /// `skip`. The rules from `first_token` on are tokens, and the last of all is skipped.
    Skip {
        /// At least 1.
        first_token: usize,
    },
    /// `words`.
    Words,
}

/// A grammar with its options. Prints in the `rules` notation.
#[derive(Clone, Debug)]
pub struct Wide {
    /// The rules as written.
    pub rules: Model,
    /// What the options say.
    pub mode: Mode,
}

impl Wide {
    /// A grammar of two to nine rules, each of which has a sentence. The modes take turns.
    pub fn new(seed: u64) -> Self {
        let mut random = Random(seed);
        let count = 2 + random.below(7);
        let mode = match seed % 4 {
            0 | 1 => Mode::Characters,
            2 => Mode::Skip {
                first_token: 1 + random.below(count),
            },
            _ => Mode::Words,
        };
        let mut source = Source {
            random,
            count,
            has_large_ranges: mode != Mode::Words,
        };
        let mut rules: Vec<_> = (0..count).map(|rule| source.rule(rule)).collect();
        if let Mode::Skip { .. } = mode {
            let comment = vec![
                Item::Letter('#'),
                run(set(&['\n'..='\n'], true)),
                Item::Letter('\n'),
            ];
            let mut skipped = vec![vec![Item::Letter(' ')]];
            skipped.extend((source.random.below(2) == 0).then_some(comment));
            rules.push(skipped);
        }
        Self {
            rules: Model(rules),
            mode,
        }
    }

    /// The options that go with the printed rules.
    pub fn options(&self, engine: Option<Engine>) -> Options {
        let last = format!("N{}", self.rules.0.len() - 1);
        Options {
            skip: matches!(self.mode, Mode::Skip { .. }).then(|| Setting::new(last, None)),
            words: self.mode == Mode::Words,
            engine,
            ..Options::default()
        }
    }

    /// Compiles it as the macro would.
    pub fn compile(&self, engine: Option<Engine>) -> Compiled {
        crate::compile_with(&self.to_string(), self.options(engine))
            .unwrap_or_else(|| panic!("{self} does not compile"))
    }

    /// The same language without options, with one character for each terminal.
    pub fn meaning(&self) -> Model {
        let rules = &self.rules.0;
        Model(match self.mode {
            Mode::Characters => rules.clone(),
            Mode::Words => {
                let mut letter = |item: &Item| match item {
                    Item::Text(text) => {
                        let place = TEXTS.iter().position(|word| word == text).unwrap();
                        Item::Letter((FIRST_WORD..).nth(place).unwrap())
                    }
                    _ => item.clone(),
                };
                rules
                    .iter()
                    .map(|rule| map_leaves(rule, &mut letter))
                    .collect()
            }
            Mode::Skip { first_token } => {
                // Every rule moves up by one, to make room for a new start rule.
                let gap = run(Item::Rule(rules.len()));
                let is_in_token = self.used_by(first_token..rules.len());
                let mut meaning = vec![vec![vec![gap.clone(), Item::Rule(1), gap.clone()]]];
                for (rule, alternatives) in rules.iter().enumerate() {
                    meaning.push(map_leaves(alternatives, &mut |item| {
                        let (item, is_token) = match *item {
                            Item::Rule(used) => (Item::Rule(used + 1), is_in_token[used]),
                            _ => (item.clone(), true),
                        };
                        if is_token && !is_in_token[rule] {
                            Item::Group(vec![vec![gap.clone(), item]])
                        } else {
                            item
                        }
                    }));
                }
                meaning
            }
        })
    }

    /// Marks some rules, and all that they lead to.
    fn used_by(&self, roots: Range<usize>) -> Vec<bool> {
        let (mut is_used, mut stack) = (vec![false; self.rules.0.len()], Vec::from_iter(roots));
        while let Some(rule) = stack.pop() {
            if !std::mem::replace(&mut is_used[rule], true) {
                map_leaves(&self.rules.0[rule], &mut |item| {
                    if let Item::Rule(used) = *item {
                        stack.push(used);
                    }
                    item.clone()
                });
            }
        }
        is_used
    }

    /// The characters that inputs to the [meaning](Self::meaning) are made of: the letters, and
    /// both sides of each end of each range.
    pub fn alphabet(&self) -> Vec<char> {
        let mut alphabet: Vec<char> = LETTERS.into_iter().chain("n #\n".chars()).collect();
        for range in SMALL_RANGES.iter().chain(&LARGE_RANGES) {
            let (first, last) = (u32::from(*range.start()), u32::from(*range.end()));
            alphabet.extend(
                [first - 1, first, last, last + 1]
                    .into_iter()
                    .filter_map(char::from_u32),
            );
        }
        if self.mode == Mode::Words {
            alphabet.retain(|c| !c.is_whitespace());
            alphabet.extend((FIRST_WORD..).take(TEXTS.len()));
        }
        alphabet
    }

    /// The real input for some terminals of the meaning, and the offset of each, and of the end.
    pub fn spell(&self, terminals: &str, random: &mut Random) -> (String, Vec<usize>) {
        let (mut text, mut offsets) = (String::new(), Vec::new());
        for c in terminals.chars() {
            offsets.push(text.len());
            if self.mode == Mode::Words {
                text += &word(c);
                text += random.pick(&[" ", " ", "\n", " \t ", "\u{2003}"]);
            } else {
                text.push(c);
            }
        }
        offsets.push(text.len());
        (text, offsets)
    }
}

/// The word that a character of the meaning stands for, under `words`.
pub fn word(c: char) -> String {
    let place = (FIRST_WORD..)
        .take(TEXTS.len())
        .position(|other| other == c);
    place.map_or(c.to_string(), |place| TEXTS[place].to_owned())
}

impl fmt::Display for Wide {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (rule, alternatives) in self.rules.0.iter().enumerate() {
            if matches!(self.mode, Mode::Skip { first_token } if rule >= first_token) {
                f.write_str("#[token] ")?;
            }
            write!(f, "N{rule} -> {}; ", crate::model::spell(alternatives))?;
        }
        write!(f, "// {:?}", self.mode)
    }
}

fn set(ranges: &[RangeInclusive<char>], is_negated: bool) -> Item {
    let ranges = ranges.to_vec();
    Item::Set(Set { ranges, is_negated })
}

fn run(item: Item) -> Item {
    Item::Repeat(Box::new(item), 0, None)
}

/// Replaces each literal, set and name.
fn map_leaves(alternatives: &[Vec<Item>], leaf: &mut dyn FnMut(&Item) -> Item) -> Vec<Vec<Item>> {
    fn map(item: &Item, leaf: &mut dyn FnMut(&Item) -> Item) -> Item {
        match item {
            Item::Group(alternatives) => Item::Group(map_leaves(alternatives, leaf)),
            Item::Repeat(item, min, max) => Item::Repeat(Box::new(map(item, leaf)), *min, *max),
            _ => leaf(item),
        }
    }
    let sequence = |items: &Vec<Item>| items.iter().map(|item| map(item, leaf)).collect();
    alternatives.iter().map(sequence).collect()
}

struct Source {
    random: Random,
    /// Of rules.
    count: usize,
    has_large_ranges: bool,
}

impl Source {
    /// The first alternative names only later rules, so every rule has a sentence. Most recursion
    /// is between brackets, so that many grammars get a PDA.
    fn rule(&mut self, rule: usize) -> Vec<Vec<Item>> {
        let mut alternatives = vec![self.sequence(rule + 1, 1)];
        for _ in 0..self.random.below(3) {
            alternatives.push(match self.random.below(5) {
                0 | 1 => {
                    let inner = Item::Rule(self.random.below(self.count));
                    vec![Item::Letter('('), inner, Item::Letter(')')]
                }
                2 => self.sequence(0, 0),
                _ => self.sequence(rule + 1, 1),
            });
        }
        alternatives
    }

    /// `lowest` is the first rule that it may name.
    fn sequence(&mut self, lowest: usize, depth: usize) -> Vec<Item> {
        let length = self.random.pick(&[0, 1, 1, 2, 2, 2, 3, 3]);
        (0..length).map(|_| self.item(lowest, depth)).collect()
    }

    fn item(&mut self, lowest: usize, depth: usize) -> Item {
        match self.random.below(if depth == 0 { 9 } else { 12 }) {
            0..4 if lowest < self.count => {
                Item::Rule(lowest + self.random.below(self.count - lowest))
            }
            0..6 => Item::Letter(self.random.pick(&LETTERS)),
            6 => Item::Text(self.random.pick(&TEXTS).to_owned()),
            7 => self.set(),
            8 => {
                let inside = run(set(&['"'..='"'], true));
                let string = vec![Item::Letter('"'), inside, Item::Letter('"')];
                let bare = run(self.set());
                self.random.pick(&[Item::Group(vec![string]), bare])
            }
            9 => Item::Group((0..2).map(|_| self.sequence(lowest, depth - 1)).collect()),
            _ => {
                let counts = [(0, None), (1, None), (0, Some(1)), (2, Some(7))];
                let (min, max) = self.random.pick(&counts);
                Item::Repeat(Box::new(self.item(lowest, depth - 1)), min, max)
            }
        }
    }

    fn set(&mut self) -> Item {
        let mut ranges = vec![self.random.pick(&SMALL_RANGES)];
        match self.random.below(3) {
            0 => ranges.push(self.random.pick(&SMALL_RANGES)),
            1 if self.has_large_ranges => ranges.push(self.random.pick(&LARGE_RANGES)),
            _ => {}
        }
        set(&ranges, self.random.below(4) == 0)
    }
}
