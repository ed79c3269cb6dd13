//! `tree` on other people's grammars, with every rule kept that is no token.

mod pump;
mod sets;

use std::time::{Duration, Instant};

use cnf_conformance::Kept;
use cnf_grammar::{Error, Limits};

use crate::memory::peak;
use crate::timing::{missed, race};
use sets::Set;

/// Folders of grammars-v4.
const LANGUAGES: [&str; 7] = [
    "java/java",
    "java/java8",
    "lua",
    "c",
    "sql/sqlite",
    "sql/postgresql",
    "sql/tsql",
];

/// In MB/s, on the examples of each.
const LEAST_SPEED: f64 = 8.0;

/// Ten times the input may take this many times the time, and the memory.
const MOST_GROWTH: f64 = 15.0;

/// The size of the smaller input.
const PUMPED_BYTES: usize = 40_000;

/// How many inputs to make for each grammar.
const PUMPS: usize = 3;

fn check(kept: &Kept, input: &[u8]) -> Result<(), Error> {
    kept.compiled.check(input)
}

/// Gives the number of nodes.
fn tree(kept: &Kept, input: &[u8]) -> Result<usize, Error> {
    let (loaded, rules) = (kept.compiled.load(), [(); 1 << 16]);
    let tree = (loaded.trees).tree(&|| check(kept, input), &rules, input, Limits::new())?;
    Ok(tree.root().descendants().len() + 1)
}

pub fn speeds() {
    for folder in LANGUAGES {
        let Some(Set {
            kept, sentences, ..
        }) = sets::of_antlr(folder).next()
        else {
            return println!("skipped: `CNF_ANTLR` names no checkout of grammars-v4");
        };
        let (sentences, refused): (Vec<_>, Vec<_>) = sentences
            .iter()
            .partition(|input| tree(&kept, input).is_ok());
        let bytes: usize = sentences.iter().map(|input| input.len()).sum();
        let nodes: usize = sentences.iter().flat_map(|input| tree(&kept, input)).sum();
        let time = race(&[&|| sentences.iter().all(|input| tree(&kept, input).is_ok())])[0];
        let speed = bytes as f64 / 1e6 / time.as_secs_f64();
        println!(
            "{folder}: {speed:.1} MB/s on {} examples of {bytes} bytes and {nodes} nodes, {} refused (target {LEAST_SPEED}{}); tables of {} KB",
            sentences.len(),
            refused.len(),
            missed(speed >= LEAST_SPEED && refused.is_empty()),
            kept.compiled.tree_tables.len() / 1000,
        );
        if folder == "sql/tsql" {
            let time = race(&[&|| tree(&kept, b"SELECT a FROM t WHERE b = 1;\n").is_ok()])[0];
            println!(
                "    one short query: {time:.1?} (target 50µs{})",
                missed(time < Duration::from_micros(50))
            );
        }
    }
}

/// How many times the time and the memory the larger input takes, if neither meets a limit.
fn growth(inputs: &[Vec<u8>; 2], call: &dyn Fn(&[u8]) -> bool) -> Option<[f64; 2]> {
    let mut heaps = [0.0; 2];
    for (input, heap) in inputs.iter().zip(&mut heaps) {
        let (is_done, bytes) = peak(|| call(input));
        // A few pages come and go with any input.
        *heap = is_done.then_some(bytes.max(16 << 10) as f64)?;
    }
    // The small input runs ten times a round, so that a noisy moment is as likely to meet either.
    let time = |input: &[u8], times: usize| {
        let began = Instant::now();
        (0..times).for_each(|_| assert!(call(input)));
        began.elapsed().as_secs_f64() / times as f64
    };
    let mut best = [f64::MAX; 2];
    for round in 0..10 {
        best = [
            best[0].min(time(&inputs[0], 10)),
            best[1].min(time(&inputs[1], 1)),
        ];
        if round > 0 && (best[1] <= 12.0 * best[0] || best[1] > 1.0) {
            break;
        }
    }
    Some([best[1] / best[0], heaps[1] / heaps[0]])
}

pub fn scaling() {
    let (mut grammars, mut measured, mut not_linear, mut misses) = (0, 0, 0, 0);
    let mut worst = [0.0f64; 2];
    for Set {
        name,
        kept,
        sentences,
    } in sets::outside().chain(sets::of_antlr(""))
    {
        let before = measured;
        for pump in pump::find(&kept, &sentences, PUMPS) {
            let inputs = [1, 10].map(|times| pump.to_size(times * PUMPED_BYTES));
            let is_linear = |ratios: [f64; 2]| ratios.iter().all(|&ratio| ratio <= MOST_GROWTH);
            if !growth(&inputs, &|input| check(&kept, input).is_ok()).is_some_and(is_linear) {
                not_linear += 1;
                continue;
            }
            measured += 1;
            match growth(&inputs, &|input| tree(&kept, input).is_ok()) {
                Some(ratios) if is_linear(ratios) => {
                    worst = [0, 1].map(|place| worst[place].max(ratios[place]))
                }
                ratios => {
                    misses += 1;
                    println!(
                        "{name}, repeating {pump}: time and memory grow by {ratios:.1?}, MISSED"
                    );
                }
            }
        }
        grammars += usize::from(measured > before);
    }
    println!(
        "{measured} inputs of {grammars} grammars: {misses} miss the target of {MOST_GROWTH}×, and the others take at most {:.1}× the time and {:.1}× the memory",
        worst[0], worst[1]
    );
    println!("left out: {not_linear} inputs on which `check` is not linear, or that it rejects");
}
