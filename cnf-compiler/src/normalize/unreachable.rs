//! Afterwards, the start symbol leads to every rule.

use crate::Grammar;

pub(super) fn run(grammar: &mut Grammar) {
    let reachable = grammar.reachable_marks();
    for (bodies, is_reachable) in grammar.rules.iter_mut().zip(reachable) {
        if !is_reachable {
            bodies.clear();
        }
    }
}
