//! Seeded property tests: each pass and engine against an oracle, on random grammars.

mod chart;
mod engines;
mod generation;
mod passes;
mod trees;
mod wide;

use cnf_compiler::driver::Compiled;
use cnf_conformance::model::Model;
use cnf_grammar::Engine;

/// The seeds to try. `CNF_ROUNDS=20` tries twenty times as many.
fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("CNF_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap())
}

/// `None` exactly if the language is empty.
fn compiled(model: &Model, engine: Option<Engine>) -> Option<Compiled> {
    let compiled = cnf_conformance::compile(&model.to_string(), engine);
    assert_eq!(compiled.is_some(), model.has_sentence(), "{model}");
    compiled
}
