//! CYK, beside other general recognizers.

use cnf_grammar::Grammar;

use crate::inputs::Inputs;
use crate::peers::textbook::Textbook;
use crate::timing::compare;
use crate::workloads::*;

fn against_textbook<G: Grammar>(work: &str, rules: &str, input: &str) {
    let textbook = Textbook::new(rules);
    compare(
        work,
        input.len(),
        &|| G::accepts(input),
        &[("textbook CYK", 50.0, &|| textbook.accepts(input))],
    );
}

pub fn run() {
    for (work, input) in json_inputs() {
        against_gearley::<JsonByCyk>(work, JSON, &[input], 4.0);
    }
    against_gearley::<UriByCyk>("1,000 URIs", URI, &uris(), 2.0);
    against_gearley::<Palindrome>(
        "palindrome, 2,000 random",
        Palindrome::RULES,
        &[Inputs::new().palindrome(2000)],
        2.0,
    );
    against_gearley::<Palindrome>(
        "palindrome, 2,000 of a",
        Palindrome::RULES,
        &["a".repeat(2000)],
        8.0,
    );
    against_gearley::<Balanced>(
        "as many a as b, 2,000 random",
        Balanced::RULES,
        &[Inputs::new().balanced(2000)],
        10.0,
    );
    let (tree, flat) = (
        Inputs::new().expression(4001, Some(4)),
        Inputs::new().expression(1001, None),
    );
    against_gearley::<ExpressionByCyk>(
        "expression, tree of 4,001",
        ExpressionByCyk::RULES,
        &[tree],
        10.0,
    );
    against_textbook::<ExpressionByCyk>(
        "expression, 1,001 without brackets",
        ExpressionByCyk::RULES,
        &flat,
    );
    against_textbook::<Variant13>(
        "variant-13, 500 random",
        Variant13::RULES,
        &format!("b{}", Inputs::new().letters(499)),
    );
}
