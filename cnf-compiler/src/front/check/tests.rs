use crate::base::diagnostic::Lint;
use crate::front::options::{NormalForm, Options, Setting};
use crate::testing::{analyze, assert_finds, kind_of};

#[track_caller]
fn assert_one(text: &str, kind: &str, guilty: &str, wording: &str) {
    assert_finds(text, &Options::default(), &[(kind, guilty, wording)]);
}

fn allowing(lint: Lint) -> Options {
    Options {
        allow: vec![lint],
        ..Options::default()
    }
}

#[test]
fn an_undefined_name_gets_the_likeliest_cure() {
    for (text, guilty, wording) in [
        ("S -> a Exprr | Expr; Expr -> b;", "Exprr", "mean `Expr`"),
        ("S -> Epxr | Expr; Expr -> b;", "Epxr", "mean `Expr`"),
        ("S -> a Exprr; Expr -> b;", "Exprr", "mean `Expr`"),
        ("S -> aB; B -> b;", "aB", "`a B`"),
        ("S -> 0S1 | ε;", "0S1", "`0 S 1`"),
        ("S -> id;", "id", "`\"id\"`; or add a rule"),
        ("S -> a S | eps;", "eps", "`ε`"),
        ("S -> a A;", "A", "`A -> …;`"),
    ] {
        assert_one(text, "error", guilty, wording);
    }
}

#[test]
fn an_allowed_undefined_name_matches_nothing() {
    let options = allowing(Lint::Undefined);
    assert_finds("S -> a | T; T -> U;", &options, &[]);
    assert_finds("S -> U;", &options, &[("error", "S", "`S` and `U`")]);
}

#[test]
fn leniency_keeps_an_unfinished_grammar() {
    let options = Options {
        lenient: true,
        ..Options::default()
    };
    let expected = [("unproductive", "S", "empty"), ("undefined", "U", "")];
    assert_finds("S -> U;", &options, &expected);
    assert!(analyze(&[], "S -> U;", &options).sound().is_some());
}

#[test]
fn useless_rules_are_named() {
    assert_one("", "error", "", "no rules");
    assert_one("S -> a T; T -> S b;", "error", "S", "`S` and `T`");
    assert_one("S -> !_;", "error", "S", "empty");
    assert_one("S -> a; C -> b;", "unreachable", "C", "`S`");
    assert_one("S -> a | Z; Z -> z Z;", "unproductive", "Z", "nothing");
    assert_one("S -> Z* (Z | a); Z -> z+ Z;", "unproductive", "Z", "");
    assert_finds("S -> a; C -> b;", &allowing(Lint::Unreachable), &[]);
}

#[test]
fn a_first_rule_that_an_unreachable_one_leads_to_is_questioned() {
    assert_one("X -> a; S -> X X;", "unreachable", "S", "`start = \"S\"`");
    for file in [
        ("g.txt", "X → a\nY → XX\nS → XY"),
        ("g.ebnf", "X = \"0\" .\nS = X \"+\" X ."),
    ] {
        let mut options = Options::default();
        let found = analyze(&[file], "", &options).diagnostics();
        assert!(matches!(&found[..], [only] if only.message.ends_with("`S` leads to it")));
        options.start = Some(Setting::new("X".to_owned(), None));
        assert_eq!(analyze(&[file], "", &options).diagnostics(), []);
    }
}

#[test]
fn a_first_rule_called_s_is_the_start_by_custom() {
    let count = |name, text| {
        let options = Options::default();
        analyze(&[(name, text)], "", &options).diagnostics().len()
    };
    assert_eq!(count("g.txt", "S → aA | b\nA → aS\nD → Ab"), 0);
    assert_eq!(count("g.rules", "S -> a S | b; S0 -> S;"), 1);
    assert_eq!(count("g.ebnf", "S ::= #x20+\npair ::= 'a' S 'b'"), 1);
}

#[test]
fn a_start_without_a_rule_is_the_only_error() {
    let options = Options {
        start: Some(Setting::new("Exp".to_owned(), None)),
        ..Options::default()
    };
    assert_finds("S -> a; Expr -> b;", &options, &[("error", "", "`Expr`")]);
}

#[test]
fn duplicates_are_found_at_any_depth() {
    assert_one("S -> a | 'a';", "duplicate", "'a'", "`S`");
    assert_one("S -> a b* | c; S -> a b{0,};", "duplicate", "a b{0,}", "");
    assert_one("S -> x (a | b | \"a\");", "duplicate", "\"a\"", "");
    assert_finds("S -> a | \"a\"i | a? | a*;", &Options::default(), &[]);
}

#[test]
fn a_bare_lambda_is_questioned() {
    assert_one("S -> a S | λ;", "lambda", "λ", "`ε`");
    assert_finds("S -> λ x | 'λ';", &Options::default(), &[]);
}

#[test]
fn textbook_terminals_do_not_pass_as_operators() {
    let expected = [
        ("operator", "+", "`'+'`"),
        ("operator", "( E )", "`'('` and `')'`"),
    ];
    assert_finds(
        "E -> E + T | T; T -> ( E ) | a;",
        &Options::default(),
        &expected,
    );
    for (text, guilty) in [
        ("E -> E+T | T; T -> a;", "+"),
        ("E -> E+ \"id\" | a;", "+"),
        ("E -> T*E | T; T -> a;", "*"),
        ("E -> \"id\" * E | a;", "*"),
        ("E -> T+F; T -> a; F -> b;", "+"),
        ("S -> a + b;", "+"),
        ("S -> S S + | a;", "+"),
        ("S -> (S) S | ε;", "(S)"),
        ("S -> (S)*;", "(S)"),
        ("S -> f (x);", "(x)"),
        ("S -> ( S S ) | a;", "( S S )"),
        ("S -> ( a L ) | a; L -> S S;", "( a L )"),
        ("S -> a - b;", "a - b"),
        ("S -> 'a'-'z';", "'a'-'z'"),
        ("S -> N - N; N -> 1+;", "N - N"),
        ("S -> N - W; N -> 1+; W -> 'a'..='z';", "N - W"),
        ("E -> E - T | T; T -> a;", "E - T"),
        ("S -> a _* - \"ab\";", "_* - \"ab\""),
    ] {
        assert_one(text, "operator", guilty, "quote");
    }
}

#[test]
fn honest_operators_stay_quiet() {
    for text in [
        "N -> Digit+; Digit -> '0'..='9';",
        "L -> Item (',' Item)*; Item -> a | '[' L ']';",
        "S -> a*b* | a*b c | a+ b+;",
        "S -> Word+ End; Word -> w; End -> e;",
        "S -> Sign* S | a; Sign -> '-';",
        "S -> '{' (T)* '}'; T -> S | (a b) c | (a | b) | ('x') | ('[' S ']') x;",
        "S -> R*; R -> r*;",
        "Id -> 'a'..='z'+ - Key; Key -> \"if\" | \"in\";",
        "S -> '\"' (_ - '\"')* '\"' (_ - a);",
    ] {
        assert_finds(text, &Options::default(), &[]);
    }
}

#[test]
fn require_cnf_names_the_broken_condition() {
    let requiring = |form| Options {
        require_cnf: Some(form),
        ..Options::default()
    };
    let usual = requiring(NormalForm::Usual);
    assert_finds(
        "S -> A A A | A | a A | \"ab\" | A* | A ε A | A S | ε; A -> a | ε;",
        &usual,
        &[
            ("error", "A A A", "too long"),
            ("error", "A", "unit rule"),
            ("error", "a A", "terminal stands beside"),
            ("error", "\"ab\"", "terminal stands beside"),
            ("error", "A*", "operator"),
            ("error", "A ε A", "ε stands beside"),
            ("error", "A S", "has an ε rule"),
            ("error", "ε", "only the start symbol"),
        ],
    );
    assert_finds("S -> A A | ε; A -> ('a'..='c' | x) | !y;", &usual, &[]);
    let recursive = "S -> A S | a; A -> b;";
    assert_finds(recursive, &usual, &[]);
    assert_finds(
        recursive,
        &requiring(NormalForm::Strict),
        &[("error", "A S", "strict")],
    );
}

#[test]
fn a_file_has_its_unused_rules_to_itself() {
    let file = "S -> a; Spare -> Missing | a + b | b | b; Loop -> Loop;";
    let options = Options::default();
    assert_eq!(
        analyze(&[("g.rules", file)], "", &options).diagnostics(),
        []
    );
}

#[test]
fn replacing_a_rule_silences_its_warnings() {
    let file = [("g.rules", "S -> N + N; N -> 'n';")];
    let count = |inline| {
        analyze(&file, inline, &Options::default())
            .diagnostics()
            .len()
    };
    assert_eq!((count(""), count("S -> N '+' N;")), (1, 0));
}

#[test]
fn warnings_about_a_file_are_condensed() {
    let file = "S -> a | a | b | b | c | c;";
    let found = analyze(&[("g.rules", file)], "", &Options::default()).diagnostics();
    assert_eq!(found.iter().map(kind_of).collect::<Vec<_>>(), ["duplicate"]);
    assert!(found[0].message.ends_with("(and 2 more like it)"));
}

#[test]
fn a_long_chain_of_faulty_rules_gives_a_bounded_report() {
    let rule = |n: usize| format!("Rule{n} -> a Rule{} | Rulle{n};", n + 1);
    let text: String = (0..30_000).map(rule).collect();
    let found = analyze(&[], &text, &Options::default()).diagnostics();
    assert_eq!(found.len(), 50);
    assert_eq!(found[0].help.as_deref(), Some("did you mean `Rule0`?"));
    assert!(found[49].message.contains("not shown: 29951"));
}
