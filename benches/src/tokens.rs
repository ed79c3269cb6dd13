//! Languages with a lexer, beside other lexers and parsers.

use std::path::PathBuf;

use cnf_compiler::base::source::SourceId;
use cnf_compiler::driver::{Analysis, Compiled};
use cnf_compiler::front::notation::{self, rules};
use cnf_compiler::front::options::{Options, Setting};
use cnf_grammar::grammar;
use serde_json::Value;

use crate::inputs::Inputs;
use crate::peers::script;
use crate::timing::compare;
use crate::workloads::MEGABYTE;

grammar! { #[grammar(file = "grammars/script.rules", tokens, skip = "Space")] struct Script; }

// Any sequence of the same tokens, which leaves little to do but the lexing.
// The second alternative matches nothing, and only brings the tokens in.
grammar! {
    #[grammar(file = "grammars/script.rules", tokens, skip = "Space", start = "Tokens")]
    struct Lexer;
    Tokens -> _* | Program !_;
}

pub fn run() {
    let input = &Inputs::new().script(MEGABYTE);
    compare(
        &format!("script, 1 MB, on the {:?}", Script::ENGINE),
        input.len(),
        &|| Script::accepts(input),
        &[
            ("pest", 3.0, &|| script::pest(input)),
            ("peg", 1.0, &|| script::peg(input)),
            #[cfg(feature = "lalrpop")]
            ("lalrpop over logos", 1.0, &|| script::lalrpop(input)),
        ],
    );
    compare(
        "script, 1 MB, tokens alone",
        input.len(),
        &|| Lexer::accepts(input),
        &[("logos", 1.0, &|| script::logos(input))],
    );
    match std::env::var_os("CNF_PUBLISHED") {
        Some(folder) => turtle(folder.into()),
        None => println!("Skipping Turtle: CNF_PUBLISHED is not set."),
    }
}

/// The W3C's grammar on the valid documents of its test suite, with a lexer and without.
fn turtle(folder: PathBuf) {
    let sources = [
        notation::load(&folder.join("texts/turtle.bnf"), "turtle.bnf")
            .expect("the grammar is there"),
    ];
    let compile = |has_lexer: bool| -> Compiled {
        let setting = |text: &str| Setting::new(text.to_owned(), None);
        let options = Options {
            skip: Some(setting("Skip")),
            tokens: has_lexer.then(Vec::new),
            ignore_case: Some(["PREFIX", "BASE", "VERSION"].map(setting).into()),
            ..Options::default()
        };
        let skip = rules::read(r"Skip -> WS | '#' (!('\r' | '\n'))*;", SourceId::Inline);
        Analysis::new(&sources, Some(skip), &options)
            .compile()
            .expect("the grammar is sound")
    };
    let cases =
        std::fs::read_to_string(folder.join("turtle/cases.jsonl")).expect("the cases are there");
    let mut input = String::new();
    for line in cases.lines() {
        let case: Value = serde_json::from_str(line).expect("a case is JSON");
        let is_probe = case["name"]
            .as_str()
            .is_some_and(|name| name.starts_with("probe"));
        if case["accept"] == true && case["note"].is_null() && !is_probe {
            input.extend([case["input"].as_str().unwrap_or_default(), "\n"]);
        }
    }
    let (input, tokens, skip) = (input.repeat(32), compile(true), compile(false));
    let (tokens, skip) = (tokens.load(), skip.load());
    compare(
        "Turtle, 1 MB",
        input.len(),
        &|| tokens.accepts(&input),
        &[("`skip` alone", 10.0, &|| skip.accepts(&input))],
    );
}
