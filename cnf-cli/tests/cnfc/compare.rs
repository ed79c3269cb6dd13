use std::collections::BTreeSet;

use crate::support::{cnfc, scratch};

/// A small grammar over `a` and `b`, with ε rules, unit rules and recursion of every kind.
fn random_rules(seed: &mut u64) -> Vec<String> {
    let mut below = |bound: usize| {
        *seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (*seed >> 33) as usize % bound
    };
    let mut rule = |head: &str| {
        let body: String = (0..below(4))
            .map(|_| [" a", " b", " S", " A", " B"][below(5)])
            .collect();
        format!("{head} -> \"\"{body};")
    };
    ["S", "S", "A", "A", "A", "B", "B", "S"]
        .map(&mut rule)
        .into()
}

#[test]
fn the_search_agrees_with_the_lists_of_sentences() {
    let sentences = |rules: &str| -> BTreeSet<String> {
        let listed = cnfc(&["generate", "-", "--max-length", "7"], rules).stdout;
        listed.lines().map(str::to_owned).collect()
    };
    let (mut seed, mut differences) = (1, 0);
    for round in 0..60 {
        let mut rules = random_rules(&mut seed);
        let whole = rules.concat();
        rules.remove(1 + round % 7);
        let part = rules.concat();
        let lost = &sentences(&whole) - &sentences(&part);
        let path = scratch("whole", &whole);
        let run = cnfc(&["compare", &path, "-", "--max-length", "7"], &part);
        assert_eq!(run.status, i32::from(!lost.is_empty()), "{whole} {part}");
        differences += usize::from(!lost.is_empty());
        let (empty, others): (Vec<_>, _) = lost.iter().partition(|sentence| sentence.is_empty());
        let shortest = others.into_iter().min_by_key(|sentence| sentence.len());
        for shortest in empty.into_iter().chain(shortest) {
            assert!(
                run.stdout.contains(&format!("on {shortest:?}:")),
                "{whole} {run:?}"
            );
        }
    }
    assert!((15..=45).contains(&differences), "{differences}");
}

#[test]
fn one_character_among_a_million_is_found_far_into_a_string() {
    let any = scratch("any", "S -> _*;");
    let all_but_one = r"S -> _{0,30} | _{30} !'\u{1F600}' _*;";
    let run = cnfc(&["compare", &any, "-", "--max-length", "40"], all_but_one);
    assert!(
        run.ends_with(1, "")
            .contains(&format!("\"{}😀\"", "a".repeat(30)))
    );
}

#[test]
fn empty_languages_agree() {
    let run = cnfc(&["compare", "unfinished.txt", "-"], "S -> a - a;");
    assert!(run.succeeds().contains("no proof"));
}

#[test]
fn every_spelling_of_a_caseless_word_can_be_the_difference() {
    let listed = scratch("three-spellings.rules", r#"S -> "ok" | "Ok" | "OK";"#);
    let run = cnfc(
        &["compare", "--words", "-", &listed],
        r#"S -> "ok"i; T -> "ok";"#,
    );
    assert!(run.status == 1 && run.stdout.contains("oK"), "{run:?}");
}

#[test]
fn a_difference_at_epsilon_can_be_left_out() {
    let compare =
        |other: &str, flags: &[&str]| cnfc(&[&["compare", "anbn.txt", "-"], flags].concat(), other);
    let nonempty = "S -> a S b | a b;";
    let both = compare(nonempty, &[]).ends_with(1, "--drop-epsilon");
    assert!(both.contains("on \"\":") && both.contains("apart from ε, they agree"));
    compare(nonempty, &["--drop-epsilon"]).succeeds();
    let other = compare("S -> a b;", &["--drop-epsilon"]).ends_with(1, "");
    assert!(other.starts_with("they differ on \"aabb\""), "{other}");
}

#[test]
fn a_word_that_only_an_exception_names_can_be_the_difference() {
    let any = scratch("any-word.rules", "S -> _;");
    let run = cnfc(&["compare", "--words", "-", &any], r#"S -> !"_";"#);
    assert!(run.ends_with(1, "").contains("on \"_\":"));
}

#[test]
fn deep_nesting_is_followed() {
    let run = cnfc(
        &["compare", "anbn.txt", "-", "--max-length", "5000"],
        "S -> T | a{2000} b{1999}; T -> a T b | ε;",
    );
    assert!(
        run.ends_with(1, "")
            .contains(&format!("a{}\":", "b".repeat(1999)))
    );
}
