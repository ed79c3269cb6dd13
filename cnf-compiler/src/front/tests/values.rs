//! Levels of precedence, labels, types and actions.

use super::{assert_error, assert_reads};
use crate::base::source::SourceId;
use crate::front::notation::rules::read;
use crate::front::options::Options;
use crate::testing::assert_finds;

#[test]
fn labels_types_and_actions_leave_the_rules_as_they_are() {
    let text = r##"
        #[name = "a sum"]
        Sum: Box<dyn Fn(&'input str) -> [u8; 2] + 'static>
            -> left:Sum '+' xs:('x' | N)* =>? { 'a: loop { f('}', "}", r#""}"#, /* } */ b'{'); } }
             | (y:'y')? => { {} };
        N(a, b,): std::vec::Vec<(u8, &'input [u8])> => { 1 };
        N: ();
        N -> n;"##;
    assert_reads(
        text,
        r#"Sum -> (Sum "+" ("x" | N){0,}) | ("y"){0,1}; N -> "n";"#,
    );
    let values = read(text, SourceId::Inline).values;
    let types: Vec<&str> = values
        .signatures
        .iter()
        .map(|signature| &*signature.ty.text)
        .collect();
    assert_eq!(
        types,
        [
            "Box<dyn Fn(&'input str)->[u8; 2]+'static>",
            "std::vec::Vec<(u8, &'input [u8])>",
            "()"
        ]
    );
    let labels: Vec<_> = values
        .labels
        .iter()
        .map(|label| (&*label.name, &text[label.item.range()]))
        .collect();
    assert_eq!(labels, [("left", "Sum"), ("xs", "('x' | N)"), ("y", "'y'")]);
}

#[test]
fn slips_in_levels_and_actions_get_one_error() {
    for (text, guilty, wording) in [
        ("S -> a > ;", ">", "`'>'`"),
        ("S -> > a;", ">", "`'>'`"),
        ("S -> (a > b);", ">", "in a group"),
        (
            "S -> a | #[right] S b S;",
            "#[right]",
            "right after `->` or `>`",
        ),
        (
            "S -> a > S #[right] b S;",
            "#[right]",
            "right after `->` or `>`",
        ),
        ("#[right] S -> a;", "#[right]", "not to a rule"),
        ("S: u8 -> a => 1;", "=>", "in braces"),
        ("S: u8 -> a => { 1 ;", "{ 1 ;", "no closing `}`"),
        ("S: u8 -> a => { 1 } b;", "{ 1 }", "ends its alternative"),
        ("S: u8 -> (a => { 1 });", "=>", "in a group"),
        ("S: u8 -> a x:;", "x:", "needs an item"),
        ("S: u8 -> a T T: u8 -> b;", "T", "missing `;`"),
        ("S(T): u8 -> T; T -> b;", "T", "label its items"),
        ("S -> a; S(T): u8;", "T", "only an action"),
        ("S -> a; S(T) => { 1 };", "S", "no type"),
        ("S -> a; S: u8 => { 1 } T -> b;", "{ 1 }", "missing `;`"),
        ("S -> a; #[token] S: u8;", "#[token]", "tokens(name)"),
        ("S: A b | c; A -> a;", ":", "`S -> …;`"),
    ] {
        assert_error(text, guilty, wording);
    }
}

#[test]
fn levels_that_do_less_than_they_seem_to_draw_a_warning() {
    for (text, guilty, wording) in [
        ("S -> a > b;", "S", "no operator"),
        ("E -> E > d;", "E", "`'>'`"),
        ("E -> d > M > E '+' E; M -> E '*' E;", "M", "inside `M`"),
        ("E -> d > E ('+' E)+;", "E ('+' E)+", "first and the last"),
        ("E: u8 -> d > E t:('+' E);", "('+' E)", "hides an operand"),
    ] {
        assert_finds(text, &Options::default(), &[("operator", guilty, wording)]);
    }
}

#[test]
fn nonassoc_in_a_token_is_an_error() {
    let options = Options {
        tokens: Some(Vec::new()),
        ..Options::default()
    };
    let text = "S -> T+; #[token] T -> E; E -> d > #[nonassoc] E '<' E;";
    assert_finds(text, &options, &[("error", "E", "part of a token")]);
}
