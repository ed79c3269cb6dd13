use std::collections::BTreeMap;

use serde_json::Value;

use crate::support::{cnfc, exercises, scratch};

const COURSES: [&str; 4] = [
    "start,ε,unit,binarize,terminals,unreachable",
    "epsilon,unit,unreachable,unproductive,terminals,binarize",
    "ε, unit, unproductive, unreachable, terminals, binarize",
    "Null,chain,useless,non-productive,inaccessible,term,binarize-left",
];

#[test]
fn each_course_order_gives_a_cnf_with_the_right_sentences() {
    const LENGTH: usize = 5;
    for exercise in exercises() {
        for order in COURSES {
            let rules = exercise["rules"].as_str().unwrap();
            let cnf = cnfc(&["normalize", "-", "--steps", "--order", order], rules).succeeds();
            cnfc(&["lint", "-", "--require-cnf"], &cnf).succeeds();
            let listed = cnfc(
                &["generate", "-", "--max-length", &LENGTH.to_string()],
                &cnf,
            )
            .succeeds();
            for length in 0..=LENGTH {
                let count = listed
                    .lines()
                    .filter(|line| line.chars().count() == length)
                    .count();
                assert_eq!(
                    exercise["sentences_by_length"][length], count,
                    "{rules} {order}"
                );
            }
        }
    }
}

#[test]
fn removing_epsilon_first_gives_the_rules_of_the_textbook() {
    let arguments = [
        "normalize",
        "nullable-start.rules",
        "--steps",
        "--order",
        COURSES[1],
    ];
    let steps = cnfc(&arguments, "").succeeds();
    assert!(
        steps.contains(" A -> d | d S | a A a A b | a a A b | a A a b | a a b;\n"),
        "{steps}"
    );
    cnfc(
        &["check", &scratch("epsilon-first", steps), "--text", ""],
        "",
    )
    .succeeds();
}

#[test]
fn the_steps_end_in_what_normalize_prints() {
    for exercise in exercises() {
        let rules = exercise["rules"].as_str().unwrap();
        let steps = cnfc(&["normalize", "-", "--steps"], rules).succeeds();
        let result = cnfc(&["normalize", "-"], rules).succeeds();
        assert!(
            steps.ends_with(&format!("Normal Form\n{result}")),
            "{rules}"
        );
    }
}

#[test]
fn dropping_epsilon_loses_just_that_sentence() {
    let list = |rules: &str| cnfc(&["generate", "-", "--max-length", "4"], rules).stdout;
    for exercise in exercises() {
        let rules = exercise["rules"].as_str().unwrap();
        let sentences = list(rules);
        for flags in [&[][..], &["--steps"], &["--order", COURSES[1]]] {
            let normalize = [&["normalize", "-", "--drop-epsilon"], flags].concat();
            let cnf = cnfc(&normalize, rules).succeeds();
            assert_eq!(list(&cnf), sentences.trim_start_matches('\n'), "{rules}");
        }
    }
}

#[test]
fn long_rules_split_from_either_side() {
    let split = |order| cnfc(&["normalize", "-", "--order", order], "S -> a b c;").stdout;
    assert_eq!(split("binarize-left"), "S -> S_1 c;\nS_1 -> a b;\n");
    assert_eq!(split("binarize"), "S -> a S_1;\nS_1 -> b c;\n");
}

/// The rules of a JSON listing, by name.
fn by_head(rules: &Value) -> BTreeMap<&str, Vec<&Value>> {
    let mut lines: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for rule in rules.as_array().unwrap() {
        let head = rule["head"].as_str().unwrap();
        lines.entry(head).or_default().push(&rule["body"]);
    }
    lines
}

#[test]
fn alternatives_keep_their_order_from_step_to_step() {
    for exercise in exercises() {
        let arguments = ["normalize", "-", "--steps", "--format", "json"];
        let json = cnfc(&arguments, exercise["rules"].as_str().unwrap()).succeeds();
        let json: Value = serde_json::from_str(&json).unwrap();
        let mut before = by_head(&json["original"]["rules"]);
        for step in json["steps"].as_array().unwrap() {
            let after = by_head(&step["rules"]);
            for (head, old) in &before {
                let new = after.get(head).map_or(&[][..], Vec::as_slice);
                let kept = old.iter().filter(|body| new.contains(body));
                assert!(
                    kept.eq(new.iter().filter(|body| old.contains(body))),
                    "{step}"
                );
            }
            before = after;
        }
        let mut result = by_head(&json["rules"]);
        for line in before.values_mut().chain(result.values_mut()) {
            line.sort_by_key(|body| body.to_string());
        }
        assert_eq!(before, result);
    }
}
