use cnf_compiler::front::notation::Notation::Textbook;

use cnf_compiler::front::options::{Options, Setting};

use crate::support::{assert_fails, assert_reads, read, read_with, show};

#[track_caller]
fn reads(text: &str, expected: &str) {
    assert_reads(Textbook, text, expected);
}

#[test]
fn compact_symbols() {
    reads("S → aSb | ε", "S = 'a' S 'b' | ''");
    reads("S -> AB\nA -> 0A1 | ab", "S = A B; A = '0' A '1' | 'ab'");
    reads("S ::= (S)S | SS+", "S = '(' S ')' S | S S '+'");
    reads(
        "S -> XaSXb | c\nXa -> a\nXb -> b",
        "S = Xa S Xb | 'c'; Xa = 'a'; Xb = 'b'",
    );
    reads("s -> asb | c\ns -> ε", "s = 'a' s 'b' | 'c'; s = ''");
}

#[test]
fn spaced_symbols() {
    reads(
        "E -> E + T | T\nT -> ( E ) | id | E-T",
        "E = E '+' T | T; T = '(' E ')' | 'id' | E '-' T",
    );
    reads(
        "stmt -> print int ; | x := int\nint -> 0\nint -> 1",
        "stmt = 'print' int ';' | 'x' ':=' int; int = '0'; int = '1'",
    );
    reads(
        "S -> NP Verb-Phrase\nNP -> N P\nN -> dog\nVerb-Phrase -> runs",
        "S = NP Verb-Phrase; NP = N P; N = 'dog'; Verb-Phrase = 'runs'",
    );
}

#[test]
fn a_misspelt_name_stays_a_name() {
    reads("Expr → Term+Expr", "Expr = Term '+' Expr");
    reads("Expr -> a Exprr\nExpr -> b", "Expr = 'a' Exprr; Expr = 'b'");
    reads(
        "S -> aS' | S₁ | S_2b | A3",
        "S = 'a' S' | S₁ | S_2 'b' | A3",
    );
}

#[test]
fn indices() {
    reads("E -> TE'\nE' -> +TE' | ε", "E = T E'; E' = '+' T E' | ''");
    reads(
        "S₀ → aS_0S_{12}\nS_0 → S0b\nS0 → S₀\nS_{12} → a",
        "S₀ = 'a' S_0 S_{12}; S_0 = S0 'b'; S0 = S₀; S_{12} = 'a'",
    );
    reads("S -> S1\nS1 -> 0S11 | 1", "S = S1; S1 = '0' S1 '1' | '1'");
    reads("<a list> → a<a list> | <b>", "a list = 'a' a list | b");
    reads("S → <S> | a", "S = '<' S '>' | 'a'");
    assert_fails("S0 -> S\nS -> 0S0 | 1", "0S0", "ambiguous");
}

#[test]
fn the_empty_string() {
    for empty in ["ε", "ϵ", "λ", "eps", "epsilon", "\\epsilon", ""] {
        reads(
            &format!("S -> aS | {empty}\nA -> {empty}"),
            "S = 'a' S | ''; A = ''",
        );
    }
    reads("E → λ x . E", "E = 'λ' 'x' '.' E");
    assert_fails("S -> aS | ∈", "∈", "empty string");
}

#[test]
fn layout() {
    let expected = "S = 'a' A | 'b'; A = 'c'";
    for text in [
        "Exercise 3: Sipser's grammar\nG = (V, T, P, S)\nP:\n\n1. S -> aA\n   | b\n2) A -> c",
        "(1) S → aA |\n   b\n(2) A → c  // remark",
        "1.S->aA\n  ->b\n# remark\n2 A->c",
        "S -> aA | b    (1)\nA -> c    (2)",
        "P = {\n  S → aA | b\n  A → c\n}",
        "S → aA | b; A → c",
        "S -> aA | b;\nA -> c;",
        "S → aA | b,\nA → c.",
    ] {
        reads(text, expected);
    }
    assert_eq!(
        read("Start symbol: B\nA -> a\nB -> AA").start.unwrap().0,
        "B"
    );
}

#[test]
fn quotes_and_ellipses() {
    reads("S → 'A' S '|' | \"", "S = 'A' S '|' | '\"'");
    reads("D → 0 | 1 | … | 9", "D = '0' | '1' | [32-38] | '9'");
    assert_fails("D → a | ... | 9", "...", "ellipsis");
    assert_fails("D → 0-9", "0-9", "range");
}

#[test]
fn slashes() {
    reads(
        "S -> aSb / A / ε\nA -> a/b",
        "S = 'a' S 'b' | A | ''; A = 'a' | 'b'",
    );
    reads("E -> E / T | T\nT -> a", "E = E '/' T | T; T = 'a'");
    assert_fails("S -> aSb / ab", "/", "ambiguous");
    assert_fails("S -> aS / ε\nA -> a | b", "/", "ambiguous");
}

#[test]
fn lines_that_must_not_be_skipped_or_misread() {
    assert_fails("S = aA | b\nA -> a", "S = aA | b", "no arrow");
    assert_fails("S -> aA\nA a", "A a", "not a rule");
    assert_fails("S -> aA\nA B -> c", "A B -> c", "one name");
    assert_fails("S -> aB\naB -> ab\nB -> b", "aB", "several symbols");
    assert_fails("S -> aA A -> b", "->", "second");
    assert_fails("S → aSb  # nested pairs", "#", "comment");
    assert_fails("S → a;\nA → b", ";", "could end the rule");
}

#[test]
fn options_name_the_separator_and_the_empty_string() {
    let read = |text: &str, separator: Option<&str>, epsilon: Option<&str>| {
        let setting = |value: &str| Setting::new(value.to_owned(), None);
        let options = Options {
            separator: separator.map(setting),
            epsilon: epsilon.map(setting),
            ..Options::default()
        };
        let document = read_with(text, &options);
        match document.diagnostics.first() {
            Some(found) => found.message.clone(),
            None => show(&document),
        }
    };
    for sign in ["e", "#", "null", "∈"] {
        let text = format!("S -> a S b | {sign}");
        assert_eq!(read(&text, None, Some(sign)), "S = 'a' S 'b' | ''");
    }
    for sign in ["/", "or", "+"] {
        let text = format!("A → aB {sign} b|B\nB → b");
        assert_eq!(read(&text, Some(sign), None), "A = 'a' B | 'b|' B; B = 'b'");
    }
    assert_eq!(read("E → E/E", Some("|"), None), "E = E '/' E");
    assert!(read("S → a", Some("||"), None).contains("one sign or one word"));
    assert_eq!(read("<s> ::= a / e", Some("/"), Some("e")), "s = 'a' | ''");
    assert_eq!(
        read(r#"{"S": ["aS", "e"]}"#, None, Some("e")),
        "S = 'a' S | ''"
    );
    for (text, separator, epsilon) in [
        ("s = 1*DIGIT", None, Some("e")),
        (r#"<s> ::= "a" | "e""#, None, Some("e")),
        (r#"<s> ::= "a" | "e""#, Some("/"), None),
        (r#"{"S": "aS / b"}"#, Some("/"), None),
    ] {
        assert!(
            read(text, separator, epsilon).contains("no effect"),
            "{text}"
        );
    }
}
