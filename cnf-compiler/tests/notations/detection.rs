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
    for (text, expected) in [
        ("S -> a+b", "S = 'a+b'"),
        ("R -> R + R | R* | a", "R = R '+' R | R '*' | 'a'"),
    ] {
        assert_warns_in("g", text, expected, text, "`notation = \"rules\"`");
    }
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
            assert_eq!(detected, notation, "{text:?} as .{extension}");
            assert!(!document.diagnostics.iter().any(|it| it.is_error()));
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

/// `text` must be read in `taken`, with one warning that holds each of `phrases`.
#[track_caller]
fn is_rivalled(name: &str, text: &str, taken: Notation, phrases: &[&str]) {
    let (detected, document) = read_named(name, text.as_bytes(), None);
    assert_eq!(detected, taken, "in {text:?}");
    let [warning] = document.diagnostics.as_slice() else {
        panic!("{text:?} gave {:?}", document.diagnostics);
    };
    let notes = warning.related.iter().map(|(_, note)| note.as_str());
    let wording = format!("{} {}", warning.message, String::from_iter(notes));
    assert!(!warning.is_error(), "{text:?} gave {warning:?}");
    for phrase in phrases {
        assert!(wording.contains(phrase), "{text:?} gave: {wording}");
    }
    let (_, named) = read_named(name, text.as_bytes(), Some(taken));
    assert_eq!(show(&named), show(&document));
    assert_eq!(named.diagnostics, [], "in {text:?}");
}

#[test]
fn an_overruled_extension_draws_a_warning() {
    let lacks = ["not valid in `rules`", "missing `;`"];
    is_rivalled("g.rules", "S -> a T\nT -> b | c", Textbook, &lacks);
    let both = [r#"`root -> "answer"`"#, "`root -> answer`"];
    is_rivalled("g.gbnf", "root ::= answer", Textbook, &both);
    is_rivalled("g.rules", "S → a+ b;", Textbook, &[r#"`S -> "a"+ "b"`"#]);
    is_rivalled("g.textbook", "S -> a+ b;", Rules, &[r#"`S -> "a+" "b"`"#]);
    is_rivalled("g.ebnf", "a = \"x\" [a]", Abnf, &["ignore case"]);
    is_rivalled("g.abnf", "<s> ::= \"a\"", Bnf, &["not valid in `abnf`"]);
    is_rivalled("g.gbnf", "root ::= 'a'", Ebnf, &["not valid in `gbnf`"]);
}

#[test]
fn two_valid_readings_that_differ_are_both_shown() {
    let both = [r#"`S -> "a" "b*"`"#, r#"`S -> "a" "b"*`"#];
    for name in ["g.txt", "g"] {
        is_rivalled(name, "S → a b*; S → c;", Textbook, &both);
        is_rivalled(name, "S -> a b*; S -> c;", Rules, &both);
        is_rivalled(name, "bool = \"true\"", Abnf, &["ignore case", "`iso`"]);
    }
    is_rivalled("g.cfg", "S → a b*; S → c;", Textbook, &both);
    is_rivalled("g", "a = 3*\"-\";", Abnf, &["{3,}", "{3,3}"]);
}

#[test]
fn readings_that_agree_and_unlikely_rivals_draw_nothing() {
    for (name, text) in [
        ("g.txt", "S -> a S b | c;"),
        ("g.txt", "S → ( S ) | a;"),
        ("g.txt", "S -> 'a' 'b'*;"),
        ("g.txt", "sign = \"+\" / \"-\""),
        ("g.txt", "greeting = \"hello\" SP 1*ALPHA"),
        ("g.txt", "pair = 2imported"),
        ("g.rules", "S -> a b*; S -> c;"),
        ("g.textbook", "S -> a b;"),
        ("g.abnf", "bool = \"true\""),
        ("g.bnf", "s ::= 'a' s?"),
        ("g.bnf", "S -> aSb | ε"),
        ("g.cfg", "S -> aSb | ε"),
    ] {
        let (_, document) = read_named(name, text.as_bytes(), None);
        assert_eq!(document.diagnostics, [], "{text:?} as {name}");
    }
}

#[test]
fn a_new_warning_does_not_change_the_notation() {
    detects(
        Gbnf,
        &["root ::= \"a\" .*? \"b\"", "a ::= \"x\"\nroot ::= a+?"],
    );
}

#[test]
fn a_notation_is_suggested_only_if_it_fits() {
    let help = |text: &str| read(text).diagnostics[0].help.clone().unwrap();
    for text in [
        "Bool :\n \"true\"\n \"false\"",
        "<s> ::= SELECT <c> [ { <x> }... ]",
        "expr → term { (+|-) term }\nterm → x",
        "expr : expr '+' expr { $$ = $1 + $3; } ;",
    ] {
        assert!(
            !help(text).contains("notation ="),
            "{text:?}: {}",
            help(text)
        );
    }
    for text in ["list : 'x' { ',' 'x' } ;", "s → ( \"+\" | \"-\" ) \"x\""] {
        assert!(help(text).contains("`notation = \"iso\"`"), "in {text:?}");
        assert_eq!(
            read_named("g", text.as_bytes(), Some(Iso)).1.diagnostics,
            []
        );
    }
}

#[test]
fn other_notations_are_named_rightly_or_not_at_all() {
    let names = ["pest", "yacc", "Lark", "PEG", "lemon", "ANTLR", "ISO"];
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
        ("%token_type {int}\nexpr(A) ::= NUM(B). { A = B; }", "lemon"),
        ("%left PLUS.\nexpr ::= expr PLUS expr.", "lemon"),
        (
            "date: day, -\" \", month.\nmonth: \"Jan\"; \"Feb\".",
            "ixml",
        ),
        ("s = a, b.\n@a = \"x\".\nb = a++\"/\".", "ixml"),
        (
            "<!DOCTYPE html>\n<pre>\na ::= 'x'\n</pre>\n<p>More.",
            "HTML",
        ),
        ("Sum = lhs:Expr '+' rhs:Expr\nExpr = 'int'", "ungrammar"),
        (
            "Block[Yield] :\n    `{` List[?Yield] `}`\n    `;`",
            "grammarkdown",
        ),
        (
            "start[mod]: a=stmts ENDMARKER { f(a) }\nstmts: 'x'+",
            ".gram",
        ),
        (
            "<!DOCTYPE html>\n<html><pre>\na ::= &lt;b&gt;\n</pre></html>",
            "HTML",
        ),
        ("rules=[\"S -> aB\", \"B -> b\"]", "Python"),
        (
            "V = 'SB'\nP = [\n  ('S', 'aB'),  # first\n  ('B', 'b'),\n]",
            "Python",
        ),
        ("rules = [\"S -> aB\", \"B -> b\"]", "Python"),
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

#[test]
fn only_the_rules_show_an_operator() {
    for comment in ["% not a* b", "(*\nnote\n*)", "; any _"] {
        let text = format!("S -> 'a' S | b\n{comment}\nS -> 'c'");
        let (notation, document) = read_named("grammar", text.as_bytes(), None);
        assert_eq!(
            (notation, &document.diagnostics),
            (Textbook, &vec![]),
            "in {text:?}"
        );
    }
    let (notation, document) = read_named("g.ebnf", b"(* root *)\nS -> 'a'+ B\nB -> 'b'", None);
    assert_eq!((notation, &*show(&document)), (Iso, "S = 'a'+ B; B = 'b'"));
}

#[test]
fn a_numbered_rule_is_no_python() {
    detects(Iso, &[r#"1. s = ["a", "b"]"#]);
}

#[test]
fn a_comment_that_nltk_lacks_shows_an_exercise() {
    detects(
        Textbook,
        &["S -> 'a' S .\n% c", "S -> 'a' S . \\\n | 'b' // c"],
    );
}
