//! Afterwards, every rule derives some sentence.

use crate::grammar::{Grammar, Symbol};

pub(super) fn run(grammar: &mut Grammar) {
    let productive = grammar.productive_marks();
    let derives = |symbol: &Symbol| match *symbol {
        Symbol::Terminal(id) => !grammar.terminals[id as usize].is_empty(),
        Symbol::Nonterminal(id) => productive[id as usize],
    };
    for bodies in &mut grammar.rules {
        bodies.retain(|body| body.iter().all(derives));
    }
}
