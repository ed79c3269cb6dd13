//! The macro's options, as flags.

use crate::support::{cnfc, scratch};

/// The verdict on one text.
#[track_caller]
fn accepts(flags: &[&str], text: &str) -> bool {
    let run = cnfc(&[&["check", "--text", text], flags].concat(), "");
    assert!(run.status <= 1, "{run:#?}");
    run.status == 0
}

#[test]
fn files_and_sources_join() {
    let top = scratch("top.abnf", "pair = key \"=\" value\n");
    let key = scratch("key.abnf", "key = 1*ALPHA\n");
    let value = ["--source", "value = 1*DIGIT"];
    for files in [
        &[&top, "--file", &key][..],
        &["--file", &top, "--file", &key],
    ] {
        let flags = [files, &value].concat();
        assert!(accepts(&flags, "a=1") && !accepts(&flags, "1=a"));
    }
}

#[test]
fn a_grammar_needs_no_file() {
    assert!(accepts(&["--source", "S -> aSb | c"], "acb"));
    assert!(accepts(
        &["--rules", "S -> A b // open", "--rules", "A -> a;"],
        "ab"
    ));
    cnfc(&["check", "--source", "S -> a;"], "a").succeeds();
    cnfc(&["check", "--text", "a"], "").ends_with(2, "<FILE>");
}

#[test]
fn inline_rules_replace_those_of_a_file() {
    let flags = ["sums.rules", "--rules", "N -> x"];
    assert!(accepts(&flags, "x+x") && !accepts(&flags, "1+1"));
}

#[test]
fn a_finding_is_shown_in_its_own_text() {
    let second = scratch("second.rules", "T -> Lost;");
    let run = cnfc(
        &[
            "lint",
            "anbn.txt",
            "--file",
            &second,
            "--rules",
            "S -> é T Gone",
        ],
        "",
    );
    assert!(run.stderr.contains("second.rules:1:6"), "{run:#?}");
    run.ends_with(2, "<rules>:1:10");
}

#[test]
fn an_optional_value_leaves_the_path_alone() {
    for flag in ["--tokens", "--ignore-case", "--require-cnf"] {
        cnfc(&["lint", flag, "already-cnf.txt"], "").succeeds();
    }
    cnfc(&["check", "--tokens", "N", "sums.rules"], "").ends_with(2, "write `--tokens=N`");
}

#[test]
fn demands_hold_in_every_command() {
    for command in ["normalize", "check", "parse", "info", "generate", "report"] {
        let run = |flags: &[&str]| cnfc(&[&[command, "anbn.txt"], flags].concat(), "");
        run(&["--accept", "ab", "--reject", "-", "--engine", "pda"]).succeeds();
        run(&["--accept", "ba"]).ends_with(2, "the grammar rejects \"ba\"");
        run(&["--reject", "ab"]).ends_with(2, "the grammar accepts \"ab\"");
        run(&["--engine", "dfa"]).ends_with(2, "`--engine dfa` cannot be built");
        run(&["--require-cnf"]).ends_with(2, "not in Chomsky Normal Form");
    }
}

#[test]
fn lint_answers_no_to_a_failing_example() {
    cnfc(&["lint", "anbn.txt", "--accept", "ba"], "").ends_with(1, "the grammar rejects");
}

#[test]
fn info_names_the_demanded_engine() {
    let info = cnfc(&["info", "anbn.txt", "--engine", "cyk"], "").succeeds();
    assert!(info.contains(" cyk, because"), "{info}");
}
