//! Afterwards, the start symbol is on no right side.

use crate::grammar::{Grammar, Namer, Symbol};

pub(super) fn run(grammar: &mut Grammar) {
    if grammar.start_is_used() {
        let old = grammar.start;
        let name = Namer::new(grammar).named(format!("{}0", grammar.name(old)));
        grammar.start = grammar.add(name, old, vec![vec![Symbol::Nonterminal(old)]]);
    }
}
