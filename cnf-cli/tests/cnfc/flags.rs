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
fn an_import_only_supplies_what_is_missing() {
    let top = scratch("importer.abnf", "pair = key \"=\" value\nkey = \"k\"\n");
    let library = scratch("library.abnf", "key = \"other\"\nvalue = 1*DIGIT\n");
    let flags = [&top, "--import", &library];
    assert!(accepts(&flags, "k=1") && !accepts(&flags, "other=1"));
}

#[test]
fn the_help_for_prose_can_be_followed() {
    let prose = scratch("prose.abnf", "top = 2the-mark\nthe-mark = <a mark>\n");
    cnfc(&["lint", &prose], "").ends_with(2, "`--rules 'the_mark -> …;'`");
    assert!(accepts(&[&prose, "--rules", "the_mark -> '!';"], "!!"));
}

#[test]
fn a_pick_chooses_among_rules_of_one_name() {
    let rules = ["top = word \"!\"", "word = \"a\"", "word = \"b\""];
    let block = |(number, rule)| format!("# {number}. Part\n\nText.\n\n```abnf\n{rule}\n```\n\n");
    let page = scratch("picks.md", String::from_iter((1..).zip(rules).map(block)));
    cnfc(&["lint", &page, "--start", "top"], "").ends_with(2, "--pick");
    let flags = [&page, "--start", "top", "--pick", "word@3"];
    assert!(accepts(&flags, "b!") && !accepts(&flags, "a!"));
}

#[test]
fn token_rules_can_be_named() {
    let flags = |tokens| ["sums.rules", "--skip", "Ws", tokens];
    assert!(accepts(&flags("--tokens=N"), "12 + 3") && !accepts(&flags("--tokens=N"), "1 2"));
    cnfc(&[&["lint"][..], &flags("--tokens=N,Lost")].concat(), "").ends_with(2, "`Lost`");
}

#[test]
fn case_is_ignored_in_the_chosen_literals() {
    let accepted = |flags: &[&str]| {
        let flags = [&["--rules", r#"S -> "a" | "b" | "c,d""#], flags].concat();
        ["A", "B", "C,D"].map(|text| accepts(&flags, text))
    };
    assert_eq!(accepted(&["--ignore-case"]), [true; 3]);
    assert_eq!(accepted(&["--ignore-case=a,b"]), [true, true, false]);
    assert_eq!(accepted(&[r"--ignore-case=c\,d"]), [false, false, true]);
    assert_eq!(
        accepted(&["--ignore-case", "--keep-case", "b"]),
        [true, false, true]
    );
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
