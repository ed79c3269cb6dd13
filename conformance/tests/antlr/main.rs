//! ANTLR's grammars, and all that they need of the lexer.

mod cases;
mod end_of_file;
mod modes;
mod nesting;
mod order;
mod preferred_tree;
mod random_lexers;
mod reading;
mod through_the_macro;

use cnf_compiler::base::source::Source;
use cnf_compiler::driver::{Analysis, Compiled};
use cnf_compiler::front::notation::decode;
use cnf_compiler::front::options::Options;
use cnf_grammar::Limits;

/// Each file is a name and a text.
fn sources(files: &[(&str, &str)]) -> Vec<Source> {
    let source = |&(name, text): &(&str, &str)| decode(name, text.as_bytes()).unwrap();
    files.iter().map(source).collect()
}

/// An error holds the rendered diagnostics.
fn compile(files: &[(&str, &str)], options: &Options) -> Result<Compiled, String> {
    let sources = sources(files);
    let mut analysis = Analysis::new(&sources, None, options);
    let compiled = analysis.compile();
    let rendered = analysis
        .diagnostics()
        .into_iter()
        .map(|found| found.render(&sources));
    compiled.ok_or_else(|| rendered.collect::<Vec<_>>().join("\n"))
}

/// The verdict, on which every way to ask for it must agree.
fn verdict(compiled: &Compiled, input: &str) -> bool {
    let (loaded, outcome) = (compiled.load(), compiled.check(input));
    assert_eq!(loaded.accepts(input), outcome.is_ok(), "{input:?}");
    let mut matcher = loaded.recognizer().matcher::<str>(Limits::new());
    for piece in input.split_inclusive(|_| true) {
        _ = matcher.feed(piece);
    }
    let offset = |error: cnf_grammar::Error| (error.span(), error.is_limit());
    assert_eq!(
        matcher.finish().map_err(offset),
        outcome.clone().map_err(offset),
        "{input:?}"
    );
    outcome.is_ok()
}
