//! Trees, counts and generated sentences.

#[macro_use]
mod common;

use std::collections::BTreeSet;

use cnf_grammar::{Child, grammar};

#[test]
fn unit_and_empty_rules_are_nodes_and_helpers_are_not() {
    on_each_engine!({ S -> A b E c; A -> B; B -> a; E -> ε; }, {
        let tree = G::parse("abc").unwrap().tree();
        assert_eq!(tree.to_string(), r#"(S (A (B "a")) "b" (E) "c")"#);
        assert_eq!(tree.root().nodes().map(|node| (node.rule(), node.span())).collect::<Vec<_>>(), [(GRule::A, 0..1), (GRule::E, 2..2)]);
    });
    on_each_engine!({ S -> "let"i (A | 'é'){2,9} (b+ - "bb")?; A -> a; }, {
        assert_eq!(G::parse("LETaéabbb").unwrap().tree().to_string(), r#"(S "LET" (A "a") "é" (A "a") "bbb")"#);
    });
}

#[test]
fn counts_never_merge_or_wrap() {
    on_each_engine!({ S -> S S | a; }, {
        let count = |length| G::parse(&"a".repeat(length)).unwrap().count();
        assert_eq!(count(10), 4862);
        assert_eq!(count(38).to_string(), "45950804324621742364");
        assert_eq!(count(101).to_string(), "896519947090131496687170070074100632420837521538745909320");
        assert_eq!(G::parse(&"a".repeat(60)).unwrap().trees().take(3).count(), 3);
    });
    on_each_engine!({ S -> A | B; A -> a; B -> a; }, {
        let forest = G::parse("a").unwrap();
        assert_eq!(forest.trees().map(|tree| tree.to_string()).collect::<Vec<_>>(), [r#"(S (A "a"))"#, r#"(S (B "a"))"#]);
        assert_eq!(forest.count(), 2);
    });
}

#[test]
fn an_ambiguity_names_its_rule_and_span() {
    grammar! { S -> '[' E ']' E; E -> E '+' E | a; }
    let place = Recognizer::parse("[a+a]a+a+a")
        .unwrap()
        .ambiguity()
        .unwrap();
    assert_eq!((place.rule(), place.span()), (RecognizerRule::E, 5..10));
    assert_eq!(
        place.to_string(),
        "`E` matches bytes 5..10 in more than one way"
    );
    assert_eq!(Recognizer::parse("[a+a]a").unwrap().ambiguity(), None);
}

#[test]
fn skipped_text_is_in_no_leaf_and_adds_no_trees() {
    on_each_engine!([skip = "Ws"] { S -> Item+; Item -> Mark Name ';'; Mark -> '!'?; #[token] Name -> 'a'..='z'+; Ws -> ' '*; }, {
        let forest = G::parse("  ab ;   !c;  ").unwrap();
        assert_eq!(forest.count(), 1);
        let tree = forest.tree();
        assert_eq!(tree.root().span(), 2..12);
        assert_eq!(tree.root().nodes().map(|node| node.text()).collect::<Vec<_>>(), ["ab ;", "!c;"]);
        assert_eq!(tree.root().nodes().next().unwrap().nodes().map(|node| node.span()).collect::<Vec<_>>(), [2..2, 2..4]);
    });
}

#[test]
fn words_are_leaves() {
    on_each_engine!([words] { S -> Noun "saw" Noun; Noun -> "the"? ("dog" | "cät"); }, {
        let tree = G::parse(" the  cät saw dog ").unwrap().tree();
        assert_eq!(tree.to_string(), r#"(S (Noun "the" "cät") "saw" (Noun "dog"))"#);
        assert_eq!(tree.root().nodes().map(|node| node.text()).collect::<Vec<_>>(), ["the  cät", "dog"]);
        assert_eq!((G::sentences().count(), G::sentences().next().unwrap()), (16, "cät saw cät".to_owned()));
        assert_eq!(G::sample(0, 10), None);
        assert!((0..50).all(|seed| G::sample(seed, 15).is_some_and(|text| text.chars().count() <= 15 && G::accepts(&text))));
    });
}

#[test]
fn nothing_recurses_on_depth() {
    let run = || {
        on_each_engine!({ S -> "[" S "]" | o; }, {
            let text = format!("{}o{}", "[".repeat(100_000), "]".repeat(100_000));
            assert!(G::accepts(&text));
            let forest = G::parse(&text).unwrap();
            assert_eq!((forest.count().to_u64(), forest.trees().count()), (Some(1), 1));
            assert_eq!(forest.tree().to_string().matches("(S").count(), 100_001);
            assert_eq!(forest.tree().outline().to_string().lines().count(), 300_002);
        });
    };
    std::thread::Builder::new()
        .stack_size(256 << 10)
        .spawn(run)
        .unwrap()
        .join()
        .unwrap();
}

#[test]
fn samples_reach_every_alternative() {
    grammar! { #[grammar(file = "examples/grammars/json.rules")] }
    let mut reached = BTreeSet::new();
    for text in (0..1000).map(|seed| Recognizer::sample(seed, 60).unwrap()) {
        let tree = Recognizer::parse(&text).unwrap().tree();
        for child in tree.root().descendants() {
            if let Child::Node(node) = child {
                reached.insert((node.rule(), node.alternative()));
            }
        }
    }
    // 20 rules below the start symbol, of which `Value`, `Integer`, `Char` and `Hex` have 10 more.
    assert_eq!(reached.len(), 30);
}

#[test]
fn sampling_ends_without_a_useful_bound() {
    grammar! { S -> S S S | S | ε | a; }
    assert!((0..3).all(|seed| {
        Recognizer::sample(seed, usize::MAX)
            .is_some_and(|text| text.bytes().all(|byte| byte == b'a'))
    }));
}

#[test]
fn a_caseless_word_is_generated_in_a_spelling_that_is_left() {
    on_each_engine!([words] { S -> ("ok"i - ("ok" | "Ok")) ("a"i - ("a" | "A"))?; }, {
        assert_eq!(G::sentences().collect::<Vec<_>>(), ["oK"]);
        assert_eq!(G::sample(0, 9).as_deref(), Some("oK"));
        assert_eq!(["OK", "oK", "ok", "Ok", "OK a", "OK A"].map(G::accepts), [true, true, false, false, false, false]);
    });
}
