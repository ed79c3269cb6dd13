//! Tokens that nest, in inline rules and at great depth.

use std::panic::{AssertUnwindSafe, catch_unwind};

use cnf_compiler::driver::Compiled;
use cnf_compiler::front::options::{Options, Setting};
use cnf_conformance::strings;
use cnf_grammar::Engine;

use crate::{compile, verdict};

fn with_tokens(rules: &str, options: Options) -> Result<Compiled, String> {
    let tokens = Some(Vec::new());
    compile(&[("g.rules", rules)], &Options { tokens, ..options })
}

fn skipping(comment: &str) -> Compiled {
    let rules = format!(
        "S -> Name*; #[token] Name -> ('a'..='z')+; Space -> ' ' | Comment; Comment -> {comment};"
    );
    let skip = Some(Setting::new("Space".to_owned(), None));
    with_tokens(
        &rules,
        Options {
            skip,
            ..Options::default()
        },
    )
    .unwrap()
}

#[test]
fn a_lone_token_has_the_language_of_its_rule() {
    for rules in [
        "T -> a T* b;",
        "T -> a T b | a b;",
        "T -> a (T | _)* b;",
        "T -> a T a | b T b | a | b;",
        "T -> a List b; List -> List T | List a a | ε;",
        "T -> a U{1,2} b; U -> b T? a | (_ _ - a b);",
        "T -> a T T | b;",
    ] {
        let token = with_tokens(&format!("S -> T; #[token] {rules}"), Options::default()).unwrap();
        let plain = cnf_conformance::compile(rules, None).unwrap();
        for input in strings(10) {
            assert_eq!(
                verdict(&token, &input),
                plain.check(&input).is_ok(),
                "{rules} {input}"
            );
        }
    }
}

/// The limit on steps grows only linearly with the input, so passing it shows linear time.
#[test]
fn comments_nest_to_any_depth() {
    const DEPTH: usize = 20_000;

    let lazy = "grammar G; s : NAME* EOF; NAME : [a-z]+; C : '/*' (C | .)*? '*/' -> skip;";
    for compiled in [
        skipping(r#""/*" (Comment | !('*' | '/'))* "*/""#),
        skipping(r#""/*" (Comment | !'*' | '*' !'/')* "*/""#),
        compile(&[("G.g4", lazy)], &Options::default()).unwrap(),
    ] {
        let input = format!("a{}{}b", "/* ".repeat(DEPTH), " */".repeat(DEPTH));
        assert_eq!(compiled.check(&input), Ok(()));
        assert!(
            !compiled
                .check(&(input + "*/"))
                .is_err_and(|error| error.is_limit())
        );
    }
}

#[test]
fn threads_that_were_dropped_are_run_after_all_if_they_matter() {
    let grammar = "grammar G; s : '!' EOF; C : '/*' (C | .)*? '*/' -> skip;";
    let compiled = compile(&[("G.g4", grammar)], &Options::default()).unwrap();
    assert!(verdict(&compiled, &format!("{} */ */!", "/* ".repeat(60))));
    assert!(!verdict(&compiled, &format!("{}!", "/* ".repeat(60))));
}

#[test]
fn an_open_comment_is_called_that() {
    let compiled = skipping("'(' (Comment | !('(' | ')'))* ')'");
    let error = compiled.check("a (((( b )))").unwrap_err();
    assert_eq!(
        error.to_string(),
        "line 1, column 3: a comment is not finished"
    );
}

#[test]
fn a_search_that_fails_again_and_again_runs_into_a_limit() {
    let (rules, input) = (
        "S -> ('(' | T)*; #[token] T -> '(' T? ')';",
        "(".repeat(3_000),
    );
    for engine in [None, Some(Engine::Cyk)] {
        let compiled = with_tokens(
            rules,
            Options {
                engine,
                ..Options::default()
            },
        )
        .unwrap();
        assert!(verdict(&compiled, &input[..100]));
        assert!(compiled.check(&input).unwrap_err().is_limit());
        let accepts = AssertUnwindSafe(|| compiled.load().accepts(&input));
        assert!(catch_unwind(accepts).is_err(), "`accepts` must not guess");
    }
}

#[test]
fn a_token_nests_under_bytes_too() {
    let rules = "S -> T; #[token] T -> 'é' (T | b'\\xFF')* 'ü';";
    let compiled = with_tokens(
        rules,
        Options {
            bytes: true,
            ..Options::default()
        },
    )
    .unwrap();
    let input = ["éééé".as_bytes(), b"\xFF", "üüüü".as_bytes()].concat();
    assert!(compiled.check(&input).is_ok());
    assert!(compiled.check(&input[2..]).is_err());
}

#[test]
fn what_cannot_be_built_is_refused() {
    let error = |rules, engine| {
        with_tokens(
            rules,
            Options {
                engine,
                ..Options::default()
            },
        )
        .unwrap_err()
    };
    assert!(
        error("S -> T; #[token] T -> T? '(' T ')' | x;", None)
            .starts_with("`T` nests inside a token, and can reach itself")
    );
    assert!(
        error("S -> T; #[token] T -> P - x; P -> '(' P ')' | x;", None)
            .contains("cannot apply to a rule that nests")
    );
    assert!(
        error("S -> T; #[token] T -> ('(' T ')')?;", None)
            .starts_with("the token `T` can be empty")
    );
    assert!(error("S -> T; #[token] T -> '(' T{100000} ')' | x;", None).contains("past the limit"));
    assert!(
        error("S -> T; #[token] T -> '(' T? ')';", Some(Engine::Dfa)).contains("needs a stack")
    );
}

fn w3c(text: &str, skip: &str) -> Result<Compiled, String> {
    let (tokens, skip) = (Some(Vec::new()), Some(Setting::new(skip.to_owned(), None)));
    compile(
        &[("g.ebnf", text)],
        &Options {
            tokens,
            skip,
            ..Options::default()
        },
    )
}

#[test]
fn a_comment_in_the_w3c_style_ends_at_its_own_bracket() {
    let grammar = "Sum ::= 'x' ('+' 'x')*
        Space ::= #x20 | Note
        Note ::= '{-' (Inside | Note)* '-}' /* ws: explicit */
        Inside ::= (Any+ - (Any* ('{-' | '-}') Any*))
        Any ::= [#x20-#x7E]";
    let compiled = w3c(grammar, "Space").unwrap();
    assert!(verdict(
        &compiled,
        "x {- a -} + {- b {- {- {- - } -} -} -} c -} x {--}"
    ));
    assert!(!verdict(&compiled, "x {- a -} x {- b -}"));
    assert!(!verdict(&compiled, "x {- a {- b -}"));
}

#[test]
fn a_rule_with_explicit_space_cannot_hold_the_rules_around_it() {
    let grammar = "Value ::= 'x' '+' 'x' | Tag
        Tag ::= '<' ('{' Value '}')* '>' /* ws: explicit */
        Space ::= #x20";
    let error = w3c(grammar, "Space").unwrap_err();
    assert!(
        error.starts_with(
            "`Tag` is marked `ws: explicit`, which makes it one token, but it holds `Value`"
        ),
        "{error}"
    );
}

#[test]
fn a_token_with_too_many_states_is_run_by_its_program() {
    let grammar = format!(
        "grammar G; s : T EOF; T : .*? 'a'{} '!';",
        " [ab]".repeat(14)
    );
    let compiled = compile(&[("G.g4", &grammar)], &Options::default()).unwrap();
    assert!(verdict(&compiled, "baabbabaabbbabaab!"));
    assert!(!verdict(&compiled, "babbbabaabbbabaab!"));
}
