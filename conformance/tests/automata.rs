//! Automata for the shapes that real languages have, against CYK.
//!
//! The grammars of the other property tests are too small for a dangling `else`, levels of
//! precedence or long counts. CYK shares no code with the automata, and has oracles of its own.

use cnf_conformance::compile;
use cnf_conformance::model::Random;
use cnf_grammar::{Engine, Limits, Matcher};

/// Alternatives to choose from. `X` and `Y` become rules, and `1` to `3` letters.
const NESTING: &[&str] = &[
    "1 X",
    "1 X 2 Y",
    "1 X (2 Y)?",
    "1 X (2 Y)*",
    "1 X 2?",
    "i X",
    "i X e X",
    "i X (e X)?",
    "1 X (2 X)? (3 Y)?",
    "'(' X ')'",
    "'{' X* '}'",
    "X 1 Y",
    "X 1",
    "X (1 Y)*",
    "X (1 Y)?",
    "X Y",
    "X",
    "1 2",
    "1",
    "ε",
];
const COUNTING: &[&str] = &[
    "1 (1 | 2 | 3){1,7} 2",
    "(1 (1 | 2){0,9})+",
    "(1 | 2){2,6} 3?",
    "(1{1,5} 2?){1,6}",
    "1* X",
    "X 1{3}",
];

fn grammar(random: &mut Random, shapes: &[&str]) -> String {
    let rules = 1 + random.below(3);
    let mut text = String::new();
    for rule in 0..rules {
        text += &format!("N{rule} -> {}", ["x", "y", "x"][rule]);
        for _ in 0..1 + random.below(4) {
            let mut shape = shapes[random.below(shapes.len())].to_owned();
            for hole in [" 1", " 2", " 3", "(1", "(2", "(3"] {
                let letter = char::from(b"abcdefgie"[random.below(9)]);
                shape = format!(" {shape}").replace(hole, &format!("{}{letter}", &hole[..1]));
            }
            for hole in ["X", "Y"] {
                shape = shape.replace(hole, &format!("N{}", random.below(rules)));
            }
            text += &format!(" | {}", shape.trim());
        }
        text += "; ";
    }
    text
}

/// Feeds both the same random letters. All that they can tell must agree after each one.
fn walk(
    mut ours: Matcher<'_>,
    mut theirs: Matcher<'_>,
    random: &mut Random,
    rules: &str,
) -> String {
    let (mut text, mut favourite) = (String::new(), 'i');
    while text.len() < 50 {
        assert_eq!(
            ours.expected(),
            theirs.expected(),
            "after {text:?} in {rules}"
        );
        assert_eq!(ours.finish(), theirs.finish(), "after {text:?} in {rules}");
        let letters: Vec<char> = ours.expected().ranges().iter().cloned().flatten().collect();
        if letters.is_empty() {
            break;
        }
        // Repeating a letter drives the nesting deep.
        if !letters.contains(&favourite) || random.below(3) == 0 {
            favourite = letters[random.below(letters.len())];
        }
        text.push(favourite);
        ours.feed(&text[text.len() - 1..]).unwrap();
        theirs.feed(&text[text.len() - 1..]).unwrap();
    }
    text
}

/// Returns how many of the grammars got `engine`.
fn compare(shapes: &[&str], count: u64, engine: Engine) -> u64 {
    let rounds = std::env::var("CNF_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    let mut found = 0;
    for seed in 0..count * rounds {
        let random = &mut Random(seed);
        let rules = grammar(random, shapes);
        let automaton = compile(&rules, None).unwrap();
        found += u64::from(automaton.engine() == engine);
        if automaton.engine() == Engine::Cyk {
            continue;
        }
        let cyk = compile(&rules, Some(Engine::Cyk)).unwrap();
        let (ours, theirs) = (automaton.load(), cyk.load());
        for _ in 0..6 {
            let matchers =
                [&ours, &theirs].map(|loaded| loaded.recognizer().matcher(Limits::new()));
            let [ours, theirs] = matchers;
            let mut text = walk(ours, theirs, random, &rules);
            text.insert(random.below(text.len() + 1), 'e');
            assert_eq!(
                automaton.check(&text),
                cyk.check(&text),
                "{text:?} in {rules}"
            );
        }
    }
    found / rounds
}

#[test]
fn nested_statements_and_operators_agree_with_cyk() {
    let pdas = compare(NESTING, 300, Engine::Pda);
    assert!(pdas > 75, "{pdas} PDAs");
}

#[test]
fn counts_agree_with_cyk() {
    let dfas = compare(COUNTING, 60, Engine::Dfa);
    assert!(dfas > 30, "{dfas} DFAs");
}
