//! "Trees" in docs/antlr.md, by small cases through the macro.

use cnf_grammar::grammar;

/// The text of each node below the root, parents first. `parse` under `keep` must agree.
macro_rules! texts {
    ($grammar:ident, $input:literal) => {{
        let tree = $grammar::tree($input).unwrap();
        assert_eq!($grammar::parse($input).unwrap().tree(), tree);
        let nodes = tree.root().descendants().filter_map(|child| child.node());
        Vec::from_iter(nodes.map(|node| tree.text(node)))
    }};
}

#[test]
fn a_non_greedy_loop_stops_as_soon_as_it_can() {
    grammar! {
        #[grammar(keep(b), source = "grammar G; s: b* EOF; b: 'begin' .*? 'end'; ID: [a-z]+; WS: ' ' -> skip;")]
        struct Star;
    }
    grammar! {
        #[grammar(keep(b), source = "grammar G; s: b* EOF; b: 'begin' .+? 'end'; ID: [a-z]+; WS: ' ' -> skip;")]
        struct Plus;
    }
    grammar! {
        #[grammar(keep(b), source = "grammar G; s: b* EOF; b: 'begin' .* 'end'; ID: [a-z]+; WS: ' ' -> skip;")]
        struct Greedy;
    }
    let two = ["begin a end", "begin b end"];
    assert_eq!(texts!(Star, "begin a end begin b end"), two);
    assert_eq!(texts!(Plus, "begin a end begin b end"), two);
    assert_eq!(texts!(Greedy, "begin a end begin b end"), [two.join(" ")]);
    assert_eq!(texts!(Star, "begin end a end"), ["begin end a end"]);
    assert_eq!(texts!(Plus, "begin end begin end"), ["begin end begin end"]);
}

#[test]
fn a_non_greedy_option_is_taken_only_if_it_must_be() {
    grammar! {
        #[grammar(keep(b), source = "grammar G; s: b* EOF; b: ID .??; ID: [a-z]+; N: [0-9]; WS: ' ' -> skip;")]
        struct Optional;
    }
    assert_eq!(texts!(Optional, "a b 1 c"), ["a", "b 1", "c"]);
}

#[test]
fn alternatives_are_not_factored() {
    grammar! {
        #[grammar(keep(st), source = "grammar G; s: st* EOF; st: ID | ID ID; ID: [a-z]+; WS: ' ' -> skip;")]
        struct Statements;
    }
    assert_eq!(texts!(Statements, "a b"), ["a", "b"]);
}

#[test]
fn precedence_restricts_only_an_operand_that_is_the_very_last_item() {
    grammar! {
        #[grammar(keep(e), source = "grammar G; s: e EOF; e: ID | 'return' e? | e '+' e; ID: [a-z]+; WS: ' ' -> skip;")]
        struct Return;
    }
    assert_eq!(
        texts!(Return, "return a + b"),
        ["return a + b", "a + b", "a", "b"]
    );
    grammar! {
        #[grammar(keep(e), source = "grammar G; s: e EOF;
            e: e 'like' e ('escape' e)? | e 'and' e | ID; ID: [a-z]+; WS: ' ' -> skip;")]
        struct Like;
    }
    assert_eq!(
        texts!(Like, "a like b and c"),
        ["a like b and c", "a", "b and c", "b", "c"]
    );
}
