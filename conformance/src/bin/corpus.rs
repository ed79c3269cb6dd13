//! Runs each set of the corpus through the macro, on the fastest engine and on CYK.
//!
//! `CNF_CORPUS` names the folder, at build time. Each set in it holds a grammar, an
//! `about.json` with its `file`, `start` and `words`, and a `cases.jsonl` with an `input`
//! and an `accept` on each line, and where known the error's `offset` or the number of `trees`.
#![allow(
    dead_code,
    unused_imports,
    reason = "without a corpus, nothing calls `run`"
)]

use std::path::Path;
use std::process::ExitCode;
use std::time::Instant;

use cnf_grammar::{Grammar, grammar};
use serde_json::Value;

/// How many cases passed, and how many failed.
type Tally = (usize, usize);

fn passes<G: Grammar>(case: &Value) -> bool {
    let Some(input) = case["input"].as_str() else {
        return false;
    };
    let mut matcher = G::matcher();
    let is_fed = input
        .split_inclusive(|_| true)
        .all(|piece| matcher.feed(piece).is_ok());
    let is_right = match G::parse(input) {
        Ok(forest) => {
            case["accept"] == true
                && case["trees"]
                    .as_u64()
                    .is_none_or(|trees| forest.count() == trees)
        }
        Err(error) => {
            case["accept"] == false
                && case["offset"]
                    .as_u64()
                    .is_none_or(|offset| error.offset() as u64 == offset)
        }
    };
    is_right
        && case["accept"] == G::accepts(input)
        && case["accept"] == (is_fed && matcher.is_complete())
        && matcher.finish() == G::check(input)
}

fn run<G: Grammar>(set: &str) -> Tally {
    let text =
        std::fs::read_to_string(Path::new(set).join("cases.jsonl")).expect("the set has cases");
    let cases: Vec<Value> = text
        .lines()
        .map(|line| serde_json::from_str(line).expect("a case is JSON"))
        .collect();
    let name = Path::new(set)
        .file_name()
        .and_then(|name| name.to_str())
        .unwrap_or(set);
    let began = Instant::now();
    let accepted = cases
        .iter()
        .filter_map(|case| case["input"].as_str())
        .filter(|input| G::accepts(input))
        .count();
    let (engine, rules, time) = (G::ENGINE, G::cnf().rules().len(), began.elapsed());
    println!(
        "{name}: {engine:?}, {rules} CNF rules, accepted {accepted} of {} in {time:.1?}",
        cases.len()
    );
    let failed = cases
        .iter()
        .filter(|case| !passes::<G>(case))
        .inspect(|case| println!("  FAILED {}", case["name"]))
        .count();
    (cases.len() - failed, failed)
}

fn main() -> ExitCode {
    let tallies: Vec<Tally> = include!(concat!(env!("OUT_DIR"), "/corpus.rs"));
    let (passed, failed) = tallies
        .iter()
        .fold((0, 0), |sum, tally| (sum.0 + tally.0, sum.1 + tally.1));
    println!("corpus: {passed} passed, {failed} failed");
    if passed == 0 {
        eprintln!("no case ran: set CNF_CORPUS to the absolute path of the corpus");
    }
    ExitCode::from(u8::from(passed == 0 || failed > 0))
}
