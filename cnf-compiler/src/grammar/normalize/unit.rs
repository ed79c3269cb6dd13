//! Afterwards, no right side is one nonterminal.

use super::TooLarge;
use crate::base::{Interner, Listed, NONE, TerminalSet, components, flat};
use crate::grammar::{Body, Grammar, Symbol, Terminals};

/// Under `tokens`, a symbol that derives more single tokens than this gets one rule for them all.
///
/// SQL has thousands of keywords that can be names, and each rule above a name would copy them.
const MOST_SINGLE_TOKENS: u32 = 16;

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
    let (mut bodies, own) = number_other_bodies(grammar);
    let mut unions = Unions {
        sets: Interner::default(),
        first_body: bodies.len() as u32,
    };

    let mut results: Vec<Option<Vec<u32>>> = vec![None; units.len()];
    let mut visited_by = vec![NONE; units.len()];
    let mut taken_by = vec![NONE; bodies.len() + units.len()].into_boxed_slice();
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
        if matches!(grammar.kind, Terminals::Tokens(_)) {
            unions.join(&mut result, &mut bodies, &mut grammar.terminals);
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
            .listed();
        // ε is written last, by custom.
        if let Some(empty) = rules.iter().position(Vec::is_empty) {
            rules[empty..].rotate_left(1);
        }
    }
    Ok(())
}

/// The bodies that stand for many single tokens. Each symbol adds at most one.
struct Unions {
    sets: Interner,
    /// The number of the body for the first of `sets`.
    first_body: u32,
}

impl Unions {
    /// If the bodies in `result` hold many single tokens, replaces those by their union.
    fn join(
        &mut self,
        result: &mut Vec<u32>,
        bodies: &mut Vec<Body>,
        terminals: &mut Vec<TerminalSet>,
    ) {
        let (mut ranges, mut others) = (Vec::new(), Vec::new());
        for &body in &*result {
            match bodies[body as usize][..] {
                [Symbol::Terminal(set)] => {
                    ranges.extend_from_slice(terminals[set as usize].ranges())
                }
                _ => others.push(body),
            }
        }
        let union = TerminalSet::from_ranges(ranges);
        let size: u32 = union
            .ranges()
            .iter()
            .map(|(first, last)| last - first + 1)
            .sum();
        if size > MOST_SINGLE_TOKENS {
            let (number, is_new) = self.sets.intern(&flat(union.ranges()));
            if is_new {
                bodies.push(vec![Symbol::Terminal(terminals.len() as u32)]);
                terminals.push(union);
            }
            others.push(self.first_body + number);
            *result = others;
        }
    }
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
            let (number, is_new) = numbers.intern(&body.iter().map(|s| s.code()).listed());
            own.push(number);
            if is_new {
                bodies.push(body);
            }
        }
    }
    (bodies, own)
}
