//! The warnings for a grammar that uses `skip` where it needs a lexer.

use cnf_compiler::base::diagnostic::{Lint, Severity};
use cnf_compiler::driver::Analysis;
use cnf_compiler::front::notation;
use cnf_compiler::front::options::{Options, Setting};

const NAME: &str = "#[token] Name -> ('a'..='z')+;";
const NUMBER: &str = "#[token] Number -> '0'..='9'+ ('.' '0'..='9'+)?;";
const SPACE: &str = "Ws -> ' ' | '\\n';";

/// The warnings, after checking that the input in each is one that the grammar accepts.
fn warnings(rules: &[&str]) -> Vec<String> {
    let sources = [notation::decode("g.rules", rules.concat().as_bytes()).unwrap()];
    let options = Options {
        skip: Some(Setting::new("Ws".into(), None)),
        ..Options::default()
    };
    let mut analysis = Analysis::new(&sources, None, &options);
    let compiled = analysis.compile().unwrap();
    let mut found = analysis.diagnostics();
    found.retain(|finding| finding.severity == Severity::Warning(Lint::Tokens));
    for finding in &found {
        let (_, rest) = finding.message.split_once("the input \"").unwrap();
        let (input, _) = rest.split_once("\" is accepted").unwrap();
        assert_eq!(compiled.check(input), Ok(()), "{}", finding.message);
    }
    found.into_iter().map(|finding| finding.message).collect()
}

#[test]
fn a_token_that_can_be_cut_short() {
    assert_eq!(
        warnings(&["Decl -> Name Name;", NAME, SPACE]),
        [
            r#"the token `Name` can be cut short: the input "aa" is accepted, with "aa" read as "a" and "a""#
        ]
    );
    assert_eq!(
        warnings(&["Field -> '[' Number '.' Number ']';", NUMBER, SPACE]),
        [
            r#"the token `Number` can be cut short: the input "[ 0.0 ]" is accepted, with "0.0" read as "0" and "." and "0""#
        ]
    );
    let found = warnings(&["E -> E \"or\" '(' E ')' | Name;", NAME, SPACE]);
    assert!(
        found.len() == 1 && found[0].ends_with(r#"read as "a" and "or""#),
        "{found:?}"
    );
}

#[test]
fn a_keyword_that_can_run_into_a_name() {
    assert_eq!(
        warnings(&["Stmt -> \"let\" Name '=' Name;", NAME, SPACE]),
        [
            r#"the keyword "let" can run into a name: the input "leta = a" is accepted, with "leta" read as "let" and "a""#
        ]
    );
}

#[test]
fn a_comment_that_can_end_early() {
    let found = warnings(&[
        "List -> Name (',' Name)*;",
        NAME,
        "Ws -> ' ' | '#' (!'\\n')*;",
    ]);
    assert!(
        found.len() == 1 && found[0].starts_with("a comment in `Ws` can end early"),
        "{found:?}"
    );
}

#[test]
fn harmless_uses_are_quiet() {
    for rules in [
        [
            "E -> E ('+' | '-' | \"**\" | '*') E | '-' E | '(' E ')' | Number;",
            NUMBER,
            SPACE,
        ],
        [
            "S -> \"max\" '(' Name (',' Name)* ')';",
            NAME,
            "Ws -> ' '+;",
        ],
        [
            "List -> Name (',' Name)*;",
            NAME,
            "Ws -> ' ' | '#' (!'\\n')* '\\n';",
        ],
        ["S -> (\"yes\" | \"no\")* ('0'..='9')+;", "", SPACE],
    ] {
        assert_eq!(warnings(&rules), [""; 0], "{rules:?}");
    }
}
