//! Random grammars, and slow but plain oracles that share no code with the product.

pub mod antlr;
pub mod model;
pub mod oracle;
pub mod sentences;
pub mod typed;
pub mod wide;

use cnf_compiler::base::diagnostic::Diagnostic;
use cnf_compiler::driver::Analysis;
use cnf_compiler::driver::{self, Budget, Compiled};
use cnf_compiler::front::notation::{self, Notation};
use cnf_compiler::front::options::Options;
use cnf_compiler::front::passes::lower;
use cnf_grammar::Engine;

/// Compiles text in the `rules` notation as the macro would. `None` if that gives an error.
pub fn compile(text: &str, engine: Option<Engine>) -> Option<Compiled> {
    compile_with(
        text,
        Options {
            engine,
            ..Options::default()
        },
    )
}

/// The same, under any options.
pub fn compile_with(text: &str, options: Options) -> Option<Compiled> {
    compile_under(text, options, Budget::default())
}

/// The same, with any budget for the table of `tree`.
pub fn compile_under(text: &str, options: Options, budget: Budget) -> Option<Compiled> {
    let sources = [notation::decode("test", text.as_bytes()).ok()?];
    let options = Options {
        notation: Some(Notation::Rules),
        ..options
    };
    let resolved = Analysis::new(&sources, None, &options).sound()?.clone();
    let lowered = lower(&resolved).ok()?;
    driver::compile_lowered(&resolved, &lowered, options.engine, budget).ok()
}

/// A grammar that is compiled under `keep`.
pub struct Kept {
    /// Its tables.
    pub compiled: Compiled,
    /// The name of each rule.
    pub names: Vec<String>,
    /// The name of the start rule.
    pub start: String,
}

impl Kept {
    /// Keeps each rule that `keeps` names, even one that can never be a node. An error is the first message.
    pub fn new(analysis: &Analysis<'_>, keeps: &dyn Fn(&str) -> bool) -> Result<Self, String> {
        let first = |found: Vec<Diagnostic>| {
            let error = found.into_iter().find(Diagnostic::is_error);
            error.expect("a failure has an error").message
        };
        let sound = analysis.sound().cloned();
        let mut resolved = sound.ok_or_else(|| first(analysis.diagnostics()))?;
        let names = Vec::from_iter(resolved.definitions.iter().map(|rule| rule.name.clone()));
        resolved.keep = Some((0..names.len()).filter(|&id| keeps(&names[id])).collect());
        Ok(Self {
            compiled: driver::compile(&resolved, None).map_err(first)?,
            start: names[resolved.start].clone(),
            names,
        })
    }
}

/// Every string of `a` and `b` with at most `longest` letters: shortest first, then in order.
pub fn strings(longest: usize) -> Vec<String> {
    let spell = |length: usize, bits: u32| {
        (0..length)
            .rev()
            .map(|i| if bits >> i & 1 == 0 { 'a' } else { 'b' })
            .collect()
    };
    (0..=longest)
        .flat_map(|length| (0..1 << length).map(move |bits| spell(length, bits)))
        .collect()
}
