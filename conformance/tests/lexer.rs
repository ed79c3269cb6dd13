//! Seeded property tests: the lexer against one that tries every token at every place.

use std::collections::BTreeSet;
use std::fmt;
use std::ops::Range;

use cnf_compiler::driver::{Analysis, Compiled};
use cnf_compiler::front::notation::{self, Notation};
use cnf_compiler::front::options::{Options, Setting};
use cnf_grammar::{Child, Engine, Limits};

/// Two share their first byte, so that it does not always decide.
const LETTERS: [char; 5] = ['a', 'b', ' ', 'é', 'ü'];

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    /// Has long runs, which make the lexer read far ahead.
    fn text(&mut self, runs: usize) -> String {
        let mut run = |_| {
            let length = [1, 1, 1, 2, 3, 30][self.below(6)];
            LETTERS[self.below(5)].to_string().repeat(length)
        };
        (0..runs).map(&mut run).collect()
    }
}

enum Regex {
    Letter(char),
    AnyBut(char),
    Both(Box<Self>, Box<Self>),
    Either(Box<Self>, Box<Self>),
    Some(Box<Self>),
}

impl Regex {
    /// Never matches the empty text.
    fn new(random: &mut Random, depth: usize) -> Self {
        let (shape, letter) = (
            random.below(if depth == 0 { 4 } else { 12 }),
            LETTERS[random.below(5)],
        );
        let mut inner = || Box::new(Self::new(random, depth - 1));
        match shape {
            0..=2 => Self::Letter(letter),
            3 => Self::AnyBut(letter),
            4..=7 => Self::Both(inner(), inner()),
            8 => Self::Either(inner(), inner()),
            _ => Self::Some(inner()),
        }
    }

    /// Every place where a match that begins at one of `starts` can end.
    fn ends(&self, text: &str, starts: &BTreeSet<usize>) -> BTreeSet<usize> {
        let letter = |fits: &dyn Fn(char) -> bool| {
            let end = |&start: &usize| {
                text[start..]
                    .chars()
                    .next()
                    .filter(|&c| fits(c))
                    .map(|c| start + c.len_utf8())
            };
            starts.iter().filter_map(end).collect()
        };
        match self {
            Self::Letter(c) => letter(&|next| next == *c),
            Self::AnyBut(c) => letter(&|next| next != *c),
            Self::Both(first, second) => second.ends(text, &first.ends(text, starts)),
            Self::Either(first, second) => &first.ends(text, starts) | &second.ends(text, starts),
            Self::Some(inner) => {
                let (mut all, mut new) = (BTreeSet::new(), inner.ends(text, starts));
                while !new.is_empty() {
                    all.extend(&new);
                    new = &inner.ends(text, &new) - &all;
                }
                all
            }
        }
    }
}

impl fmt::Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Letter(c) => write!(f, "{c:?}"),
            Self::AnyBut(c) => write!(f, "!{c:?}"),
            Self::Both(first, second) => write!(f, "({first} {second})"),
            Self::Either(first, second) => write!(f, "({first} | {second})"),
            Self::Some(inner) => write!(f, "{inner}+"),
        }
    }
}

/// Any sequence of its tokens is a sentence.
struct Language {
    literals: Vec<String>,
    /// `T0`, `T1` and so on.
    rules: Vec<Regex>,
    skipped: usize,
}

/// The rule of each token, or `None` for a literal.
type Tokens = Vec<(Option<usize>, Range<usize>)>;

impl Language {
    fn new(random: &mut Random) -> Self {
        let mut literals: Vec<String> = (0..2)
            .map(|_| random.text(2).chars().take(3).collect())
            .collect();
        // Without these, most texts would stop at their first few letters.
        literals.extend(
            LETTERS
                .iter()
                .filter(|_| random.below(8) > 0)
                .map(char::to_string),
        );
        let rules = (0..4).map(|_| Regex::new(random, 3)).collect();
        Self {
            literals,
            rules,
            skipped: random.below(4),
        }
    }

    fn compile(&self, engine: Option<Engine>) -> Compiled {
        let sources = [notation::decode("test", self.to_string().as_bytes()).unwrap()];
        let options = Options {
            notation: Some(Notation::Rules),
            tokens: Some(Vec::new()),
            skip: Some(Setting::new(format!("T{}", self.skipped), None)),
            engine,
            ..Options::default()
        };
        Analysis::new(&sources, None, &options)
            .compile()
            .unwrap_or_else(|| panic!("{self}"))
    }

    /// The tokens that are not skipped, or where the text that is no token begins.
    fn cut(&self, text: &str) -> Result<Tokens, usize> {
        let (mut tokens, mut start) = (Vec::new(), 0);
        while start < text.len() {
            let literals = self
                .literals
                .iter()
                .filter(|literal| text[start..].starts_with(*literal));
            let (mut winner, mut end) =
                (None, start + literals.map(String::len).max().unwrap_or(0));
            for (rule, regex) in self.rules.iter().enumerate() {
                if let Some(longer) = regex
                    .ends(text, &[start].into())
                    .pop_last()
                    .filter(|&other| other > end)
                {
                    (winner, end) = (Some(rule), longer);
                }
            }
            if end == start {
                return Err(start);
            }
            tokens.extend((winner != Some(self.skipped)).then_some((winner, start..end)));
            start = end;
        }
        Ok(tokens)
    }
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut items: Vec<String> = self
            .literals
            .iter()
            .map(|literal| format!("{literal:?}"))
            .collect();
        items.extend(
            (0..self.rules.len())
                .filter(|&rule| rule != self.skipped)
                .map(|rule| format!("T{rule}")),
        );
        write!(f, "S -> ({})*;", items.join(" | "))?;
        (self.rules.iter().enumerate())
            .try_for_each(|(rule, regex)| write!(f, " #[token] T{rule} -> {regex};"))
    }
}

fn seeds(count: u64) -> Range<u64> {
    0..count * std::env::var("CNF_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap())
}

#[test]
fn the_longest_match_wins_and_then_the_earliest() {
    let (mut accepted, mut rejected) = (0, 0);
    for seed in seeds(150) {
        let random = &mut Random(seed);
        let language = Language::new(random);
        let compiled = language.compile((seed % 3 == 0).then_some(Engine::Cyk));
        let loaded = compiled.load();
        for runs in [0, 1, 2, 3, 5, 8, 13, 60] {
            let text = random.text(runs);
            let forest = loaded.trees.parse(
                loaded.recognizer(),
                &[usize::MAX, 0, 1, 2, 3],
                &*text,
                Limits::new(),
            );
            let tokens = forest.map_err(|error| error.offset()).map(|forest| {
                let token = |child: Child<'_, usize>| match child {
                    Child::Node(node) => (Some(node.rule()), node.span()),
                    Child::Leaf(leaf) => (None, leaf.span()),
                };
                forest.tree().root().children().map(token).collect()
            });
            assert_eq!(tokens, language.cut(&text), "{language} on {text:?}");
            *if tokens.is_ok() {
                &mut accepted
            } else {
                &mut rejected
            } += 1;

            if compiled.engine() == Engine::Dfa {
                let tables = cnf_grammar::__private::Automaton::new(&compiled.engine_tables);
                assert_eq!(
                    tables.accepts_without_stack(text.as_bytes()),
                    tokens.is_ok()
                );
            }
            let (mut matcher, mut rest) =
                (loaded.recognizer().matcher::<str>(Limits::new()), &*text);
            while !rest.is_empty() {
                let piece;
                let end = (random.below(9)..rest.len()).find(|&end| rest.is_char_boundary(end));
                (piece, rest) = rest.split_at(end.unwrap_or(rest.len()));
                let _ = matcher.feed(piece);
            }
            assert_eq!(
                matcher.finish(),
                compiled.check(&text),
                "{language} on {text:?}"
            );
        }
    }
    assert!(accepted > 300 && rejected > 50, "{accepted} and {rejected}");
}

#[test]
fn samples_and_sentences_are_cut_into_distinct_sentences() {
    for seed in seeds(60) {
        let language = Language::new(&mut Random(seed));
        let compiled = language.compile(None);
        let loaded = compiled.load();
        let listed: Vec<String> = loaded.cnf.__sentences::<str>().__up_to(2).collect();
        assert_eq!(
            BTreeSet::from_iter(&listed).len(),
            listed.len(),
            "{language}"
        );
        let samples = (0..10).map(|seed| loaded.trees.sample::<str>(seed, 12).unwrap());
        for text in samples
            .inspect(|sample| assert!(sample.chars().count() <= 12))
            .chain(listed)
        {
            assert!(language.cut(&text).is_ok(), "{language} gave {text:?}");
        }
    }
}
