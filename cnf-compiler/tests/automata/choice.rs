//! The engine that each kind of grammar gets within the default budget, and the reason given.

use cnf_compiler::driver::Compiled;
use cnf_compiler::front::options::{Engine, Options, Setting};

use crate::compile;

#[track_caller]
fn assert_gets(engine: Engine, rules: &str) -> Compiled {
    let compiled = compile(rules, &Options::default());
    assert_eq!(compiled.engine(), engine, "{rules}: {}", compiled.reason);
    compiled
}

#[test]
fn a_dangling_else_gets_a_pda_however_it_is_written() {
    for rules in [
        "S -> i S | i S e S | x;",
        "S -> i S (e S)? | x;",
        "S -> If | IfElse | x; If -> i S; IfElse -> i S e S;",
        "S -> i S Else | x; Else -> e S | ε;",
    ] {
        let compiled = assert_gets(Engine::Pda, rules);
        let nested = |elses: usize| "i".repeat(500) + "x" + &"ex".repeat(elses);
        for elses in [0, 1, 499, 500] {
            assert_eq!(compiled.check(&nested(elses)), Ok(()), "{rules}");
        }
        assert_eq!(compiled.check(&nested(501)).unwrap_err().offset(), 1501);
    }
}

#[test]
fn open_ended_expressions_get_a_pda() {
    let rules = "E -> T ('+' T)*; T -> F ('*' F)*; F -> a | '(' E ')' | f E | i E t E (e E)?;";
    let compiled = assert_gets(Engine::Pda, rules);
    assert!(compiled.check("a*iatfa+iatae(a)*aea").is_ok());
    assert!(compiled.check("iat(iata)eaea").is_err());
}

#[test]
fn a_scripting_language_gets_a_pda() {
    let options = Options {
        tokens: Some(Vec::new()),
        skip: Some(Setting::new("Space".to_owned(), None)),
        ..Options::default()
    };
    let compiled = compile(include_str!("script.rules"), &options);
    assert_eq!(compiled.engine(), Engine::Pda, "{}", compiled.reason);
    let program = "if (a) if (b) x.y[0] = f(fn() { if (c) d; }); else do z; while (1); else {}";
    assert_eq!(compiled.check(program), Ok(()));
    let error = compiled.check(&format!("{program} else {{}}")).unwrap_err();
    assert_eq!(error.offset(), program.len() + 1);
}

#[test]
fn counts_that_overlap_get_a_dfa() {
    for most in [32, 255] {
        let rules = format!("M -> ('[' ('!'..='~'){{1,{most}}} ']')+;");
        let compiled = assert_gets(Engine::Dfa, &rules);
        let item = |length: usize| format!("[{}]", "x".repeat(length));
        assert!(compiled.check(&item(most).repeat(3)).is_ok());
        assert!(compiled.check(&(item(1) + &item(most + 1))).is_err());
    }
}

#[test]
fn recursion_that_only_seems_to_nest_gets_a_dfa() {
    for rules in [
        "E -> E '+' E | E '*' E | '-' E | a;",
        "Top -> '<' E '>'; E -> E E | a;",
        "S -> b S | N N | b; N -> S b | ε;",
    ] {
        assert_gets(Engine::Dfa, rules);
    }
}

/// This grammar is LR(0), so one stack can follow it, though our construction does not find how.
#[test]
fn the_reason_for_cyk_claims_no_impossibility() {
    let compiled = assert_gets(Engine::Cyk, "S -> A | B; A -> a A b | c; B -> a B e | d;");
    assert_eq!(
        compiled.reason,
        "as `A`, `B` nest deeper, the readings of one input keep disagreeing on what is open"
    );
}

#[test]
fn the_reason_for_cyk_tells_of_a_want_of_budget() {
    let compiled = assert_gets(Engine::Cyk, "S -> (a | b)* a (a | b){20};");
    assert!(compiled.reason.contains("ran out of budget in `S`"));
    assert!(compiled.reason.contains("engine = \"pda\""));
}
