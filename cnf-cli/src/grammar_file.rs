//! From a path and the options that all commands share to a checked grammar.

use std::io::Read;
use std::path::Path;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use cnf_compiler::Grammar;
use cnf_compiler::base::diagnostic::{Diagnostic, Lint};
use cnf_compiler::base::limits::FILE_BYTES;
use cnf_compiler::base::source::Source;
use cnf_compiler::driver::Analysis;
use cnf_compiler::driver::{self, Compiled};
use cnf_compiler::front::lower;
use cnf_compiler::front::notation::{self, Notation};
use cnf_compiler::front::options::{Engine, Options, Setting};
use cnf_compiler::front::syntax::Resolved;

use crate::diagnostics;
use crate::input::{STDIN_NAME, is_stdin};
use crate::outcome::{Failure, Result};
use crate::terminals::Unit;

#[derive(Args)]
#[command(next_help_heading = "Reading the grammar")]
pub struct GrammarOptions {
    /// The start symbol [default: the first rule's name]
    #[arg(long, value_name = "NAME")]
    start: Option<String>,
    /// How the grammar is written [default: told from its content]
    #[arg(long, value_parser = one_of(&Notation::ALL, Notation::name))]
    notation: Option<Notation>,
    /// Split input at white space: each literal is one word
    #[arg(long)]
    words: bool,
    /// Allow this rule, such as white space, between tokens
    #[arg(long, value_name = "NAME")]
    skip: Option<String>,
    /// Silence warnings; `undefined` lets a name without a rule match nothing
    #[arg(long, value_name = "WARNINGS", value_delimiter = ',')]
    #[arg(value_parser = one_of(&Lint::ALL, Lint::name))]
    allow: Vec<Lint>,
}

fn one_of<T: Copy + Send + Sync>(
    all: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.iter().map(|&value| name(value))).try_map(move |given| {
        let found = all.iter().copied().find(|&value| name(value) == given);
        found.ok_or("unknown name")
    })
}

impl GrammarOptions {
    pub fn for_compiler(&self) -> Options {
        let setting = |name: &Option<String>| name.clone().map(|name| Setting::new(name, None));
        Options {
            notation: self.notation,
            start: setting(&self.start),
            skip: setting(&self.skip),
            words: self.words,
            allow: self.allow.clone(),
            ..Options::default()
        }
    }

    /// Refuses what the macro refuses.
    pub fn read(&self, path: &Path) -> Result<GrammarFile> {
        GrammarFile::read(path, &self.for_compiler())
    }

    /// Only warns of undefined names and an empty language.
    pub fn read_unfinished(&self, path: &Path) -> Result<GrammarFile> {
        let options = Options {
            lenient: true,
            ..self.for_compiler()
        };
        GrammarFile::read(path, &options)
    }
}

/// A grammar without errors. Its warnings have been shown.
pub struct GrammarFile {
    pub source: Source,
    pub notation: Notation,
    pub resolved: Resolved,
    /// With helper nonterminals in place of groups and repetitions.
    pub plain: Grammar,
}

impl GrammarFile {
    fn read(path: &Path, options: &Options) -> Result<Self> {
        let source = load(path)?;
        let analysis = Analysis::new(std::slice::from_ref(&source), None, options);
        show_all(&analysis.diagnostics(), &source);
        let resolved = analysis.sound().ok_or(Failure::Shown)?.clone();
        let lowered = lower::lower(&resolved).map_err(|errors| refuse(&errors, &source))?;
        Ok(Self {
            notation: analysis.notations[0],
            plain: lowered.grammar,
            source,
            resolved,
        })
    }

    pub fn unit(&self) -> Unit {
        if self.resolved.words {
            Unit::Word
        } else {
            Unit::Character
        }
    }

    /// With the engine that the macro would choose.
    pub fn compile(&self) -> Result<Compiled> {
        driver::compile(&self.resolved, None).map_err(|errors| refuse(&errors, &self.source))
    }

    /// For trees and sentences, which gain nothing from the time that an automaton takes to build.
    pub fn compile_without_automaton(&self) -> Result<Compiled> {
        driver::compile(&self.resolved, Some(Engine::Cyk))
            .map_err(|errors| refuse(&errors, &self.source))
    }
}

pub fn load(path: &Path) -> Result<Source> {
    if !is_stdin(path) {
        return Ok(notation::load(path, &path.to_string_lossy())?);
    }
    let mut bytes = Vec::new();
    (std::io::stdin().take(FILE_BYTES as u64 + 1))
        .read_to_end(&mut bytes)
        .map_err(|error| Failure::new(format!("cannot read standard input: {error}")))?;
    Ok(notation::decode(STDIN_NAME, &bytes)?)
}

pub fn show_all(findings: &[Diagnostic], source: &Source) {
    for finding in findings {
        diagnostics::show(finding, Some(source));
    }
}

fn refuse(errors: &[Diagnostic], source: &Source) -> Failure {
    show_all(errors, source);
    Failure::Shown
}
