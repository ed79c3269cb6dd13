use cnf_compiler::base::diagnostic::{Lint, Severity};
use cnf_compiler::front::notation::Notation::{Bnf, Textbook};

use crate::support::{assert_fails, assert_reads, read, read_named, show};

#[test]
fn quoted_terminals() {
    let text = "<a  b> ::= <c-d> '\"' \"'\"\n   | \"\\\" | \"\"\n\n<c-d>\n ::= \"<x>\" | ε |";
    assert_reads(
        Bnf,
        text,
        r#"a b = c-d '"' ''' | '\' | ''; c-d = '<x>' | '' | ''"#,
    );
}

#[test]
fn extensions_beside_quoted_terminals() {
    assert_reads(
        Bnf,
        r#"<a> ::= [ "-" ] <b> { "," <b> } ( <c> | "x" )+"#,
        "a = '-'? b (',' b)* (c | 'x')+",
    );
    assert_reads(Bnf, r#"<d> ::= "0" | ... | "9""#, "d = '0' | [31-38] | '9'");
}

#[test]
fn comments_and_terminators() {
    let text = "; it's a remark\n<a> ::= \"x\"; <b> ::= \"y\" ; remark\n# remark\n<c> ::= (* remark *) \"z\" // remark";
    assert_reads(Bnf, text, "a = 'x'; b = 'y'; c = 'z'");
    assert_fails("<a> ::= \"x\" ; <b>", "<b>", "no rule");
}

#[test]
fn numbered_rules() {
    assert_reads(
        Bnf,
        "1. <a> ::= \"x\" <b>\n(2) <b> ::= 'y'",
        "a = 'x' b; b = 'y'",
    );
    assert_reads(
        Bnf,
        "Title\n1. <a> ::= x <b>\n2. <b> ::= y",
        "a = 'x' b; b = 'y'",
    );
}

#[test]
fn bare_terminals() {
    let text =
        "<e> ::= <e> + <t> | ( <e> )\n     | if <e>\n       then <e>\n<t> ::= A | 0<t> | < | <=";
    assert_reads(
        Bnf,
        text,
        "e = e '+' t | '(' e ')' | 'if' e 'then' e; t = 'A' | '0' t | '<' | '<='",
    );
}

#[test]
fn signs_that_could_be_operators_or_bare_terminals() {
    assert_fails("<n> ::= 1 { <n> }", "{ <n> }", "ambiguous");
    assert_fails("<n> ::= [ - ] 1", "[ - ]", "ambiguous");
    assert_fails("<num> ::= <bit>+\n<bit> ::= 0 | 1", "+", "ambiguous");
    assert_fails("<n> ::= ( + | - ) 1", "( +", "ambiguous");
    assert_fails("<n> ::= \"1\" digit", "digit", "`<digit>`");
    let (_, document) = read_named("g", b"<n> ::= 1 { <n> }", Some(Textbook));
    assert_eq!(show(&document), "n = '1' '{' n '}'");
}

#[test]
fn an_escape_is_two_characters_and_a_warning() {
    let document = read(r#"<eol> ::= "\n""#);
    assert_eq!(show(&document), r"eol = '\n'");
    assert_eq!(
        document.diagnostics[0].severity,
        Severity::Warning(Lint::Escape)
    );
}
