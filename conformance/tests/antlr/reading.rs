//! What the reader chooses, and what it says of mistakes.

use cnf_compiler::base::diagnostic::Lint;
use cnf_compiler::driver::Analysis;
use cnf_compiler::front::notation::Notation;
use cnf_compiler::front::options::Options;

use crate::{compile, sources, verdict};

/// Each finding's message, and the text that it points at.
fn findings(files: &[(&str, &str)]) -> Vec<String> {
    let (sources, options) = (sources(files), Options::default());
    let show = |finding: cnf_compiler::base::diagnostic::Diagnostic| {
        let span = finding.span.unwrap();
        let cnf_compiler::base::source::SourceId::Text(file) = span.source else {
            panic!()
        };
        format!(
            "{} @ {}",
            finding.message,
            &files[file as usize].1[span.range()]
        )
    };
    Analysis::new(&sources, None, &options)
        .diagnostics()
        .into_iter()
        .map(show)
        .collect()
}

fn findings_in(rules: &str) -> Vec<String> {
    findings(&[("G.g4", &format!("grammar G;\n{rules}"))])
}

#[test]
fn the_notation_is_told_by_extension_or_declaration() {
    let notation = |name, text| {
        let (sources, options) = (sources(&[(name, text)]), Options::default());
        Analysis::new(&sources, None, &options).notations[0]
    };
    assert_eq!(
        notation("g.txt", "/* c */ // d\nparser grammar /* e */ G ;"),
        Notation::Antlr
    );
    assert_eq!(notation("G.g4", "s : 'a';"), Notation::Antlr);
    assert_ne!(notation("g.txt", "grammar -> 'a' G;"), Notation::Antlr);
}

#[test]
fn each_mistake_gets_one_message_at_its_place() {
    for (rules, expected) in [
        (
            "s : 'a'\nt : 'b';",
            "the rule before `t` has no `;` at its end @ t",
        ),
        ("s : ('a';\nt : s;", "expected `)`, found `;` @ ;"),
        ("s : 'a;\n", "this has no closing `'` @ 'a;"),
        ("s : '';", "a literal cannot be empty @ ''"),
        ("s : '\\q';", "`\\q` is no escape here @ \\q"),
        (
            "s : 'a'..'z';",
            "a range cannot stand in a parser rule @ 'a'",
        ),
        (
            "s : [a-z];",
            "expected a name, a literal or `(`, found `[` @ [",
        ),
        ("s : ~s;", "expected a token or a literal, found `s` @ s"),
        ("s : t;", "`t` has no rule @ t"),
        ("s : 'a' {x;\n", "this `{` has no closing `}` @ {"),
        ("s : 'a';\ns : 'b';", "`s` is defined twice @ s"),
        (
            "s : A | 'a';",
            "the token `A` has no rule, so it never matches @ A",
        ),
        ("s : A; A : [z-a];", "this range runs backwards @ z-a"),
        ("s : A; A : [];", "a set cannot be empty @ []"),
        (
            "s : A; A : ~'ab';",
            "this must be a single character @ 'ab'",
        ),
        (
            "s : A; A : [\\p{Nope}];",
            "`Nope` is no known Unicode property @ \\p{Nope}",
        ),
        (
            "s : A; A : s;",
            "a lexer rule cannot use the parser rule `s` @ s",
        ),
        ("s : 'a'; W : SPCE -> skip;", "`SPCE` has no rule @ SPCE"),
        (
            "s : A; A : 'a' | 'b' -> skip;",
            "a lexer rule with commands must have a single alternative @ skip",
        ),
        ("s : A; A : 'a' -> hide;", "this is no lexer command @ hide"),
        ("s : A; A : 'a' -> type(B);", "`B` names no token @ B"),
        ("s : A; A : 'a' -> channel(B);", "`B` names no channel @ B"),
        (
            "s : A; A : 'a' -> pushMode(B);",
            "`B` names no mode with rules @ B",
        ),
        (
            "s : 'a'; A : 'a'; B : 'a';",
            "both `A` and `B` spell 'a' @ 'a'",
        ),
        ("import H; s : 'a';", "the grammar `H` is not found @ H"),
        ("A : 'a';", "this grammar has no parser rule @ G"),
    ] {
        assert_eq!(findings_in(rules), [expected], "{rules}");
    }
    let deep = format!("s : {}'a'{};", "(".repeat(10_000), ")*".repeat(10_000));
    assert_eq!(findings_in(&deep), ["brackets nest more than 30 deep @ ("]);
}

#[test]
fn the_files_must_make_up_one_grammar() {
    let lexer = ("L.g4", "lexer grammar L; A : 'a';");
    let parser = |rules| findings(&[lexer, ("P.g4", &format!("parser grammar P; {rules}"))]);
    assert_eq!(parser("s : 'a';"), [""; 0]);
    assert_eq!(parser("s : 'b';"), ["no lexer rule spells just 'b' @ 'b'"]);
    assert_eq!(
        parser("s : B; B : 'b';"),
        ["a parser grammar cannot define the token `B` @ B"]
    );
    assert_eq!(
        findings(&[("P.g4", "parser grammar P; s : A;")]),
        ["the parser grammar `P` names no lexer @ P"]
    );
    assert_eq!(
        findings(&[("G.g4", "grammar G; s : 'a';"), lexer]),
        ["`L` is neither the lexer of `G` nor imported @ L"]
    );
    let cycle = [
        ("G.g4", "grammar G; import H; s : t;"),
        ("H.g4", "grammar H; import G; t : 'a';"),
    ];
    assert_eq!(findings(&cycle), [""; 0]);
}

#[test]
fn code_that_may_change_the_language_is_an_error() {
    let tail = "is code that cannot be run, and may change the language";
    for (rules, what, code) in [
        ("s : {ok()}? 'a';", "predicate", "{ok()}"),
        ("s : 'a' {check($text);};", "action", "{check($text);}"),
        ("s @after {throw e;} : 'a';", "action", "{throw e;}"),
        ("s : 'a'; catch [E e] {}", "action", "{}"),
        ("s : A; A : 'a' {depth++;};", "action", "{depth++;}"),
        (
            "@members {Token nextToken() {}} s : 'a';",
            "block of members",
            "{Token nextToken() {}}",
        ),
    ] {
        assert_eq!(findings_in(rules), [format!("this {what} {tail} @ {code}")]);
    }
    let lexer = "lexer grammar L; options { superClass = Base; } A : 'a' {x}?;";
    assert_eq!(
        findings(&[("P.g4", "parser grammar P; s : A;"), ("L.g4", lexer)]),
        [format!(
            "this base class {tail} (and 1 more like it) @ superClass = Base"
        )]
    );
    assert_eq!(
        findings_in("s : {true}? A {n = n + 1; /* f() */}; A : 'a' {/* none */};"),
        [""; 0]
    );
}

#[test]
fn allowed_code_is_left_out() {
    let grammar = "grammar G; s : {no()}? A {fail();}; A : 'a' {no()}? 'b' {skip();};";
    let options = Options {
        allow: vec![Lint::Code],
        ..Options::default()
    };
    assert!(verdict(
        &compile(&[("G.g4", grammar)], &options).unwrap(),
        "ab"
    ));
}

#[test]
fn the_start_rule_is_the_one_on_top_and_a_guess_is_said_to_be_one() {
    let start = |rules: &str| {
        let sources = sources(&[("G.g4", &format!("grammar G; A : 'a'; {rules}"))]);
        let options = Options::default();
        let analysis = Analysis::new(&sources, None, &options);
        let resolved = analysis.sound().unwrap();
        (
            resolved.definitions[resolved.start].name.clone(),
            analysis.diagnostics().len(),
        )
    };
    for (rules, expected, warnings) in [
        ("item : A; spare : A; file : item EOF;", "file", 0),
        ("line : A (';' | EOF); file : line+;", "file", 0),
        ("item : A; list : item+;", "list", 0),
        ("list : item+; item : A | '(' list ')';", "list", 0),
        ("item : A; file : item EOF; script : item+ EOF;", "file", 1),
        ("one : A; two : A A;", "one", 1),
    ] {
        assert_eq!(start(rules), (expected.to_owned(), warnings), "{rules}");
    }
}

#[test]
fn an_empty_language_points_to_skipped_tokens() {
    let files = [("G.g4", "grammar G; s : A+; A : 'a' -> skip;")];
    let error = compile(&files, &Options::default()).err().unwrap();
    assert!(error.contains("a token that is skipped"), "{error}");
}
