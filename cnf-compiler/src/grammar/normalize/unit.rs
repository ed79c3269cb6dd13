//! Afterwards, no right side is one nonterminal.

use super::TooLarge;
use crate::base::{Interner, NONE, components};
use crate::grammar::{Body, Grammar, Symbol};

pub(super) enum Keep {
    All,
    /// Skips symbols that only unit rules lead to. A long chain of those would be quadratic.
    Reachable,
}

pub(super) fn run(grammar: &mut Grammar, keep: Keep) -> Result<(), TooLarge> {
    let units = grammar.unit_edges();
    let wanted = match keep {
        Keep::All => vec![true; units.len()],
        Keep::Reachable => used_beyond_units(grammar),
    };
    let (bodies, own) = number_other_bodies(grammar);

    let mut results: Vec<Option<Vec<u32>>> = vec![None; units.len()];
    let mut visited_by = vec![NONE; units.len()];
    let mut taken_by = vec![NONE; bodies.len()].into_boxed_slice();
    let mut total = 0;
    // Targets come before their users, so that most searches stop at a finished result.
    for head in components(&units)
        .order
        .into_iter()
        .filter(|&id| wanted[id as usize])
    {
        let mut result = Vec::new();
        let mut stack = vec![head];
        while let Some(id) = stack.pop() {
            if std::mem::replace(&mut visited_by[id as usize], head) == head {
                continue;
            }
            let found = results[id as usize].as_ref().unwrap_or_else(|| {
                stack.extend(units[id as usize].iter().rev());
                &own[id as usize]
            });
            for &body in found {
                if taken_by[body as usize] != head {
                    taken_by[body as usize] = head;
                    result.push(body);
                }
            }
        }
        total += result.len();
        TooLarge::check(total, grammar, head as usize)?;
        results[head as usize] = Some(result);
    }
    for (rules, result) in grammar.rules.iter_mut().zip(results) {
        *rules = result
            .unwrap_or_default()
            .iter()
            .map(|&body| bodies[body as usize].clone())
            .collect();
        // ε is written last, by custom.
        if let Some(empty) = rules.iter().position(Vec::is_empty) {
            rules[empty..].rotate_left(1);
        }
    }
    Ok(())
}

fn is_unit(body: &[Symbol]) -> bool {
    matches!(body, [Symbol::Nonterminal(_)])
}

fn used_beyond_units(grammar: &Grammar) -> Vec<bool> {
    let mut used = vec![false; grammar.rules.len()];
    used[grammar.start as usize] = true;
    for head in grammar.reachable() {
        for body in grammar.alternatives(head).filter(|body| !is_unit(body)) {
            for id in body.iter().filter_map(|symbol| symbol.nonterminal()) {
                used[id as usize] = true;
            }
        }
    }
    used
}

/// Takes the distinct bodies that are not units out of the grammar, and lists each symbol's own.
fn number_other_bodies(grammar: &mut Grammar) -> (Vec<Body>, Vec<Vec<u32>>) {
    let mut numbers = Interner::default();
    let mut bodies = Vec::new();
    let mut own = vec![Vec::new(); grammar.rules.len()];
    for (rules, own) in grammar.rules.iter_mut().zip(&mut own) {
        for body in rules.drain(..).filter(|body| !is_unit(body)) {
            let (number, is_new) =
                numbers.intern(&body.iter().map(|s| s.code()).collect::<Vec<_>>());
            own.push(number);
            if is_new {
                bodies.push(body);
            }
        }
    }
    (bodies, own)
}
