use cnf_compiler::front::notation::Notation::Ebnf;

use crate::support::{assert_fails, assert_reads, read};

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
    assert_fails("a ::= 'x' { b }", "{", "ISO 14977");
    assert_fails("a ::= 'x', b", ",", "ISO 14977");
    assert_fails(
        "a ::= [sign] '1'\nsign ::= '-'",
        "[sign]",
        "character class",
    );
    assert_fails("a ::= [\"-\"] '1'", "[\"-\"]", "character class");
    assert_fails(r"a ::= 'x' [ \t]", r"\t", "no escapes");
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
