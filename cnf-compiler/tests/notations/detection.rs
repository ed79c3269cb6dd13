use cnf_compiler::front::notation::Notation::{self, Abnf, Bnf, Ebnf, Nltk, Rules, Textbook};

use crate::support::{assert_fails, read, read_named};

#[track_caller]
fn detects(notation: Notation, texts: &[&str]) {
    for text in texts {
        assert_eq!(
            read_named("grammar", text.as_bytes(), None).0,
            notation,
            "in {text:?}"
        );
    }
}

#[test]
fn rules_with_or_without_the_last_semicolon() {
    for text in [
        "S -> a B | D A; A -> a | B D; B -> b; D -> ε | B A",
        "S -> 1 1 S | 0 0 S | ε",
        "S->a B;B->b|ε",
        "// it's printed\nS -> A B | a | '+' | \"x\" | 'a'..='z';\nA -> '\\'';\nB -> \"\\\"\\\\\"",
        "S -> \"|\" S \";\" | \"ε\"",
        "S -> (a | b)* c+ p{2,5} _",
        "S -> !('\"' | '\\\\') \"let\"i r#\"\"\"#",
        "#[token]\nS -> a+",
        "S\n  -> a\n  | b",
    ] {
        detects(Rules, &[text, &format!("{text};")]);
        assert_eq!(read(text).diagnostics, [], "in {text:?}");
    }
}

#[test]
fn a_mistake_in_rules_does_not_change_the_notation() {
    detects(
        Rules,
        &[
            "S -> id;",
            "S -> a Exprr; Expr -> b;",
            "S -> a A\nA -> b B\nB -> c;",
            "S -> a S | ;",
            "A B -> c;",
            "E -> E + T | T; T -> ( E ) | a;",
            "S -> 'a'+ B\nB -> 'b'",
        ],
    );
}

#[test]
fn one_rule_without_a_semicolon() {
    detects(
        Textbook,
        &[
            "S -> ( S ) S | ε",
            "E -> E + E | a",
            "E -> E+E | E*E | (E) | a",
            "S -> ab",
            "S -> a S |",
        ],
    );
    detects(Nltk, &["S -> 'hello' S | 'world'"]);
    assert_fails("S -> a+b", "+", "ambiguous");
    assert_fails("R -> R + R | R* | a", "+", "ambiguous");
    assert_eq!(read_named("g.rules", b"S -> a+b", None).0, Rules);
}

#[test]
fn the_content_outranks_the_extension() {
    let texts = [
        (Abnf, "s = \"a\" / s"),
        (Bnf, "<s> ::= \"a\" | <s>"),
        (Ebnf, "s ::= 'a' | s"),
        (Nltk, "S -> A\nA -> 'a'"),
        (Rules, "S -> a S | b;"),
        (Textbook, "S -> aS | b"),
        (Textbook, "S ::= aS | b"),
    ];
    for (notation, text) in texts {
        for extension in ["txt", "abnf", "bnf", "ebnf", "cfg", "rules", "textbook"] {
            let (detected, document) = read_named(&format!("g.{extension}"), text.as_bytes(), None);
            assert_eq!(
                (detected, document.diagnostics),
                (notation, vec![]),
                "{text:?} as .{extension}"
            );
        }
    }
}

#[test]
fn other_notations_are_named() {
    for (text, name) in [
        (
            "(* numbers *)\ndigit excluding zero = \"1\" | \"2\" ;\nnumber = digit, { digit } ;",
            "ISO 14977",
        ),
        ("a = \"x\";\nb = a;", "ISO 14977"),
        ("a = \"x\"\n  | b\n  ;\nb = { a }\n  ;", "ISO 14977"),
        ("a = b { \",\" b } .", "ISO 14977"),
        (
            "// pairs\nalpha = { 'a'..'z' }\nident = @{ alpha ~ alpha* }",
            "pest",
        ),
        ("grammar Calc;\nexpr : INT ;\nWS : ' ' -> skip ;", "ANTLR"),
        ("%token NUM\n%start expr\n%%\nexpr : NUM ;", "yacc"),
        ("%start expr\n%%\nexpr : NUM ;", "yacc"),
        ("expr\n  : expr '+' term\n  | term\n  ;", "yacc"),
        ("sum: sum \"=\" atom\n  | atom -> alias", "Lark"),
        ("Expr <- Term ('+' Term)*", "PEG"),
        ("Dear reader,\nnothing here.", "known notation"),
    ] {
        let document = read(text);
        let [error] = document.diagnostics.as_slice() else {
            panic!("{text:?} gave {:?}", document.diagnostics);
        };
        assert!(error.message.contains(name), "{text:?} gave {error:?}");
    }
    let (_, document) = read_named("g", b"a = 'x', b;", Some(Ebnf));
    assert!(document.diagnostics[0].message.contains("ISO 14977"));
}

#[test]
fn an_error_tells_which_notation_was_assumed() {
    assert_fails("S -> a B;\nB = b | c;", "=", "read as `rules`");
    assert_fails("a = b ? c", "?", "read as `abnf`");
}

#[test]
fn names_round_trip() {
    for notation in Notation::ALL {
        assert_eq!(Notation::from_name(notation.name()), Some(notation));
    }
    assert_eq!(Notation::from_name("peg"), None);
}
