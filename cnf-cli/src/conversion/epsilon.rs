//! Where the removal of ε rules does more than repeat each rule without its nullable symbols.

use std::collections::BTreeSet;

use cnf_compiler::base::diagnostic::list;
use cnf_compiler::{Grammar, Symbol};

use super::listing::{Names, speller};

/// Sentences, with code between backticks.
pub fn notes(before: &Grammar, after: &Grammar, names: Names) -> Vec<String> {
    let spell = speller(before, names);
    let symbols = |ids: Vec<u32>| BTreeSet::from_iter(ids.into_iter().map(Symbol::Nonterminal));
    let (nullable, productive) = (symbols(before.nullable()), symbols(after.productive()));
    let mut notes = Vec::new();

    let start = Symbol::Nonterminal(before.start());
    if after.start() != before.start() {
        notes.push(format!(
            "`{}` is nullable and on a right side, so a new start symbol `{}` keeps ε.",
            spell(start),
            speller(after, names)(Symbol::Nonterminal(after.start()))
        ));
    } else if nullable.contains(&start) && after.nullable().is_empty() {
        notes.push(format!(
            "`{}` is nullable, so the language loses ε.",
            spell(start)
        ));
    }

    let (mut used, mut has_loop) = (BTreeSet::<Symbol>::new(), false);
    for head in before.nonterminals() {
        let own = Symbol::Nonterminal(head);
        for body in before.alternatives(head) {
            used.extend(body);
            let solid = Vec::from_iter(body.iter().filter(|symbol| !nullable.contains(symbol)));
            has_loop |= body.contains(&own)
                && (solid.is_empty() || solid == [&own])
                && !after.alternatives(head).any(|body| body == [own]);
        }
    }
    let only_empty = (&nullable - &productive).into_iter();
    let only_empty = Vec::from_iter(only_empty.filter(|symbol| used.contains(symbol)).map(spell));
    if !only_empty.is_empty() {
        notes.push(format!(
            "Nothing but ε derives from {}, so only the copies of a rule without {} stay.",
            list(
                &Vec::from_iter(only_empty.iter().map(String::as_str)),
                "and"
            ),
            if only_empty.len() == 1 { "it" } else { "them" }
        ));
    }
    if has_loop {
        notes.push("A rule whose right side is just its left side is left out.".to_owned());
    }
    notes
}
