//! `EOF` in random parser rules, against matching the rules as they are written.

use cnf_compiler::front::options::{Options, Setting};
use cnf_conformance::model::Random;
use cnf_conformance::strings;

use crate::compile;

const RULES: usize = 3;

enum Item {
    Letter(u8),
    End,
    Rule(usize),
    Both(Box<Self>, Box<Self>),
    Either(Box<Self>, Box<Self>),
    Repeat(Box<Self>, char),
}

impl Item {
    fn new(random: &mut Random, depth: usize) -> Self {
        let (shape, number) = (
            random.below(if depth == 0 { 5 } else { 12 }),
            random.below(6),
        );
        let mut inner = || Box::new(Self::new(random, depth - 1));
        match shape {
            0 | 1 => Self::Letter(b"ab"[number % 2]),
            2 => Self::End,
            3 | 4 => Self::Rule(number % RULES),
            5..=7 => Self::Both(inner(), inner()),
            8 | 9 => Self::Either(inner(), inner()),
            _ => Self::Repeat(inner(), ['?', '*', '+'][number % 3]),
        }
    }

    fn text(&self) -> String {
        match self {
            Self::Letter(letter) => format!("'{}'", char::from(*letter)),
            Self::End => "EOF".to_owned(),
            Self::Rule(rule) => format!("r{rule}"),
            Self::Both(first, second) => format!("({} {})", first.text(), second.text()),
            Self::Either(first, second) => format!("({} | {})", first.text(), second.text()),
            Self::Repeat(item, sign) => format!("({}){sign}", item.text()),
        }
    }

    /// The offsets, as bits, where a match from one of `starts` ends. `known[rule][start]` has those of rules.
    fn ends(&self, input: &[u8], starts: u32, known: &[Vec<u32>]) -> u32 {
        let from_each = |ends: &dyn Fn(usize) -> u32| {
            let starts = (0..=input.len()).filter(|start| starts >> start & 1 == 1);
            starts.fold(0, |all, start| all | ends(start))
        };
        match self {
            Self::Letter(letter) => {
                from_each(&|start| u32::from(input.get(start) == Some(letter)) << (start + 1))
            }
            Self::End => starts & 1 << input.len(),
            Self::Rule(rule) => from_each(&|start| known[*rule][start]),
            Self::Both(first, second) => {
                second.ends(input, first.ends(input, starts, known), known)
            }
            Self::Either(first, second) => {
                first.ends(input, starts, known) | second.ends(input, starts, known)
            }
            Self::Repeat(item, sign) => {
                let mut ends = item.ends(input, starts, known);
                for _ in input.iter().filter(|_| *sign != '?') {
                    ends |= item.ends(input, ends, known);
                }
                if *sign == '+' { ends } else { ends | starts }
            }
        }
    }
}

fn accepts(rules: &[Item], input: &[u8]) -> bool {
    let mut known = vec![vec![0; input.len() + 1]; RULES];
    loop {
        let row = |rule: &Item| {
            (0..=input.len())
                .map(|start| rule.ends(input, 1 << start, &known))
                .collect()
        };
        let next: Vec<Vec<u32>> = rules.iter().map(row).collect();
        if next == known {
            return known[0][0] >> input.len() == 1;
        }
        known = next;
    }
}

#[test]
fn eof_matches_only_at_the_end_and_any_number_of_times() {
    let options = Options {
        start: Some(Setting::new("r0".to_owned(), None)),
        ..Options::default()
    };
    let mut accepted = 0;
    for seed in 0..300 {
        let random = &mut Random(seed);
        let rules: Vec<Item> = (0..RULES).map(|_| Item::new(random, 3)).collect();
        let mut text = "grammar G;".to_owned();
        for (number, rule) in rules.iter().enumerate() {
            text += &format!("\nr{number} : {};", rule.text());
        }
        let compiled = compile(&[("G.g4", &text)], &options);
        if let Err(error) = &compiled {
            assert!(error.contains("the language is empty"), "{text}\n{error}");
        }
        for input in strings(4) {
            let is_accepted = compiled
                .as_ref()
                .is_ok_and(|compiled| compiled.check(&input).is_ok());
            assert_eq!(
                is_accepted,
                accepts(&rules, input.as_bytes()),
                "{text}\n{input:?}"
            );
            accepted += usize::from(is_accepted);
        }
    }
    assert!(accepted > 500, "{accepted}");
}
