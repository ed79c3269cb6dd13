//! The written grammar with exactly two symbols on every right side.

use crate::base::Interner;
use crate::grammar::{Body, Grammar, Symbol};

/// The written nonterminals keep their numbers. Useless rules are gone.
pub(super) struct Paired {
    pub(super) grammar: Grammar,
    /// For each rule, where it came from.
    pub(super) origins: Vec<Vec<Origin>>,
    /// Derives only ε, and fills up short rules from the left. The parts of long rules come after it.
    pub(super) empty: u32,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Origin {
    /// Its place among its head's rules in the written grammar.
    pub(super) place: usize,
    /// Whether that rule had several items, and began with the one that it ends with.
    pub(super) ends_as_it_begins: bool,
}

/// Which end of a long rule gets nonterminals of its own. Equal parts share one.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Split {
    /// The parser then predicts least.
    Suffixes,
    /// Rules that begin alike are then read together.
    Prefixes,
}

/// Every derivation stays one derivation.
pub(super) fn pair_up(written: &Grammar, split: Split) -> Paired {
    let (productive, reachable) = (written.productive_marks(), written.reachable_marks());
    let derives = |symbol: &Symbol| symbol.is_productive(&written.terminals, &productive);
    let empty = written.rules.len() as u32;
    let filler = Symbol::Nonterminal(empty);
    let mut rules: Vec<Vec<Body>> = vec![Vec::new(); written.rules.len()];
    rules.push(vec![Vec::new()]);
    let mut origins = vec![Vec::new(); rules.len()];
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
                    origins.push(vec![Origin::default()]);
                }
                Symbol::Nonterminal(empty + 1 + index)
            };
            let pair = match body[..] {
                [] => vec![filler, filler],
                [only] => vec![filler, only],
                [first, ref middle @ .., last] if split == Split::Suffixes => {
                    let suffix = middle.iter().rfold(last, |rest, &item| join(item, rest));
                    vec![first, suffix]
                }
                [first, ref middle @ .., last] => {
                    let prefix = middle.iter().fold(first, |done, &item| join(done, item));
                    vec![prefix, last]
                }
            };
            rules[head].push(pair);
            origins[head].push(Origin {
                place,
                ends_as_it_begins: body.len() > 1 && body.first() == body.last(),
            });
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
        origins,
        empty,
    }
}
