//! How time and memory grow with the input, up to the limits.

use std::time::Instant;

use cnf_grammar::grammar;

use crate::inputs::Inputs;
use crate::memory::peak;
use crate::timing::{missed, race};
use crate::workloads::*;

type Accepts = fn(&str) -> bool;
type Check<'a> = &'a dyn Fn() -> Result<(), cnf_grammar::Error>;

pub fn scaling() {
    let [small, large] = [1, 10].map(|size| Inputs::new().json(size * MEGABYTE, true));
    let calls: [(&str, Accepts); 3] = [
        ("CYK", JsonByCyk::accepts),
        ("automaton", Json::accepts),
        ("parse", |input| Json::parse(input).is_ok()),
    ];
    for (name, call) in calls {
        let times = race(&[&|| call(&small), &|| call(&large)]);
        let ratio = times[1].as_secs_f64() / times[0].as_secs_f64();
        let heap = peak(|| call(&large)).1;
        println!(
            "{name}: 10 MB of JSON takes {ratio:.1}× the time of 1 MB (target 12×{}), and {heap} bytes of heap",
            missed(ratio <= 12.0)
        );
    }
}

grammar! { #[grammar(engine = "cyk")] struct RightRecursive; S -> R a b; R -> a R | ""; }

pub fn limits() {
    let (letters, brackets) = (
        "a".repeat(5 * MEGABYTE),
        "[".repeat(MEGABYTE) + &"]".repeat(MEGABYTE),
    );
    let list = "a".repeat(MEGABYTE) + "b";
    let cases: [(&str, Check<'_>); 9] = [
        ("palindrome, 4,000 of a", &|| {
            Palindrome::check(&letters[..4000])
        }),
        ("palindrome, 5 MB of a", &|| Palindrome::check(&letters)),
        ("palindrome, 20,000 of a, parse", &|| {
            Palindrome::parse(&letters[..20_000]).map(drop)
        }),
        ("variant-13, 5 MB", &|| {
            Variant13::check(&"ba".repeat(letters.len() / 2))
        }),
        ("brackets a million deep, CYK", &|| {
            JsonByCyk::check(&brackets)
        }),
        ("brackets a million deep, automaton", &|| {
            Json::check(&brackets)
        }),
        ("brackets a million deep, parse", &|| {
            Json::parse(&brackets).map(drop)
        }),
        ("right recursion a million deep, CYK", &|| {
            RightRecursive::check(&list)
        }),
        ("right recursion a million deep, parse", &|| {
            RightRecursive::parse(&list).map(drop)
        }),
    ];
    for (name, call) in cases {
        let began = Instant::now();
        let (outcome, heap) = peak(call);
        let outcome = outcome.map_or_else(|error| error.to_string(), |()| "accepted".into());
        println!(
            "{name}: {:.2?}, {:.1} MiB, {outcome}",
            began.elapsed(),
            heap as f64 / f64::from(1 << 20)
        );
    }
}
