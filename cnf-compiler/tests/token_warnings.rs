//! The warnings for tokens that are not read as their author meant.

use cnf_compiler::base::diagnostic::Severity;
use cnf_compiler::base::source::SourceId;
use cnf_compiler::driver::{Analysis, Compiled};
use cnf_compiler::front::notation::rules;
use cnf_compiler::front::options::{Options, Setting};

/// The grammar under `tokens, skip = "W"`, and each finding as its lint, message and help.
fn build(text: &str, ignores_case: bool) -> (Compiled, Vec<String>) {
    let options = Options {
        tokens: Some(Vec::new()),
        skip: Some(Setting::new("W".into(), None)),
        ignore_case: ignores_case.then(Vec::new),
        ..Options::default()
    };
    let text = format!("{text} #[token] N -> ('a'..='z')+;");
    let mut analysis = Analysis::new(&[], Some(rules::read(&text, SourceId::Inline)), &options);
    let compiled = analysis.compile().unwrap();
    let mut findings = Vec::new();
    for finding in analysis.diagnostics() {
        let Severity::Warning(lint) = finding.severity else {
            panic!("{finding:?}");
        };
        findings.push(format!("{}: {}", lint.name(), finding.render(&[])));
    }
    (compiled, findings)
}

/// The grammar draws one warning and rejects `input`. The `cured` one is quiet and accepts it.
#[track_caller]
fn assert_warns(faulty: &str, warning: &str, input: &str, cured: &str) {
    let (compiled, findings) = build(faulty, false);
    assert!(
        matches!(&findings[..], [only] if only.contains(warning)),
        "{findings:?}"
    );
    assert!(compiled.check(input).is_err());
    let (compiled, findings) = build(cured, false);
    assert_eq!((compiled.check(input), findings), (Ok(()), Vec::new()));
}

#[test]
fn skipped_text_that_swallows_a_token() {
    let doc = r#"S -> N Doc; #[token] Doc -> "///" (!'\n')*;"#;
    let cured = format!(r#"{doc} W -> ' ' | '\n' | "//" (!'\n')*;"#);
    assert_warns(
        &format!(r#"{doc} W -> (' ' | '\n' | "//" (!'\n')*)+;"#),
        r#"hidden: skipped text can swallow the token `Doc`, as it does in " ///""#,
        "a /// b",
        &cured,
    );
    assert_warns(
        &format!(r#"{doc} W -> ' ' | '\n' | "//" (!'\n')* '\n';"#),
        r#"`Doc`, as it does in "///\n""#,
        "a /// b\n",
        &cured,
    );
    assert_warns(
        r"S -> (N '\n')*; W -> (' ' | '\n')+;",
        r#"the token "\n", as it does in " \n""#,
        "a \n",
        r"S -> (N '\n')*; W -> ' '+;",
    );
    assert_warns(
        r##"S -> "#use" N; W -> ' ' | '#' (!'\n')*;"##,
        r##"the token "#use", as it does in "#use ""##,
        "#use a",
        r##"S -> "#use" N; W -> ' ' | '#' ((!'\n')* - ("use" _*));"##,
    );
}

#[test]
fn comments_swallow_a_token_without_any_white_space() {
    let comment = r#"Comment -> "//" (!'\n')* '\n';"#;
    let rules = format!(r#"S -> Doc N; #[token] Doc -> "///" (!'\n')* '\n'; {comment}"#);
    assert_warns(
        &format!("{rules} W -> Comment+;"),
        r#"`Doc`, as it does in "//\n///\n""#,
        "// a\n/// b\nc",
        &format!("{rules} W -> Comment;"),
    );
    let rules = r#"S -> Doc '\n' N; #[token] Doc -> "///" (!'\n')*;"#;
    assert_warns(
        &format!("{rules} {comment} W -> Comment+;"),
        r#"`Doc`, as it does in "///\n""#,
        "/// b\nc",
        &format!(r#"{rules} W -> "//" (!'\n')*;"#),
    );
}

#[test]
fn a_line_break_is_missed_even_if_its_token_has_other_texts() {
    let rules = r"S -> (N End)*; #[token] End -> ';' | '\n';";
    assert_warns(
        &format!(r"{rules} W -> (' ' | '\n')+;"),
        r#"`End`, as it does in " \n""#,
        "a \n",
        &format!("{rules} W -> ' '+;"),
    );
}

#[cfg(feature = "antlr")]
#[test]
fn a_lexer_that_is_spelt_out_means_its_spacing() {
    let count = |rules: &str| {
        let text = format!("grammar G; {rules} N: [a-z]+; W: (' ' | ', ') -> skip;");
        let source = cnf_compiler::base::source::Source::new("G.g4", text);
        let options = Options::default();
        Analysis::new(&[source], None, &options).diagnostics().len()
    };
    assert_eq!(count("s: 'version 2' 'go to' N C N EOF; C: ',';"), 0);
    assert_eq!(count("s: (N 'not in' N | 'not' N) EOF;"), 1);
}

#[test]
fn a_literal_that_holds_skipped_text() {
    for input in ["not inside", "a not  in b"] {
        assert_warns(
            r#"S -> N "not in" N | "not" N; W -> ' ';"#,
            r#"write `"not" "in"`"#,
            input,
            r#"S -> N "not" "in" N | "not" N; W -> ' ';"#,
        );
    }
}

#[test]
fn ordinary_uses_of_white_space_are_quiet() {
    for text in [
        r#"S -> N ('/' | '*' | "--") N; W -> (' ' | "//" (!'\n')* | "/*" "*/" | "-- ")+;"#,
        r#"S -> N ('\n' | "\r\n"); W -> ' ' | '\t' | "\\\n" | '#' (!'\n')*;"#,
        r#"S -> N End; #[token] End -> ' '* '\n'; W -> ' '+;"#,
        r#"S -> Op N; #[token] Op -> ('+' | '-')+; W -> ' ' | "--" (!'\n')* '\n';"#,
        r#"S -> N Text; #[token] Text -> ('A'..='Z' | ' ')+; W -> (' ' | '\n')+;"#,
        r#"S -> N ('/' | '*') N; W -> ("//" (!'\n')* '\n' | "/*" (!'*')* "*/")+;"#,
        r#"S -> '(' N Op; #[token] Op -> ('/' | ";/") 'a'; W -> ';' (!'\n')*;"#,
        r#"S -> N End; #[token] End -> '\r'? '\n'; W -> '\r'? "\n ";"#,
        r#"S -> N '\n'; W -> (' ' | '\\' ('\r' '\n'? | '\n'))+;"#,
        r##"S -> N "then"; W -> "#if" (!'\n')* "then";"##,
        r#"S -> N Op "a\nb"; #[token] Op -> "is not"; W -> ' ';"#,
    ] {
        assert_eq!(build(text, false).1, [""; 0], "{text}");
    }
}

#[test]
fn letters_beyond_ascii_keep_their_case() {
    let count = |rules: &str, ignores_case| {
        let (_, findings) = build(&format!("{rules} W -> ' ';"), ignores_case);
        assert!(
            findings
                .iter()
                .all(|found| found.starts_with("case: only ASCII"))
        );
        findings.len()
    };
    assert_eq!(count(r#"S -> "если" N;"#, true), 1);
    assert_eq!(count(r#"S -> "café"i N;"#, false), 1);
    assert_eq!(count(r#"S -> T N; #[token] T -> "É"i;"#, false), 1);
    assert_eq!(count(r#"S -> "если" N;"#, false), 0);
    assert_eq!(
        count(r#"S -> "if" '→' "如果" T N; #[token] T -> 'é';"#, true),
        0
    );
}

#[test]
fn many_literals_with_white_space_do_not_hide_a_token_that_never_wins() {
    let literals: String = (0..30).map(|n| format!("\"a {n}\" | ")).collect();
    let text = format!("S -> {literals} 'x' | X | N; #[token] X -> 'x'; W -> ' ';");
    let (_, findings) = build(&text, false);
    assert!(findings.iter().any(|found| found.contains("can never win")));
}
