//! CYK, beside other general recognizers.
//!
//! CYK keeps its steps between calls, so an input that it has read before is its best case.

use std::time::Instant;

use cnf_grammar::Grammar;

use crate::inputs::Inputs;
use crate::peers::earley::Earley;
use crate::peers::textbook::Textbook;
use crate::timing::{compare, missed, race};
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

/// Each input is read once, so the median counts, and not the best.
fn unseen_palindromes() {
    let (earley, mut inputs) = (Earley::new(Palindrome::RULES), Inputs::new());
    let time = |accepts: &dyn Fn() -> bool| {
        let began = Instant::now();
        assert!(accepts());
        began.elapsed()
    };
    let (mut ours, mut theirs) = (Vec::new(), Vec::new());
    for _ in 0..1000 {
        let input = inputs.palindrome(2000);
        ours.push(time(&|| Palindrome::accepts(&input)));
        theirs.push(time(&|| earley.accepts(&input)));
    }
    let [ours, theirs] = [ours, theirs].map(|mut times| *times.select_nth_unstable(500).1);
    let ratio = theirs.as_secs_f64() / ours.as_secs_f64();
    println!("palindrome, 2,000 random, a new one each time: {ours:.2?}");
    println!(
        "    gearley: {theirs:.2?}; we are {ratio:.2}× as fast (target 3×{})",
        missed(ratio >= 3.0)
    );
}

fn operator_chains() {
    let [short, long] = [4000, 16_000].map(|count| Inputs::new().expression(2 * count + 1, None));
    let accepts = ExpressionByCyk::accepts;
    let times = race(&[&|| accepts(&short), &|| accepts(&long)]);
    let ratio = times[1].as_secs_f64() / times[0].as_secs_f64();
    println!(
        "a chain of 16,000 operators: {:.2?}, {ratio:.1}× the time of 4,000 (target 5×{})",
        times[1],
        missed(ratio <= 5.0)
    );
}

pub fn run() {
    for (work, input) in json_inputs() {
        against_gearley::<JsonByCyk>(work, JSON, &[input], 5.0);
    }
    against_gearley::<UriByCyk>("1,000 URIs", URI, &uris(), 2.0);
    against_gearley::<Palindrome>(
        "palindrome, 2,000 random",
        Palindrome::RULES,
        &[Inputs::new().palindrome(2000)],
        3.0,
    );
    unseen_palindromes();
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
    operator_chains();
    against_textbook::<Variant13>(
        "variant-13, 500 random",
        Variant13::RULES,
        &format!("b{}", Inputs::new().letters(499)),
    );
}
