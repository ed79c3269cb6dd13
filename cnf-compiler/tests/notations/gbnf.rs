use cnf_compiler::front::notation::Notation::{Ebnf, Gbnf, Iso};
use cnf_compiler::front::options::Options;

use crate::support::{
    assert_fails_in, assert_reads, assert_warns_in, read_named, read_with, show, start,
};

#[test]
fn escapes() {
    assert_reads(Gbnf, r#"root ::= [a-z]+ "\n""#, "root = [61-7A]+ '\n'");
    assert_reads(
        Gbnf,
        r#"root ::= "\x41\u00e9\U0001F600\t\r\"\\\[\]""#,
        "root = 'Aé😀\t\r\"\\[]'",
    );
    assert_reads(
        Gbnf,
        r#"root ::= [^\x00-\uFFFF] [\]\\-] [+#] ["]"#,
        "root = [10000-10FFFF] [2D-2D 5C-5D] [23-23 2B-2B] [22-22]",
    );
}

#[test]
fn counts_blanks_and_comments() {
    let text = "# a list\nroot ::= (\n  a-1{2} # pairs\n  | \"#\"{ 1, } .{0,3}\n)\na-1 ::= | \"x\" |\n  \"y\"";
    assert_reads(
        Gbnf,
        text,
        "root = (a-1{2,2} | '#'+ Any{0,3}); a-1 = '' | 'x' | 'y'",
    );
}

#[test]
fn the_start_symbol_is_root() {
    assert_eq!(start("a ::= \"x\"\nroot ::= a+").as_deref(), Some("root"));
    // Here `root` is a square root, in W3C EBNF.
    assert_eq!(start("e ::= root | \"1\"\nroot ::= \"√\" e"), None);
}

#[test]
fn other_dialects_with_a_root_are_not_taken_for_it() {
    assert_reads(Ebnf, "root ::= \"a\" | #x41", "root = 'a' | 'A'");
    assert_reads(
        Iso,
        "root ::= \"a\" [ \",\" root ]",
        "root = 'a' (',' root)?",
    );
    assert_reads(Iso, "root ::= b .\nb ::= \"x\" .", "root = b; b = 'x'");
    let (notation, _) = read_named("g.gbnf", b"root ::= [#x41]", None);
    assert_eq!(notation, Gbnf);
}

#[test]
fn a_later_rule_replaces_an_earlier_one() {
    let text = "root ::= \"a\"\nroot ::= \"b\"";
    assert_warns_in("g.gbnf", text, "root = 'b'", "root", "replaces");
}

#[test]
fn mistakes() {
    for (text, guilty, phrase) in [
        (r#"root ::= "\q"{2}"#, r"\q", "not a known escape"),
        (r#"root ::= "\x4"{2}"#, r"\x4", "not a known escape"),
        (r#"root ::= "\uD800"{2}"#, r"\uD800", "surrogate"),
        ("root ::= . <[1000]>", "<[1000]>", "language model"),
        ("root ::= .* !</think>", "!</think>", "language model"),
        ("root ::= \"a\"{3,2}", "{3,2}", "at least 3 and at most 2"),
        ("root ::= \"a\"{9999999}", "{9999999}", "repetition limit"),
    ] {
        assert_fails_in("g.gbnf", text, guilty, phrase);
    }
}

#[test]
fn any_character_is_no_single_byte() {
    let bytes = Options {
        bytes: true,
        ..Options::default()
    };
    let document = read_with(
        "root ::= \"a\" .",
        &Options {
            notation: Some(Gbnf),
            ..bytes
        },
    );
    assert_eq!(show(&document), "root = 'a' [0-D7FF E000-10FFFF]");
}
