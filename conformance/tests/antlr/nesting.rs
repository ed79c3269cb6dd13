//! Tokens that nest, in inline rules and at great depth.

use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

use cnf_compiler::driver::Compiled;
use cnf_compiler::front::options::{Options, Setting};
use cnf_conformance::model::Random;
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

/// As above, passing the limit on steps shows linear time.
#[test]
fn brackets_that_are_never_closed_are_read_once() {
    let with_comment = |comment: &str| {
        let rules = format!("S -> (x | '/' | '*' | ' ' | T)*; #[token] T -> {comment};");
        with_tokens(&rules, Options::default()).unwrap()
    };
    for compiled in [
        with_comment(r#""/*" (T | !('*' | '/'))* "*/""#),
        with_comment(r#""/*" (T | !'*' | '*' !'/')* "*/""#),
        with_comment(r#"(x | C)+; C -> "/*" (C | x | ' ')* "*/""#),
        with_comment(r#"C (_* '!')?; C -> "/*" (C | x | ' ')* "*/""#),
    ] {
        for unit in ["x /* ", "/*", "/*/*xx*/", "/*/*/**/*/*/ "] {
            let input = unit.repeat(10_000 / unit.len());
            assert_eq!(compiled.check(&input), Ok(()), "{unit}");
        }
    }
    let lazy = "grammar G; s : ('x' | '/' | '*' | ' ')* EOF; C : '/*' (C | .)*? '*/' -> skip;";
    let compiled = compile(&[("G.g4", lazy)], &Options::default()).unwrap();
    assert_eq!(compiled.check(&"x /* ".repeat(3_000)), Ok(()));
}

/// The tokens of `input` by the definition: at each place, the longest text that `token` accepts.
fn longest_matches(token: &Compiled, input: &str) -> Vec<Range<usize>> {
    let (mut spans, mut start) = (Vec::new(), 0);
    while start < input.len() {
        let end = (start + 1..=input.len()).rfind(|&end| token.check(&input[start..end]).is_ok());
        spans.push(start..end.unwrap_or(start + 1));
        start = end.unwrap_or(start + 1);
    }
    spans
}

#[test]
fn remembering_dead_ends_changes_no_token() {
    let mut random = Random(22);
    for rules in [
        "T -> a T* b;",
        "T -> a T b | a b;",
        "T -> a (T | a a)* b;",
        "T -> a a (T | _)* b b b;",
        "T -> a T a | b T b | a b a;",
        "T -> P (_* b b b b)?; P -> a P? b;",
    ] {
        let lexer = format!("S -> (a | b | T)*; #[token] {rules}");
        let lexer = with_tokens(&lexer, Options::default()).unwrap();
        let plain = cnf_conformance::compile(rules, None).unwrap();
        for _ in 0..40 {
            let pieces = (0..24).map(|_| random.pick(&["a", "a", "aaa", "b", "bb", "ab"]));
            let input: String = pieces.collect();
            let spans: Vec<_> = (lexer.cnf.cut(input.as_bytes()).into_iter())
                .map(|token| token.span)
                .collect();
            assert_eq!(spans, longest_matches(&plain, &input), "{rules} {input}");
        }
    }
}

/// The oracle is the same rule without `tokens`, where each character is a terminal.
#[test]
fn a_spoiled_token_is_blamed_as_its_rule_would_be() {
    for rules in [
        "T -> a (T | c)* b;",
        "T -> a T b c | a b;",
        "T -> a U{2} c; U -> b T? b;",
    ] {
        let token = with_tokens(&format!("S -> T; #[token] {rules}"), Options::default()).unwrap();
        let plain = cnf_conformance::compile(rules, None).unwrap();
        let loaded = plain.load();
        for seed in 0..60 {
            let sentence = loaded.trees.sample::<str>(seed, 40).unwrap();
            let cut = 1 + Random(seed).below(sentence.len() - 1);
            let input = format!("{}!{}", &sentence[..cut], &sentence[cut..]);
            let expected = plain.check(&input).unwrap_err().expected().to_string();
            let error = token.check(&input).unwrap_err();
            assert_eq!(error.span(), 0..cut + 1, "{rules} {input}");
            let message = format!("expected {expected} in T, found '!'");
            assert_eq!(error.message().to_string(), message, "{rules} {input}");
        }
    }
}

#[test]
fn a_token_that_nests_in_very_many_ways_runs_into_a_limit() {
    let (rules, input) = (
        "S -> (a | b | T)*; #[token] T -> a T a | b T b | a T b a | b T a b | a b b a;",
        "abbaab".repeat(500),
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
        assert!(verdict(&compiled, &input[..20]));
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
