//! Modes on long inputs, and on those where ANTLR's own lexer would never finish.

use cnf_compiler::driver::Compiled;
use cnf_compiler::front::options::Options;

use crate::{compile, verdict};

/// Any sequence of the lexer's tokens is a sentence.
fn lexer(rules: &str) -> Compiled {
    let lexer = format!("lexer grammar L; {rules}");
    let files = [("P.g4", "parser grammar P; s : .* EOF;"), ("L.g4", &*lexer)];
    compile(&files, &Options::default()).unwrap()
}

#[test]
fn modes_nest_to_any_depth() {
    let compiled = lexer("A : '(' -> pushMode(DEFAULT_MODE); B : ')' -> popMode;");
    let input = "(".repeat(50_000) + &")".repeat(50_001);
    assert_eq!(compiled.check(&input).unwrap_err().span(), 100_000..100_001);
}

#[test]
fn empty_tokens_may_change_the_mode_any_number_of_times() {
    let compiled =
        lexer("A : 'xa'; TO : -> mode(M); mode M; B : 'xb'; FRO : -> mode(DEFAULT_MODE);");
    assert!(verdict(&compiled, &"xaxb".repeat(200)));
}

#[test]
fn empty_tokens_that_go_round_in_circles_are_an_error() {
    for rules in [
        "A : 'a'; E : -> pushMode(DEFAULT_MODE);",
        "A : 'a'; E : -> popMode;",
        "A : 'a'; E : -> skip, pushMode(M); mode M; F : -> more, popMode;",
    ] {
        let compiled = lexer(rules);
        assert!(!verdict(&compiled, "a?"), "{rules}");
        assert!(compiled.cnf.cut(b"a?").len() < 100, "{rules}");
    }
}
