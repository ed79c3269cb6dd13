//! The grammars of `cases/textbook.jsonl`, written inline, against the figures in that file.

use cnf_grammar::{Grammar, grammar};
use serde_json::Value;

/// Counts by trying every viable prefix, and again by listing.
fn assert_published_figures<G: Grammar>(name: &str) {
    let cases = include_str!("cases/textbook.jsonl")
        .lines()
        .map(|line| serde_json::from_str::<Value>(line).unwrap());
    let case = cases.into_iter().find(|case| case["name"] == name).unwrap();
    let counts: Vec<usize> = serde_json::from_value(case["sentences_by_length"].clone()).unwrap();

    let mut letters: Vec<char> = case["rules"].as_str().unwrap().chars().collect();
    letters.sort_unstable();
    letters.dedup();
    let mut prefixes = vec![String::new()];
    let mut listed = G::sentences().peekable();
    for (length, count) in counts.into_iter().enumerate() {
        let accepted: Vec<&String> = prefixes.iter().filter(|text| G::accepts(text)).collect();
        assert_eq!(accepted.len(), count, "{name}, length {length}");
        let of_this_length =
            std::iter::from_fn(|| listed.next_if(|text| text.chars().count() == length));
        assert!(
            of_this_length.eq(accepted.into_iter().cloned()),
            "{name}, length {length}"
        );
        let extend = |text: &String| {
            let mut matcher = G::matcher();
            matcher.feed(text).unwrap();
            let expected = matcher.expected();
            letters
                .iter()
                .filter(|&&c| expected.contains(c))
                .map(|c| format!("{text}{c}"))
                .collect::<Vec<_>>()
        };
        prefixes = prefixes.iter().flat_map(extend).collect();
    }
    let rules = G::cnf().rules().len() as u64;
    assert!(
        case["published_cnf_rules"]
            .as_u64()
            .is_none_or(|published| rules <= published),
        "{name}: {rules} rules"
    );
}

macro_rules! case {
    ($test:ident, $($rules:tt)*) => {
        #[test]
        fn $test() {
            grammar! { #[grammar(allow(unreachable))] struct Fastest; $($rules)* }
            grammar! { #[grammar(allow(unreachable), engine = "cyk")] struct Cyk; $($rules)* }
            let name = stringify!($test).replace('_', "-");
            assert_published_figures::<Fastest>(&name);
            assert_published_figures::<Cyk>(&name);
        }
    };
}

case! { variant_13, S -> a B | D A; A -> a | B D | b D A B; B -> b | B A; D -> ε | B A; C -> B A; }
case! { variant_9, S -> b A | B C; A -> a | a S | b A a A b; B -> A | b S | a A a; C -> ε | A B; D -> A B; }
case! { nullable_start, S -> d B | A B; A -> d | d S | ε | a A a A b; B -> a | a S | A; D -> A b a; }
case! { already_cnf, S -> A S | a; A -> S A | b; }
case! { long_rules, S -> a A D; A -> a B | b A B; B -> b; D -> d; }
case! { mirror, S -> a b | b a | a S b | b S a; }
case! { bit_pairs, S -> 1 1 S | 0 0 S | ε; }
case! { formulas, S -> "~" S | "[" S "∈" S "]" | p | q; }
case! { many_nullables, S -> A A C D; A -> a A b | ε; C -> a C | a; D -> a D a | b D b | ε; }
case! { unit_cycle, S -> A S A | a B; A -> B | S; B -> b | ε; }
