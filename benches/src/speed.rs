//! Run-time speed and memory, beside the peers.

use std::time::Instant;

use cnf_grammar::{Grammar, grammar};

use crate::inputs::Inputs;
use crate::memory::peak;
use crate::peers::{earley::Earley, json, textbook::Textbook, uri};
use crate::timing::{compare, missed, race};

const JSON: &str = include_str!("../../examples/grammars/json.rules");
const URI: &str = include_str!("../grammars/uri.rules");
const MEGABYTE: usize = 1_000_000;

type Accepts = fn(&str) -> bool;
type Check<'a> = &'a dyn Fn() -> Result<(), cnf_grammar::Error>;

grammar! { #[grammar(file = "../examples/grammars/json.rules")] struct Json; }
grammar! { #[grammar(file = "../examples/grammars/json.rules", engine = "cyk")] struct JsonByCyk; }
grammar! { #[grammar(file = "grammars/uri.rules")] struct Uri; }
grammar! { #[grammar(file = "grammars/uri.rules", engine = "cyk")] struct UriByCyk; }

/// A recognizer, with its rules as text for the peers.
macro_rules! small_grammar {
    ($name:ident, $engine:literal, $rules:literal) => {
        grammar! { #[grammar(source = $rules, engine = $engine)] struct $name; }
        impl $name {
            const RULES: &str = $rules;
        }
    };
}

small_grammar!(Palindrome, "cyk", "P -> a P a | b P b | a | b | ε;");
small_grammar!(Balanced, "cyk", "S -> a S b S | b S a S | ε;");
small_grammar!(
    Variant13,
    "cyk",
    "S -> a B | D A; A -> a | B D | b D A B; B -> b | B A; D -> ε | B A;"
);
small_grammar!(
    ExpressionByCyk,
    "cyk",
    "E -> E '+' E | E '*' E | '(' E ')' | a;"
);
small_grammar!(Expression, "pda", "E -> E '+' E | E '*' E | '(' E ')' | a;");

fn json_inputs() -> [(&'static str, String); 2] {
    [
        ("JSON, 1 MB, compact", false),
        ("JSON, 1 MB, indented", true),
    ]
    .map(|(name, is_indented)| (name, Inputs::new().json(MEGABYTE, is_indented)))
}

fn uris() -> Vec<String> {
    let mut inputs = Inputs::new();
    (0..1000).map(|_| inputs.uri()).collect()
}

fn against_gearley<G: Grammar>(work: &str, rules: &str, inputs: &[String], target: f64) {
    let earley = Earley::new(rules);
    let theirs = || inputs.iter().all(|input| earley.accepts(input));
    compare(
        work,
        inputs.concat().len(),
        &|| inputs.iter().all(|input| G::accepts(input)),
        &[("gearley", target, &theirs)],
    );
}

fn against_textbook<G: Grammar>(work: &str, rules: &str, input: &str) {
    let textbook = Textbook::new(rules);
    compare(
        work,
        input.len(),
        &|| G::accepts(input),
        &[("textbook CYK", 50.0, &|| textbook.accepts(input))],
    );
}

pub fn cyk() {
    for (work, input) in json_inputs() {
        against_gearley::<JsonByCyk>(work, JSON, &[input], 4.0);
    }
    against_gearley::<UriByCyk>("1,000 URIs", URI, &uris(), 2.0);
    against_gearley::<Palindrome>(
        "palindrome, 2,000 random",
        Palindrome::RULES,
        &[Inputs::new().palindrome(2000)],
        2.0,
    );
    against_gearley::<Palindrome>(
        "palindrome, 2,000 of a",
        Palindrome::RULES,
        &["a".repeat(2000)],
        8.0,
    );
    against_gearley::<Balanced>(
        "as many a as b, 2,000 random",
        Balanced::RULES,
        &[Inputs::new().balanced(2000)],
        10.0,
    );
    let (tree, flat) = (
        Inputs::new().expression(4001, Some(4)),
        Inputs::new().expression(1001, None),
    );
    against_gearley::<ExpressionByCyk>(
        "expression, tree of 4,001",
        ExpressionByCyk::RULES,
        &[tree],
        10.0,
    );
    against_textbook::<ExpressionByCyk>(
        "expression, 1,001 without brackets",
        ExpressionByCyk::RULES,
        &flat,
    );
    against_textbook::<Variant13>(
        "variant-13, 500 random",
        Variant13::RULES,
        &format!("b{}", Inputs::new().letters(499)),
    );
}

pub fn automaton() {
    for (work, input) in &json_inputs() {
        let (peg, pest, serde) = (
            || json::peg(input),
            || json::pest(input),
            || json::serde(input),
        );
        compare(
            work,
            input.len(),
            &|| Json::accepts(input),
            &[
                ("peg", 2.0, &peg),
                ("pest", 12.0, &pest),
                ("serde_json", 0.7, &serde),
            ],
        );
    }
    let (uris, regex) = (uris(), uri::regex());
    let theirs = || uris.iter().all(|uri| regex.is_match(uri));
    compare(
        "1,000 URIs",
        uris.concat().len(),
        &|| uris.iter().all(|uri| Uri::accepts(uri)),
        &[("regex", 1.2, &theirs)],
    );
    against_gearley::<Expression>(
        "expression, tree of 4,001",
        Expression::RULES,
        &[Inputs::new().expression(4001, Some(4))],
        5000.0,
    );
}

pub fn trees() {
    for (work, input) in &json_inputs() {
        let pest = || json::pest_with_pairs(input);
        compare(
            &format!("{work}, parse"),
            input.len(),
            &|| Json::parse(input).is_ok(),
            &[("pest", 0.2, &pest)],
        );
        let tree = || {
            Json::parse(input).is_ok_and(|forest| forest.tree().root().span().end == input.len())
        };
        compare(
            &format!("{work}, parse and tree"),
            input.len(),
            &tree,
            &[("pest", 0.2, &pest)],
        );
        println!(
            "    {} bytes of heap for each input byte",
            peak(tree).1 / input.len()
        );
    }
}

pub fn scaling() {
    let [small, large] = [1, 10].map(|size| Inputs::new().json(size * MEGABYTE, true));
    let calls: [(&str, Accepts); 3] = [
        ("CYK", JsonByCyk::accepts),
        ("automaton", Json::accepts),
        ("parse", |input| Json::parse(input).is_ok()),
    ];
    for (name, call) in calls {
        let times = race(&[&|| call(&small), &|| call(&large)]);
        let ratio = times[1].as_secs_f64() / times[0].as_secs_f64();
        let heap = peak(|| call(&large)).1;
        println!(
            "{name}: 10 MB of JSON takes {ratio:.1}× the time of 1 MB (target 12×{}), and {heap} bytes of heap",
            missed(ratio <= 12.0)
        );
    }
}

grammar! { #[grammar(engine = "cyk")] struct RightRecursive; S -> R a b; R -> a R | ""; }

pub fn limits() {
    let (letters, brackets) = (
        "a".repeat(5 * MEGABYTE),
        "[".repeat(MEGABYTE) + &"]".repeat(MEGABYTE),
    );
    let list = "a".repeat(MEGABYTE) + "b";
    let cases: [(&str, Check<'_>); 9] = [
        ("palindrome, 4,000 of a", &|| {
            Palindrome::check(&letters[..4000])
        }),
        ("palindrome, 5 MB of a", &|| Palindrome::check(&letters)),
        ("palindrome, 20,000 of a, parse", &|| {
            Palindrome::parse(&letters[..20_000]).map(drop)
        }),
        ("variant-13, 5 MB", &|| {
            Variant13::check(&"ba".repeat(letters.len() / 2))
        }),
        ("brackets a million deep, CYK", &|| {
            JsonByCyk::check(&brackets)
        }),
        ("brackets a million deep, automaton", &|| {
            Json::check(&brackets)
        }),
        ("brackets a million deep, parse", &|| {
            Json::parse(&brackets).map(drop)
        }),
        ("right recursion a million deep, CYK", &|| {
            RightRecursive::check(&list)
        }),
        ("right recursion a million deep, parse", &|| {
            RightRecursive::parse(&list).map(drop)
        }),
    ];
    for (name, call) in cases {
        let began = Instant::now();
        let (outcome, heap) = peak(call);
        let outcome = outcome.map_or_else(|error| error.to_string(), |()| "accepted".into());
        println!(
            "{name}: {:.2?}, {:.1} MiB, {outcome}",
            began.elapsed(),
            heap as f64 / f64::from(1 << 20)
        );
    }
}
