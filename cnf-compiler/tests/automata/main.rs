//! Which grammars get an automaton, and what small ones look like.

mod choice;
mod pictures;

use cnf_compiler::base::source::Source;
use cnf_compiler::driver::{Analysis, Compiled};
use cnf_compiler::front::options::Options;

/// Compiles text in the `rules` notation.
fn compile(rules: &str, options: &Options) -> Compiled {
    let sources = [Source::new("test.rules", rules.to_owned())];
    let mut analysis = Analysis::new(&sources, None, options);
    let compiled = analysis.compile();
    compiled.unwrap_or_else(|| panic!("{rules}: {:#?}", analysis.diagnostics()))
}
