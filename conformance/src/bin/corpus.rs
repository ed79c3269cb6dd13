//! Runs each outside set through the macro, on the fastest engine and on CYK.
//!
//! `CNF_CORPUS` and `CNF_PUBLISHED` name two folders of sets, at build time. Each set has an
//! `about.json`: in the first with a grammar's `file`, `start` and `words`, and in the second with
//! the macro's `options` and inline `rules`. Its `cases.jsonl` has an `input` or `hex` and an
//! `accept` on each line, and where known the error's `offset` or the number of `trees`.
#![allow(
    dead_code,
    unused_imports,
    reason = "without a corpus, nothing calls `run`"
)]

use std::hint::black_box;
use std::path::Path;
use std::process::ExitCode;
use std::time::Instant;

use cnf_grammar::{Grammar, Input, grammar};
use serde_json::Value;

const SAMPLES: u64 = 10;

/// How many cases passed, and how many failed.
type Tally = (usize, usize);

/// The two types of input, as a case spells them.
trait CaseInput: Input {
    fn of(case: &Value) -> Self::Owned;

    /// The smallest pieces that a matcher can be given.
    fn pieces(&self) -> impl Iterator<Item = &Self>;
}

impl CaseInput for str {
    fn of(case: &Value) -> String {
        case["input"]
            .as_str()
            .expect("a case has an input")
            .to_owned()
    }

    fn pieces(&self) -> impl Iterator<Item = &Self> {
        self.split_inclusive(|_| true)
    }
}

impl CaseInput for [u8] {
    fn of(case: &Value) -> Vec<u8> {
        let hex = case["hex"].as_str().expect("a case of bytes has `hex`");
        let byte =
            |place| u8::from_str_radix(&hex[place..place + 2], 16).expect("`hex` is hexadecimal");
        (0..hex.len()).step_by(2).map(byte).collect()
    }

    fn pieces(&self) -> impl Iterator<Item = &Self> {
        self.chunks(1)
    }
}

fn passes<G: Grammar<I>, I: CaseInput + ?Sized>(case: &Value) -> bool {
    let input = &*I::of(case);
    let mut matcher = G::matcher();
    let is_fed = input.pieces().all(|piece| matcher.feed(piece).is_ok());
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

/// In MB/s: one pass over the document's own examples, or else all sentences, and the best of more.
fn speeds<G: Grammar<I>, I: CaseInput + ?Sized>(cases: &[Value]) -> [f64; 2] {
    let is_example = |case: &&Value| {
        case["name"]
            .as_str()
            .is_some_and(|name| name.starts_with("example"))
    };
    let sentences = cases.iter().filter(|case| case["accept"] == true);
    let has_examples = sentences.clone().any(|case| is_example(&case));
    let inputs: Vec<I::Owned> = sentences
        .filter(|case| !has_examples || is_example(case))
        .map(I::of)
        .collect();
    let bytes: usize = inputs.iter().map(|input| (**input).as_ref().len()).sum();
    let pass = |_| {
        let began = Instant::now();
        inputs
            .iter()
            .for_each(|input| _ = black_box(G::accepts(black_box(input))));
        bytes as f64 / 1e6 / began.elapsed().as_secs_f64()
    };
    [pass(0), (1..6).map(pass).fold(0.0, f64::max)]
}

fn run<G: Grammar<I>, I: CaseInput + ?Sized>(set: &str) -> Tally {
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
    let (engine, rules) = (G::ENGINE, G::cnf().rules().len());
    let [first, later] = speeds::<G, I>(&cases);
    println!(
        "{name}: {engine:?}, {rules} CNF rules, {first:.1} MB/s at first and {later:.1} later"
    );
    let failed = cases
        .iter()
        .filter(|case| !passes::<G, I>(case))
        .inspect(|case| println!("  FAILED {}", case["name"]))
        .count();
    let samples = (0..SAMPLES).filter_map(|seed| G::sample(seed, 300));
    let accepted = samples.filter(|sample| G::accepts(sample)).count();
    if accepted < SAMPLES as usize {
        println!("  FAILED only {accepted} of {SAMPLES} samples were made and accepted");
    }
    (cases.len() - failed, failed + SAMPLES as usize - accepted)
}

fn main() -> ExitCode {
    let tallies: Vec<Tally> = include!(concat!(env!("OUT_DIR"), "/corpus.rs"));
    let (passed, failed) = tallies
        .iter()
        .fold((0, 0), |sum, tally| (sum.0 + tally.0, sum.1 + tally.1));
    println!("corpus: {passed} passed, {failed} failed");
    if passed == 0 {
        eprintln!(
            "no case ran: set CNF_CORPUS or CNF_PUBLISHED to the absolute path of a folder of sets"
        );
    }
    ExitCode::from(u8::from(passed == 0 || failed > 0))
}
