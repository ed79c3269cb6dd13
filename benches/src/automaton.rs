//! The automata, beside parsers that are tuned by hand.

use crate::inputs::Inputs;
use crate::peers::{json, uri};
use crate::timing::compare;
use crate::workloads::*;

pub fn run() {
    for (work, input) in &json_inputs() {
        let (peg, pest, serde) = (
            || json::peg(input),
            || json::pest(input),
            || json::serde(input),
        );
        compare(
            work,
            input.len(),
            &|| Json::accepts(input),
            &[
                ("peg", 2.0, &peg),
                ("pest", 12.0, &pest),
                ("serde_json", 0.7, &serde),
            ],
        );
    }
    let (uris, regex) = (uris(), uri::regex());
    let theirs = || uris.iter().all(|uri| regex.is_match(uri));
    compare(
        "1,000 URIs",
        uris.concat().len(),
        &|| uris.iter().all(|uri| Uri::accepts(uri)),
        &[("regex", 1.2, &theirs)],
    );
    against_gearley::<Expression>(
        "expression, tree of 4,001",
        Expression::RULES,
        &[Inputs::new().expression(4001, Some(4))],
        5000.0,
    );
}
