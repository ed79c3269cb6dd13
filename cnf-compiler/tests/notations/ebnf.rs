use cnf_compiler::front::notation::Notation::Ebnf;
use cnf_compiler::front::syntax::ExprKind;

use crate::support::{
    assert_fails, assert_reads, assert_warns, assert_warns_in, read, read_named, show,
};

#[test]
fn operators() {
    assert_reads(
        Ebnf,
        "a ::= b-c? d* | ('x' | e)+ #x41",
        "a = b-c? d* | ('x' | e)+ 'A'",
    );
    assert_reads(
        Ebnf,
        "a ::= b c* - d+ - 'x' e | f-'y'",
        "a = b ((c* - d+) - 'x') e | (f - 'y')",
    );
}

#[test]
fn classes() {
    assert_reads(
        Ebnf,
        "a ::= [a-c#x30-#x39] [-+] [+-] [#@]",
        "a = [30-39 61-63] [2B-2B 2D-2D] [2B-2B 2D-2D] [23-23 40-40]",
    );
    assert_reads(
        Ebnf,
        r#"a ::= [^"\]"#,
        "a = [0-21 23-5B 5D-D7FF E000-10FFFF]",
    );
    assert_reads(Ebnf, "bits ::= [01]+", "bits = [30-31]+");
}

#[test]
fn numbers_marks_and_comments() {
    let text = "[1] a ::= 'x' /* it's\n b ::= c */ [WFC: No < here]\n  | b [ vc: Other ]\n[2a]\nb\n::=\n'\\'";
    assert_reads(Ebnf, text, r"a = 'x' | b; b = '\'");
}

#[test]
fn a_class_above_a_rule_is_not_its_number() {
    assert_reads(
        Ebnf,
        "a ::= 'x' |\n  [12]\nb ::= 'y'",
        "a = 'x' | [31-32]; b = 'y'",
    );
}

#[test]
fn a_link_to_another_specification_is_prose() {
    let text = "a ::= 'x' b\nb ::= [http://example.org/#NT-Char]XML /* xgc: version */";
    assert_reads(Ebnf, text, "a = 'x' b; b = <http://example.org/#NT-Char>");
}

#[test]
fn rules_after_the_terminals_line_are_tokens() {
    let document = read("a ::= 'x' B\n@terminals\nB ::= 'y'");
    let tokens: Vec<_> = document
        .rules
        .iter()
        .map(|rule| rule.attributes.is_token)
        .collect();
    assert_eq!(tokens, [false, true]);
    assert_eq!(document.lexing.terminals_heading.unwrap().range(), 12..22);
}

#[test]
fn explicit_space_is_noted_for_the_rule_before_the_comment() {
    let document = read(
        "a ::= 'x' b /* gn: x */\nb ::= c /* ws: explicit */\nc ::= 'y' /*ws:explicit*/\nd ::= c",
    );
    let marks: Vec<_> = (document.rules.iter())
        .map(|rule| rule.attributes.lexing.has_explicit_space)
        .collect();
    assert_eq!(marks, [false, true, true, false]);
}

#[test]
fn other_dialects_are_not_misread() {
    for (text, guilty) in [
        ("a ::= 'x' { b }", "{"),
        ("a ::= 'x', b", ","),
        ("a ::= [sign] '1'\nsign ::= '-'", "[sign]"),
        ("a ::= [\"-\"] '1'", "[\"-\"]"),
    ] {
        let errors = read_named("g", text.as_bytes(), Some(Ebnf)).1.diagnostics;
        assert_eq!(&text[errors[0].span.unwrap().range()], guilty);
        assert!(errors[0].help.as_ref().unwrap().contains("reads as `iso`"));
    }
    let phrase = "optional part";
    assert_warns(
        "a ::= [b] 'x'\nb ::= 'y'",
        "a = [62-62] 'x'; b = 'y'",
        "[b]",
        phrase,
    );
    assert_warns("a ::= 'x' [noon]", "a = 'x' [6E-6F]", "[noon]", phrase);
    assert_warns("a ::= '0'-'9'", "a = ('0' - '9')", "'0'", "no range");
}

#[test]
fn escapes_are_named_unless_the_file_reads_only_with_them() {
    let text = r#"root ::= [a-z]+ "\n""#;
    assert_warns_in(
        "g.ebnf",
        text,
        r"root = [61-7A]+ '\n'",
        r#""\n""#,
        r#"`"\n"`"#,
    );
    assert_warns(r"a ::= 'x\t'", r"a = 'x\t'", r"'x\t'", r"`\t`");
    assert_warns(r"a ::= '\\'", r"a = '\\'", r"'\\'", "two backslashes");
    assert_warns(
        r"a ::= [+\-]*",
        "a = [2B-2B 2D-2D 5C-5C]*",
        r"[+\-]",
        r"`\-`",
    );
    assert_fails(r"a ::= 'x' [\d]", r"\d", "no escapes");
    assert_fails(r"a ::= '\' [\n]", r"\n", "no escapes");
    assert_reads(
        Ebnf,
        r#"a ::= '\u' '\' [t\"']"#,
        r"a = '\u' '\' [22-22 27-27 5C-5C 74-74]",
    );
    assert_reads(Ebnf, r"a ::= '\\' [ \t] '\n'", "a = '\\' [9-9 20-20] '\n'");
    assert_reads(Ebnf, r#"a ::= "\"" [\]]"#, "a = '\"' [5D-5D]");
}

#[test]
fn unicode_properties() {
    let document = read(r"id ::= [\p{L}_]+ [\P{L}]");
    if cfg!(feature = "unicode") {
        let mut sets = Vec::new();
        document.rules[0].alternatives[0].walk(&mut |expr| {
            if let ExprKind::Set(set) = &expr.kind {
                sets.push(['é', '_', 'p', '{', '\\'].map(|c| set.contains(c.into())));
            }
        });
        assert_eq!(
            sets,
            [
                [true, true, true, false, false],
                [false, true, false, true, true]
            ]
        );
    } else {
        assert!(document.diagnostics[0].message.contains("unicode"));
    }
}

#[test]
fn a_negated_class_ranges_over_the_char_of_xml() {
    let class = |char_rule: &str| {
        let shown = show(&read(&format!("a ::= [^<]\nChar ::= {char_rule}")));
        shown.split(';').next().unwrap().to_owned()
    };
    assert_eq!(
        class("#x9 | #xA | #xD | [#x20-#xD7FF] | [#xE000-#xFFFD] | [#x10000-#x10FFFF]"),
        "a = [9-A D-D 20-3B 3D-D7FF E000-FFFD 10000-10FFFF]"
    );
    assert_eq!(
        class("[#x1-#xD7FF] | [#xE000-#xFFFD] | [#x10000-#x10FFFF]"),
        "a = [1-3B 3D-D7FF E000-FFFD 10000-10FFFF]"
    );
    assert_eq!(class("[a-z]"), "a = [0-3B 3D-D7FF E000-10FFFF]");
}

#[test]
fn numbers_are_not_taken_for_classes() {
    for text in [
        "[1] a ::= b [2] b ::= 'b'",
        "[1] a ::= b\n[2'] b ::= 'b'",
        "[1'] a ::= b [1-2] b ::= 'b'",
        "[1-1] a ::= b\n[1-2] b ::= 'b'",
        "[1-1]\na ::= b\n[1-2]\nb ::= 'b'",
        "[7]\na ::= b\n[129s]\nb ::= 'b'",
        "a ::= b\n[2] b ::= 'b'",
    ] {
        assert_reads(Ebnf, text, "a = b; b = 'b'");
    }
}

#[test]
fn classes_are_not_taken_for_numbers() {
    let text = |class| format!("[1] B ::= 'b'\n {class}\nX ::= 'x'");
    assert_reads(Ebnf, &text("[01]"), "B = 'b' [30-31]; X = 'x'");
    assert_reads(Ebnf, &text("[1-9]"), "B = 'b' [31-39]; X = 'x'");
    assert_warns(
        &text("[789]"),
        "B = 'b'; X = 'x'",
        "[789]",
        "could be a class",
    );
    assert_reads(
        Ebnf,
        "[1] B ::= 'b' [2]\n[2] X ::= 'x'",
        "B = 'b' [32-32]; X = 'x'",
    );
}

#[test]
fn the_habits_of_other_specifications() {
    let text = "[1] a ::= (B ++ ',') (B ** ';')\n<?TOKENS?>\n[2] <B> ::= [#00C0-#00D6#00B7]\n\
                [3] PASSED TOKENS ::= #x20";
    assert_reads(
        Ebnf,
        text,
        "a = (B (',' B)*) (B (';' B)*)?; B = [B7-B7 C0-D6]; @pass = ' '",
    );
    for text in ["a ::= B\n<?TOKENS?>\nB ::= 'x'", "a ::= B\n<B> ::= 'x'"] {
        let rules = read(text).rules;
        assert!(!rules[0].attributes.is_token && rules[1].attributes.is_token);
    }
    assert_reads(Ebnf, "a ::= 'x' (* note *)\n@pass a", "a = 'x'; @pass = a");
}

#[test]
fn mistakes() {
    assert_fails("a ::= 'x' [z-a]", "z-a", "backwards");
    assert_fails("a ::= 'x' #x110000", "#x110000", "U+10FFFF");
    assert_fails("a ::= 'x' #20", "#", "no meaning");
    assert_fails("a ::= 'x' -", "-", "nothing follows");
    assert_fails("a ::= 'x' | *", "*", "follows no item");
    assert_fails("a ::= 'x' /* b", "/*", "closing `*/`");
}

#[test]
fn no_repetition_is_lazy() {
    for text in [
        r#"W -> ' ' | "/*" _*? "*/";"#,
        r#"w ::= "/*" [^a]+? "*/""#,
        r#"root ::= "/*" .*? "*/""#,
        r#"<w> ::= "a"?? "b""#,
        r#"w = "a"*?, "b";"#,
    ] {
        let found = read(text).diagnostics;
        assert!(
            matches!(&found[..], [only] if only.message.contains("not lazy")),
            "{text:?} gave {found:?}"
        );
    }
    assert_eq!(read("w ::= ('a'+)? 'b'").diagnostics, []);
}
