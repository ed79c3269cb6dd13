//! Afterwards, only the start symbol can have an ε rule, and then it is on no right side.

use super::TooLarge;
use crate::grammar::{Body, Grammar, Symbol, remove_duplicates};

/// Beyond this many symbols, a rule's copies weigh more than one rule each against the limit.
const ORDINARY_LENGTH: usize = 32;

pub(super) fn run(grammar: &mut Grammar, may_keep_empty: bool) -> Result<(), TooLarge> {
    let mut nullable = grammar.nullable_marks();
    if !nullable.contains(&true) {
        return Ok(());
    }
    let keeps_empty = may_keep_empty && nullable[grammar.start as usize];
    if keeps_empty {
        super::start::run(grammar);
        nullable.resize(grammar.rules.len(), true);
    }
    let nonempty = grammar.nonempty_marks();
    let is_optional =
        |symbol: &Symbol| symbol.nonterminal().is_some_and(|id| nullable[id as usize]);
    let is_only_empty = |symbol: &Symbol| {
        is_optional(symbol)
            && symbol
                .nonterminal()
                .is_some_and(|id| !nonempty[id as usize])
    };

    let mut total = 0usize;
    for head in 0..grammar.rules.len() {
        for body in &mut grammar.rules[head] {
            body.retain(|symbol| !is_only_empty(symbol));
            let optional = body.iter().filter(|symbol| is_optional(symbol)).count();
            let copies = 2usize.saturating_pow(optional as u32);
            total = total.saturating_add(copies.saturating_mul(1 + body.len() / ORDINARY_LENGTH));
        }
        TooLarge::check(total, grammar, head)?;
    }
    for (head, bodies) in grammar.rules.iter_mut().enumerate() {
        if bodies
            .iter()
            .any(|body| body.is_empty() || body.iter().any(is_optional))
        {
            for body in std::mem::take(bodies) {
                bodies.extend(variants(&body, &is_optional));
            }
            bodies.retain(|body| !body.is_empty() && *body != [Symbol::Nonterminal(head as u32)]);
            remove_duplicates(bodies);
        }
    }
    if keeps_empty {
        grammar.rules[grammar.start as usize].push(Vec::new());
    }
    Ok(())
}

/// The body with each subset of its optional symbols left out, the whole body first.
fn variants(body: &[Symbol], is_optional: &dyn Fn(&Symbol) -> bool) -> Vec<Body> {
    let mut variants = vec![Vec::new()];
    for symbol in body {
        let without = if is_optional(symbol) {
            variants.clone()
        } else {
            Vec::new()
        };
        for variant in &mut variants {
            variant.push(*symbol);
        }
        variants.extend(without);
    }
    variants
}
