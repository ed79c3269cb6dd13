//! The automata, beside parsers that are tuned by hand.

use crate::inputs::Inputs;
use crate::peers::{json, uri};
use crate::timing::compare;
use crate::workloads::*;

/// A matcher runs the tables, and also counts lines and columns.
fn by_matcher(input: &str) -> bool {
    let mut matcher = Json::matcher();
    matcher.feed(input).is_ok() && matcher.is_complete()
}

fn json_against_peers(work: &str, input: &str, against_serde: f64) {
    compare(
        work,
        input.len(),
        &|| Json::accepts(input),
        &[
            ("serde_json", against_serde, &|| json::serde(input)),
            ("peg", 2.3, &|| json::peg(input)),
            ("pest", 12.0, &|| json::pest(input)),
            ("our matcher", 1.0, &|| by_matcher(input)),
        ],
    );
}

pub fn run() {
    for ((work, input), target) in real_json().iter().zip([1.2, 1.5, 1.0]) {
        json_against_peers(work, input, target);
    }
    for (work, input) in &json_inputs() {
        json_against_peers(work, input, 1.0);
    }
    let (uris, regex) = (uris(), uri::regex());
    let theirs = || uris.iter().all(|uri| regex.is_match(uri));
    compare(
        "1,000 URIs",
        uris.concat().len(),
        &|| uris.iter().all(|uri| Uri::accepts(uri)),
        &[("regex", 2.7, &theirs)],
    );
    against_gearley::<Expression>(
        "expression, tree of 4,001",
        Expression::RULES,
        &[Inputs::new().expression(4001, Some(4))],
        5000.0,
    );
}
