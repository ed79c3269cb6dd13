//! The written grammar with exactly two symbols on every right side.

use crate::base::Interner;
use crate::grammar::{Body, Grammar, Symbol};

/// The written nonterminals keep their numbers. Useless rules are gone.
pub(super) struct Paired {
    pub(super) grammar: Grammar,
    /// For each rule, its place among its head's rules in the written grammar.
    pub(super) places: Vec<Vec<usize>>,
    /// Derives only ε, and fills up short rules from the left. The parts of long rules come after it.
    pub(super) empty: u32,
}

/// Every derivation stays one derivation. The suffixes of long rules get nonterminals, which equal ones share.
pub(super) fn pair_up(written: &Grammar) -> Paired {
    let (productive, reachable) = (written.productive_marks(), written.reachable_marks());
    let derives = |symbol: &Symbol| symbol.is_productive(&written.terminals, &productive);
    let empty = written.rules.len() as u32;
    let filler = Symbol::Nonterminal(empty);
    let mut rules: Vec<Vec<Body>> = vec![Vec::new(); written.rules.len()];
    rules.push(vec![Vec::new()]);
    let mut places = vec![Vec::new(); rules.len()];
    let mut parts = Interner::default();
    for (head, bodies) in written.rules.iter().enumerate() {
        for (place, body) in bodies.iter().enumerate() {
            if !reachable[head] || !body.iter().all(derives) {
                continue;
            }
            let mut join = |left: Symbol, right: Symbol| {
                let (index, is_new) = parts.intern(&[left.code(), right.code()]);
                if is_new {
                    rules.push(vec![vec![left, right]]);
                    places.push(vec![0]);
                }
                Symbol::Nonterminal(empty + 1 + index)
            };
            let pair = match body[..] {
                [] => vec![filler, filler],
                [only] => vec![filler, only],
                [first, ref middle @ .., last] => {
                    let suffix = middle.iter().rfold(last, |rest, &item| join(item, rest));
                    vec![first, suffix]
                }
            };
            rules[head].push(pair);
            places[head].push(place);
        }
    }
    let grammar = Grammar {
        named: written.named.clone(),
        names: Vec::new(),
        owners: Vec::new(),
        rules,
        start: written.start,
        terminals: written.terminals.clone(),
        kind: written.kind.clone(),
    };
    Paired {
        grammar,
        places,
        empty,
    }
}
