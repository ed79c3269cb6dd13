//! Validates JSON files with a grammar that is loaded from a file.
//!
//! `cargo run --release --example json -- [--cyk] FILE...`

use std::process::ExitCode;
use std::time::Instant;

use cnf_grammar::{Grammar, grammar};

grammar! {
    /// JSON, on the fastest engine that can be built.
    #[grammar(file = "examples/grammars/json.rules", accept = r#"{"a": [1, 2e3]}"#, reject = "[1,]")]
    struct Json;
}

grammar! {
    /// The same language, on the engine that takes any grammar.
    #[grammar(file = "examples/grammars/json.rules", engine = "cyk")]
    struct JsonByCyk;
}

fn validate<G: Grammar>(path: &str) -> Result<(), Box<dyn std::error::Error>> {
    let text = std::fs::read_to_string(path)?;
    let began = Instant::now();
    G::check(&text)?;
    println!(
        "{path}: valid, {} bytes in {:.1?} on {:?}",
        text.len(),
        began.elapsed(),
        G::ENGINE
    );
    Ok(())
}

fn main() -> ExitCode {
    let (flags, paths): (Vec<String>, Vec<String>) = std::env::args()
        .skip(1)
        .partition(|argument| argument == "--cyk");
    if paths.is_empty() {
        eprintln!("usage: json [--cyk] FILE...");
        return ExitCode::from(2);
    }
    let validate = if flags.is_empty() {
        validate::<Json>
    } else {
        validate::<JsonByCyk>
    };
    let mut status = ExitCode::SUCCESS;
    for path in paths {
        if let Err(error) = validate(&path) {
            eprintln!("{path}: {error}");
            status = ExitCode::FAILURE;
        }
    }
    status
}
