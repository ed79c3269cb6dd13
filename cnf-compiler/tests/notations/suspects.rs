//! Bare terminals that spell an operator, a remark or a missing name.

use crate::support::read;

/// `text` must draw only warnings, and the first on `guilty`, with `phrase` in it.
#[track_caller]
fn doubts(text: &str, guilty: &str, phrase: &str) {
    let found = read(text).diagnostics;
    assert!(!found.is_empty(), "{text:?} was read in silence");
    assert!(
        !found.iter().any(|it| it.is_error()),
        "{text:?} gave {found:?}"
    );
    assert!(found[0].message.contains(phrase), "{text:?} gave {found:?}");
    assert_eq!(&text[found[0].span.unwrap().range()], guilty, "in {text:?}");
}

#[test]
fn operators_of_ebnf() {
    for (text, guilty) in [
        ("E --> T {+ T}\nT --> a", "{+ T}"),
        ("<list> → x {, x}", "{, x}"),
        ("<l> -> <s> { ; <s> }\n<s> -> x", "{ ; <s> }"),
        ("S → A {A}\nA → a", "{A}"),
        ("Program → { Stmt }\nStmt → x", "{ Stmt }"),
        ("S -> (ab)*", "*"),
        ("S -> A+\nA -> a", "+"),
        ("<l> -> <item>...\n<item> -> x", "."),
        ("<b> -> begin { <s> } end\n<s> -> x | <b>", "{ <s> }"),
        ("S → a B+\nB → b", "+"),
    ] {
        doubts(text, guilty, "repetition");
    }
    for (text, guilty) in [
        ("<if> -> if <s> [ else <s> ]\n<s> -> s", "[ else <s> ]"),
        ("<int> -> [ - ] <d>\n<d> -> 0 | 1", "[ - ]"),
        ("S → [A] b\nA → a", "[A]"),
        ("S → a [b] c", "[b]"),
        ("<c> -> f ( [ <a> ] )\n<a> -> x | x , <a>", "[ <a> ]"),
        ("S → a? B\nB → b", "?"),
    ] {
        doubts(text, guilty, "option");
    }
}

#[test]
fn remarks() {
    for remark in [
        "(base case)",
        "(palindromes)",
        "; base",
        "% wrap",
        "[rule 2]",
        "-- equal numbers",
        "← recursive step",
        "{print a}",
        "where n > 0",
        "the last step",
    ] {
        for gap in [" ", "   ", "\t"] {
            doubts(&format!("S → ab\nS → aSb{gap}{remark}"), remark, "remark");
        }
    }
    for remark in ["-- addition", "% addition", "; addition"] {
        doubts(
            &format!("<e> ::= x\n<e> ::= x + <e> {remark}"),
            remark,
            "remark",
        );
    }
    doubts("S → ab   (base case)", "(base case)", "remark");
    doubts("S → aSb   n > 0\nS → ε", "n > 0", "remark");
    doubts(
        "E -> E + T { E.v = T.v }\nT -> n",
        "{ E.v = T.v }",
        "remark",
    );
}

#[test]
fn names_without_rules() {
    for (text, guilty) in [
        ("S → A B | A B1\nA → a\nB → b", "B1"),
        ("S → A1B | A2B\nA1 → a\nA → c\nB → b", "A2"),
        ("expr -> expr + term | x", "term"),
        ("list -> item , list | x\nitme -> a", "item"),
        ("prog -> decl_list\ndecls -> int x", "decl_list"),
    ] {
        doubts(text, guilty, "no rule");
    }
}

#[test]
fn ordinary_grammars_draw_nothing() {
    for text in [
        "S -> {S} | [S] | (S)S | λ",
        "S → [S] S | ε",
        "R → R+R | RR | R* | (R) | a | b",
        "E -> TE'\nE' -> +TE' | ε\nT -> FT'\nT' -> *FT' | ε\nF -> (E) | id",
        "S → id := E ; S | ε\nE → id | id [ E ] | num",
        "S → x ; S | skip | x := 0 ; while b do S",
        "S → if E then S else S | begin S end  | print E\nE → num  =  num",
        "S → if(E) then S | while (E) {L}\nL → S | LS\nE → b",
        "Block → { Stmt }\nStmt → x | Block",
        "stmt → while expr do stmt | { stmts }\nstmts → stmts stmt | ε\nexpr → true",
        "Value → [ ] | [ Items ] | true | null\nItems → Value | Value , Items",
        "S → A0B | 1\nA → a\nB → b",
        "S → A1 | B0\nA → 0\nB → 1",
        "S → N V\nN → a big dog\nV → runs",
        "S → the  cat  sleeps",
        "S → AB   C\nA → a\nB → b\nC → c",
        "<s> ::= <a> ; end loop\n<a> ::= x",
        "<e> ::= number | <e> % number",
        "Fn → fn id ( ) { Body }\nBody → return x",
        "<s> ::= <who> runs .\n<who> ::= the cat | a dog",
        "S → E $\nE → E - n | -- n | n",
        "T → int | T* | T[n]",
        "M → x | λx.M | (M M)",
        "H → <b> H </b> | text",
    ] {
        assert_eq!(read(text).diagnostics, [], "in {text:?}");
    }
}
