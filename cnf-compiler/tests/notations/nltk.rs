use cnf_compiler::front::notation::Notation::Nltk;

use crate::support::{assert_fails, assert_reads, read};

#[test]
fn rules() {
    let text = "# it's a toy\nS -> np VP/NP | \\\n  NP-SBJ^S\nnp->'I' | \"o'clock\" '#' # remark\nVP/NP ->";
    assert_reads(
        Nltk,
        text,
        "S = np VP/NP | NP-SBJ^S; np = 'I' | 'o'clock' '#'; VP/NP = ''",
    );
}

#[test]
fn a_backslash_continues_a_line_anywhere() {
    for text in ["S \\\n -> 'a' | 'b'", "S -> \\\n 'a' \\\n | \\ \n 'b'"] {
        assert_reads(Nltk, text, "S = 'a' | 'b'");
    }
}

#[test]
fn names_in_any_script() {
    assert_reads(
        Nltk,
        "शब्द -> 'a' कमल\nकमल -> 'b'",
        "शब्द = 'a' कमल; कमल = 'b'",
    );
}

#[test]
fn start_directive() {
    for directive in ["%start B", "% start B"] {
        let document = read(&format!("{directive}\nA -> a\nB -> A"));
        assert_eq!(document.start.unwrap().0, "B");
    }
    assert_eq!(read("A -> 'a'\n%start B\nB -> A").start.unwrap().0, "B");
}

#[test]
fn other_kinds_of_grammar_are_named_once() {
    assert_fails(
        "S -> A [1.0]\nA -> 'a' [.5] | 'b' [0.5]",
        "[1.0]",
        "probabilistic",
    );
    assert_fails("S -> A [1.0]\nA -> a [1.0]", "[1.0]", "probabilistic");
    assert_fails(
        "% start S\nS -> NP[NUM=?n]\nNP[NUM=sg] -> 'it'",
        "[NUM=?n]",
        "feature grammar",
    );
    assert_fails("S[-INV] -> NP\nNP -> 'it'", "[-INV]", "feature grammar");
}

#[test]
fn mistakes() {
    assert_fails("S -> 'a' B\nB -> 'b", "'b", "no closing");
    assert_fails("S -> 'a' B\nB C -> 'b'", "B C -> 'b'", "one name");
    assert_fails("S -> 'a'\nB -> 'b' C -> 'c'", "->", "new line");
}
