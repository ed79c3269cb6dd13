//! Compiles the ANTLR grammars beneath the folder that `CNF_ANTLR` names, and runs their inputs.
//!
//! The folder is a checkout of antlr/grammars-v4, or a part of one. If its grammars have a
//! `verdicts.tsv` beside them, the inputs and verdicts are taken from there. With the argument
//! `--allow-code`, predicates count as true and actions are left out, as in ANTLR's interpreter.
//!
//! If `CNF_ANTLR_JAR` names the tool's complete jar, the trees are compared too. That needs Java.

mod trees;

use std::path::Path;
use std::process::ExitCode;
use std::time::Instant;

use cnf_compiler::driver::Compiled;
use cnf_conformance::antlr::{self, Set};

fn main() -> ExitCode {
    let Some(root) = std::env::var_os("CNF_ANTLR") else {
        eprintln!("set CNF_ANTLR to a checkout of antlr/grammars-v4");
        return ExitCode::FAILURE;
    };
    let allows_code = std::env::args().any(|argument| argument == "--allow-code");
    let sets = antlr::find(Path::new(&root));
    let (mut refused, mut differing, mut inputs) = (0, 0, 0);
    let mut comparison = std::env::var_os("CNF_ANTLR_JAR").map(trees::Comparison::new);
    for set in &sets {
        let name = set
            .grammar
            .strip_prefix(&root)
            .unwrap_or(&set.grammar)
            .display();
        let began = Instant::now();
        match set.compile(allows_code, &|_| true) {
            Err(message) => {
                println!("refused  {name}: {message}");
                refused += 1;
            }
            Ok(kept) => {
                let (engine, time) = (kept.compiled.engine(), began.elapsed());
                let (count, mut differences) = run(set, &kept.compiled);
                if let Some(comparison) = &mut comparison {
                    differences.extend(comparison.run(set, &kept));
                }
                let outcome = if differences.is_empty() {
                    "agrees "
                } else {
                    "differs"
                };
                println!("{outcome}  {name}: {count} inputs, {engine:?}, compiled in {time:.0?}");
                differences.iter().for_each(|line| println!("    {line}"));
                differing += usize::from(!differences.is_empty());
                inputs += count;
            }
        }
    }
    let (all, agreeing) = (sets.len(), sets.len() - refused - differing);
    println!(
        "{all} grammars: {agreeing} agree, {differing} differ, {refused} refused; {inputs} inputs"
    );
    if let Some(comparison) = comparison {
        println!("{comparison}");
    }
    ExitCode::from(u8::from(differing > 0 || agreeing == 0))
}

/// How many inputs are UTF-8, and a line for each of those that gets the wrong verdict.
fn run(set: &Set, compiled: &Compiled) -> (usize, Vec<String>) {
    let (mut count, mut differences) = (0, Vec::new());
    for case in &set.cases {
        let Ok(input) = std::fs::read_to_string(&case.input) else {
            continue;
        };
        count += 1;
        let outcome = compiled.check(&input);
        let fault = match &outcome {
            Err(error) if case.is_accepted || error.is_limit() => error.to_string(),
            Ok(()) if !case.is_accepted => "accepted".to_owned(),
            _ if compiled.load().accepts(&input) != outcome.is_ok() => {
                "`accepts` is not `check`".to_owned()
            }
            _ => continue,
        };
        differences.push(format!("{}: {fault}", case.input.display()));
    }
    (count, differences)
}
