use cnf_compiler::front::notation::Notation::Iso;

use crate::support::{assert_fails_in, assert_reads, assert_warns, assert_warns_in, read};

#[track_caller]
fn reads(text: &str, expected: &str) {
    assert_reads(Iso, text, expected);
}

#[test]
fn one_grammar_in_every_dialect() {
    for text in [
        r#"list = "(", [item, {",", item}], ")"; item = "x" | list;"#,
        "list = '(' [item {',' item}] ')' .\nitem = 'x' | list .",
        "list = \"(\" [ item { \",\" item } ] \")\"\nitem = \"x\"\n     | list",
        "list ::= ‘(’ [item {‘,’ item}] ‘)’\n\nitem ::= ‘x’ | list",
        "list ::= `(´ [item {`,´ item}] `)´\nitem ::= `x` | list",
        "list\n  := '(' (item (',' item)*)? ')'\n  ;\nitem\n  := 'x'\n  | list\n  ;",
        "list = '(', (/ item, (: ',', item :) /), ')'. item = 'x' / list.",
        "[1] <list> = '(' [<item> {',' <item>}*] ')';\n[2] <item> = 'x' | <list>;",
        "(* a (* b *) *) list = '(' /* c */ [item {',' item}] ')' // d\n# e\nitem = -- f\n 'x' | list",
    ] {
        reads(
            text,
            "list = '(' (item (',' item)*)? ')'; item = 'x' | list",
        );
    }
}

#[test]
fn names_of_several_words() {
    reads(
        "whole number = digit from 1, {digit from\n 1 | zero digit}; digit from 1 = '1'; zerodigit = '0';",
        "whole number = digit from 1 (digit from 1 | zerodigit)*; digit from 1 = '1'; zerodigit = '0'",
    );
    reads(
        "a = b c, white space; b = 'b'; c = 'c';",
        "a = b c white space; b = 'b'; c = 'c'",
    );
    let document = read("a = b c | 'x'\nb = 'b'\nc = 'c'\nbc = 'y'");
    assert_eq!(document.rules[0].alternatives[0].operands().count(), 2);
    reads("शब्द = 'a', कमल;", "शब्द = 'a' कमल");
}

#[test]
fn counts_and_exceptions() {
    reads("a = 3 * b, 2*'x', b{2,4};", "a = b{3,3} 'x'{2,2} b{2,4}");
    reads("a = {b}-, {c}+ | {d}-;", "a = b+ c+ | d+");
    reads(
        "a = {b} - 'x', b-'y', my-name;",
        "a = (b* - 'x') (b - 'y') my-name",
    );
    reads(
        "a = | 'x' | ; b = ; c = ε;",
        "a = '' | 'x' | ''; b = ''; c = ''",
    );
}

#[test]
fn ranges_and_classes() {
    for dots in ["…", "...", "..", "..="] {
        reads(&format!("a = 'a' {dots} 'f' | 'x';"), "a = [61-66] | 'x'");
    }
    reads("d = '0' | '1' | … | '9'.", "d = '0' | '1' | [32-38] | '9'");
    reads("d = 0 | 1 | ... | 9;", "d = '0' | '1' | [32-38] | '9'");
    reads(
        r"a = [a-c_], [+-]?, [ \t], #x41, /[0-1]/, [else-part];",
        "a = [5F-5F 61-63] [2B-2B 2D-2D]? [9-9 20-20] 'A' [30-31] else-part?",
    );
}

#[test]
fn prose() {
    reads(
        "a = ? any\nletter ?, b ? or none ? | <a sign> | /\\d+/; b = /* U+000A */ .",
        "a = <any\nletter> b <or none> | <a sign> | <\\d+>; b = <U+000A>",
    );
    reads(
        "a = 'x' | (* empty *); b = (* doc *) 'y';",
        "a = 'x' | ''; b = 'y'",
    );
    reads(
        "a = 'x' | (* a digit *) | b? c?;",
        "a = 'x' | <a digit> | b? c?",
    );
}

#[test]
fn the_file_shows_whether_it_has_escapes() {
    reads(r#"a = '\' "n" | "\n" | '\';"#, r"a = '\' 'n' | '\n' | '\'");
    reads(r#"a = "\"" | "\\" | "\n";"#, "a = '\"' | '\\' | '\n'");
    reads(r#"a = `\n` | """ 'x' """."#, r#"a = '\n' | '"' 'x' '"'"#);
    assert_warns(
        r#"a = 'x' | "\n";"#,
        "a = 'x' | '\n'",
        r#""\n""#,
        "1 character",
    );
}

#[test]
fn a_sign_with_two_readings_is_shown() {
    assert_warns("a = [-] '1'", "a = '-'? '1'", "[-]", "an optional sign");
    assert_warns(
        "a = [+-] '1'",
        "a = [2B-2B 2D-2D] '1'",
        "[+-]",
        "exactly one",
    );
    assert_warns("a = 'a' - 'f';", "a = [61-66]", "'a' - 'f'", "as a range");
    assert_warns("a =\n | 'x';", "a = '' | 'x'", "|", "empty string");
    let text = "a = b-c; b = 'b'; c = 'c';";
    assert_warns(text, "a = (b - c); b = 'b'; c = 'c'", "b-c", "`b - c`");
}

#[test]
fn bare_keywords() {
    let keywords = |text| read(text).keywords;
    assert_eq!(
        keywords("s = IF e THEN s [ELSE s] END | ident ':=' NUMBER | NIL. e = character."),
        ["IF", "THEN", "ELSE", "END", "NIL"]
    );
    assert_eq!(
        keywords("s ::= while Name do {s} end | ‘;’ | goto Name"),
        ["while", "do", "end", "goto"]
    );
    // These files leave their tokens to a lexer.
    assert!(keywords("s = 'let' LHS '=' RHS | IF s THEN s;").is_empty());
    assert!(keywords("s = FLOAT | BOOL | '(' s ')';").is_empty());
    assert!(keywords("s = IF s THEN s | LPAREN s RPAREN;").is_empty());
}

#[test]
fn mistakes() {
    for (text, guilty, phrase) in [
        ("a = 1*b | c", "1*", "at least 1 in ABNF"),
        ("a = 4 b;", "4", "neither a count"),
        ("a = 'z' … 'a';", "'z' … 'a'", "backwards"),
        ("a = 'x' .\nb = 'y';\nc = a;", ".", "any character"),
        ("a = 'x' / 'y'+;", "/", "ordered choice"),
        ("a = !'x' b;", "!", "no lookahead"),
        ("a = b { , b };", ",", "follows no item"),
        ("a = 'x' b = 'y'", "=", "new line"),
        ("a = 'x';\nb ::= 'y';", "::=", "one sign"),
        ("a = 'x'\nb =", "b", "no right side"),
        ("a = { 'x' ;", "{", "never closed"),
        ("a = 'x'; | 'y';", "|", "no rule"),
        ("a = 'x' (* b;", "(*", "no closing"),
        ("a = 1000001 * b;", "1000001 *", "repetition limit"),
    ] {
        assert_fails_in("g.ebnf", text, guilty, phrase);
    }
}

#[test]
fn corners_of_the_standard() {
    for (text, expected) in [
        (
            r#"s = "a" | (* or "(*" *) "b" | (* or "*)" *) "c";"#,
            "s = 'a' | 'b' | 'c'",
        ),
        (r#"s = ("a" | ) - , "b";"#, "s = (('a' | '') - '') 'b'"),
        (r#"s = "a" ! "b";"#, "s = 'a' | 'b'"),
        (r#"s = "a", , "b";"#, "s = 'a' 'b'"),
    ] {
        assert_reads(Iso, text, expected);
    }
    assert_warns(
        r#"s = [a-b], "c"; a = "x"; b = "y";"#,
        "s = (a - b)? 'c'; a = 'x'; b = 'y'",
        "[a-b]",
        "`a - b`",
    );
}

#[test]
fn doubled_quotes() {
    assert_reads(Iso, r#"q = """" ."#, r#"q = '"'"#);
    assert_reads(Iso, r#"q = """" "x" """" ."#, r#"q = '"' 'x' '"'"#);
    assert_warns(
        r#"q = """"|" ."#,
        r#"q = '"' '|'"#,
        "\"\"\"\"|\"",
        "two strings",
    );
    assert_warns(r#"s = "a""b" ."#, "s = 'a' 'b'", r#""a""b""#, "doubled");
    assert_warns("s = 'it''s' .", "s = 'it' 's'", "'it''s'", "doubled");
}

#[test]
fn an_unknown_escape_does_not_change_the_others_in_silence() {
    assert_warns(
        r#"s = "\a" | "\t" ."#,
        r"s = '\a' | '\t'",
        r#""\t""#,
        "not known",
    );
    let text = "<e> ::= \"\\{\" | <q>\n<q> ::= \"\\\"\" [a-z]";
    let expected = "e = '{' | q; q = '\"' [61-7A]";
    assert_warns_in("g.ebnf", text, expected, r#""\{""#, "with escapes");
}
