use cnf_compiler::front::notation::Notation::{
    self, Abnf, Bnf, Ebnf, Gbnf, Iso, Nltk, Rules, Textbook,
};

use crate::support::{assert_fails, assert_warns_in, read, read_named, show};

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
        for extension in [
            "txt", "abnf", "bnf", "ebnf", "cfg", "rules", "textbook", "gbnf",
        ] {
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
fn a_file_that_is_valid_in_the_notation_of_its_extension_does_not_fail() {
    for (name, text, notation) in [
        ("g.rules", "/* x /* y */ z */\nS -> a+ b;", Rules),
        ("g.rules", "/* /* */\nx ::= y */\nS -> a+ b", Rules),
        ("g.rules", "S → (a | b) c", Rules),
        ("g.rules", "S\n  → a;", Rules),
        ("g.cfg", "# c\nS -> 'a' S 'b' | 'c'", Nltk),
        ("g.cfg", "S -> 'a' S # or (b | c)*;", Nltk),
        ("g.ebnf", "Bit ::= [01]\nBits ::= Bit+", Ebnf),
        ("g.ebnf", "root ::= w+\nw ::= [а-я]", Ebnf),
        ("g.ebnf", "B ::= [01]", Ebnf),
        ("g.ebnf", "list : item { ',' item }\nitem : 'x'", Iso),
        ("g.ebnf", "list -> item { ',' item };\nitem -> 'x';", Iso),
        ("g.ebnf", "a = { 'x' }", Iso),
        ("g.bnf", "<a>\n  -> 'x'+", Bnf),
        ("g.abnf", "a = \"x\";\nb = a;", Abnf),
        ("g.gbnf", "a ::= b .\nb ::=", Gbnf),
    ] {
        let (detected, document) = read_named(name, text.as_bytes(), None);
        let (_, expected) = read_named(name, text.as_bytes(), Some(notation));
        assert_eq!(
            (detected, &document.diagnostics),
            (notation, &vec![]),
            "{text:?}"
        );
        assert_eq!(show(&document), show(&expected));
    }
}

#[test]
fn the_readers_decide_without_an_extension_too() {
    detects(Iso, &["a = [ \"x\", \"y\" ]\nb = a"]);
    detects(
        Rules,
        &[
            "/* x /* y */ z */\nS -> a+ b;",
            "E: f64 -> a+ => { 1.0 };",
            "a(b): T => { b };",
        ],
    );
    detects(Nltk, &["# c\nS -> 'a' S 'b' | 'c'", "S \\\n -> 'a'"]);
    detects(
        Ebnf,
        &["Bit ::= [01]\nBits ::= Bit+", "root ::= w+\nw ::= [а-я]"],
    );
    detects(
        Iso,
        &[
            "a = \"x\";\nb = a;",
            "a = \"x\" | b",
            "a = \"x\"\n# note",
            "a ::= 'x' { b }",
        ],
    );
    detects(
        Iso,
        &["<a> ::= \"x\" [0-9]", "a = 'x'; (* as in\nb -> c *)"],
    );
    detects(
        Abnf,
        &[
            "a = \"x\" [b]",
            "a = \"x\" / b;",
            "a = \"x\"; a letter\nb = a; another",
        ],
    );
}

#[test]
fn what_rules_has_learnt_leaves_exercises_as_they_were() {
    let texts = [
        "E -> E > E | a",
        "E -> E > E | 'x' | a",
        "S -> a:S | b",
        "P1: S -> a S | b;",
    ];
    detects(Textbook, &texts);
    assert_eq!(read_named("g.rules", texts[3].as_bytes(), None).0, Textbook);
}

#[test]
fn a_misplaced_attribute_is_not_a_comment() {
    detects(
        Rules,
        &[
            "E -> 'n' | E '^' E #[right] > E '-' E;",
            "E -> 'n' | E '<' E #[nonassoc]",
            "E → n > #[right] E x E;",
            "S -> N N #[token];\nN -> 'n' #[token];",
        ],
    );
    detects(Nltk, &["S -> N '#[right]' #[1] a note\nN -> 'n'"]);
}

#[test]
fn a_numbered_production_is_not_a_typed_rule() {
    let notation = |text: &str| read_named("g.rules", text.as_bytes(), None).0;
    for labelled in [
        "P1: S -> a;",
        "1: S -> a;\n2: S -> b;",
        "1: S -> 'a';\nS -> 'b';",
        "r1: expr -> x;\nr2: expr -> y;",
        "a: S -> x;\nb: S -> y;",
    ] {
        assert_eq!(notation(labelled), Textbook, "in {labelled:?}");
    }
    for typed in [
        "n: u32 -> '0'..='9'+;",
        "ipv4: Ipv4Addr -> ('0'..='9' | '.')+;",
        "n1: u32 -> '0'..='9'+;\npair -> n1 ',' n1;",
        "P1: S -> 'a' => { S };",
    ] {
        assert_eq!(notation(typed), Rules, "in {typed:?}");
    }
}

#[test]
fn a_documented_reading_stays_and_its_rival_is_shown() {
    assert_warns_in(
        "g.rules",
        "S → a+ b;",
        "S = 'a+' 'b'",
        "+",
        "`notation = \"rules\"`",
    );
    assert_warns_in(
        "g.ebnf",
        "a = \"x\" [a]",
        "a = 'x'i a?",
        "\"x\"",
        "ignore case",
    );
    assert_warns_in("g", "a = 3*\"-\";", "a = '-'i{3,}", "3*\"-\"", "minimum");
}

#[test]
fn other_notations_are_named_rightly_or_not_at_all() {
    let names = ["pest", "yacc", "Lark", "PEG", "Python", "ANTLR", "ISO"];
    for (text, name) in [
        (
            "// pairs\nalpha = { 'a'..'z' }\nident = @{ alpha ~ alpha* }",
            "pest",
        ),
        ("%token NUM\n%start expr\n%%\nexpr : NUM ;", "yacc"),
        ("%start expr\n%%\nexpr : NUM ;", "yacc"),
        (
            "sum: sum \"=\" atom\n  | atom -> alias\n%ignore \" \"",
            "Lark",
        ),
        ("Expr <- Term ('+' Term)*", "PEG"),
        ("P = {\"S\": [\"aB\"], \"B\": [\"b\"]}", "Python"),
        (
            "V = 'SB'\nP = [\n  ('S', 'aB'),  # first\n  ('B', 'b'),\n]",
            "Python",
        ),
        ("rules = [\"S -> aB\", \"B -> b\"]", "Python"),
        ("self.P = {'S': ['aB']};", "Python"),
        ("{\"S\": [\"aB\"]}", "Python"),
        ("expr\n  : expr '+' term\n  | term\n  ;", "`name : …`"),
        ("Dear reader: nothing here.", "known notation"),
        ("n = 1*DIGIT\nDigits only, no sign.", "in ABNF"),
    ] {
        let document = read(text);
        let [error] = document.diagnostics.as_slice() else {
            panic!("{text:?} gave {:?}", document.diagnostics);
        };
        assert!(error.message.contains(name), "{text:?} gave {error:?}");
        for other in names.iter().filter(|other| **other != name) {
            assert!(!error.message.contains(other), "{text:?} gave {error:?}");
        }
    }
    assert_fails(
        "a = { \"x\" | b }\nb = { \"y\" }",
        "a = { \"x\" | b }",
        "ambiguous",
    );
}

#[test]
fn an_error_tells_which_notation_was_assumed() {
    assert_fails("S -> a B;\nB = b | c;", "=", "read as `rules`");
    assert_fails("a = b / ? c", "?", "read as `abnf`");
}

#[test]
fn names_round_trip() {
    for notation in Notation::ALL {
        assert_eq!(Notation::from_name(notation.name()), Some(notation));
    }
    assert_eq!(Notation::from_name("peg"), None);
}
