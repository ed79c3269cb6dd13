//! From the command line to a checked grammar.

mod flags;
mod guesses;
mod sources;

use std::cell::OnceCell;
use std::path::{Path, PathBuf};

use clap::Args;
use cnf_compiler::Grammar;
use cnf_compiler::base::diagnostic::Diagnostic;
use cnf_compiler::driver::{self, Compiled};
use cnf_compiler::front::lower::Lowered;
use cnf_compiler::front::notation::Notation;
use cnf_compiler::front::options::{Engine, Options};
use cnf_compiler::front::passes::lower;
use cnf_compiler::front::syntax::Resolved;

pub use flags::{GrammarFlags, engine_name};
pub use sources::Sources;

use crate::outcome::{Failure, Result};
use crate::terminals::Unit;

/// The arguments that name one grammar. A command's own paths come after its path.
#[derive(Args)]
pub struct GrammarArguments {
    /// The grammar, in any notation, or `-` for standard input
    #[arg(index = 1, value_name = "FILE", help_heading = None)]
    #[arg(required_unless_present_any = ["file", "source", "rules"])]
    grammar: Option<PathBuf>,
    #[command(flatten)]
    flags: GrammarFlags,
}

impl GrammarArguments {
    pub fn options(&self) -> Options {
        self.flags.options()
    }

    pub fn sources(&self) -> Result<Sources> {
        Sources::load(self.grammar.as_deref(), &self.flags)
    }

    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.flags.paths(self.grammar.as_deref())
    }

    /// Refuses what the macro refuses.
    pub fn read(&self) -> Result<GrammarFile> {
        GrammarFile::read(self.sources()?, self.options())
    }

    /// Only warns of undefined names and an empty language.
    pub fn read_unfinished(&self) -> Result<GrammarFile> {
        GrammarFile::read_unfinished(self.grammar.as_deref(), &self.flags)
    }
}

/// A grammar without errors. Its warnings have been shown.
pub struct GrammarFile {
    pub sources: Sources,
    /// One for each of the sources' texts.
    pub notations: Vec<Notation>,
    pub resolved: Resolved,
    options: Options,
    lowered: Lowered,
    compiled: OnceCell<Compiled>,
    under_words: OnceCell<Option<Compiled>>,
}

impl GrammarFile {
    /// Only warns of undefined names and an empty language.
    pub fn read_unfinished(path: Option<&Path>, flags: &GrammarFlags) -> Result<Self> {
        let options = Options {
            lenient: true,
            ..flags.options()
        };
        Self::read(Sources::load(path, flags)?, options)
    }

    fn read(sources: Sources, options: Options) -> Result<Self> {
        let analysis = sources.analyze(&options);
        if sources.report(&analysis).iter().any(Diagnostic::is_error) {
            return Err(Failure::Shown);
        }
        let resolved = analysis.resolved.ok_or(Failure::Shown)?;
        let file = Self {
            lowered: lower(&resolved).map_err(|errors| refuse(&errors, &sources))?,
            notations: analysis.notations,
            resolved,
            sources,
            options,
            compiled: OnceCell::new(),
            under_words: OnceCell::new(),
        };
        file.check_demands()?;
        Ok(file)
    }

    /// Options that only the tables can judge hold even in a command that needs no tables.
    fn check_demands(&self) -> Result<()> {
        let options = &self.options;
        let has_examples = !options.accept.is_empty() || !options.reject.is_empty();
        if !has_examples && options.engine.is_none() && options.keep.is_none() {
            return Ok(());
        }
        let (compiled, mut errors) = (self.compile()?, Vec::new());
        driver::check_examples(compiled, options, &mut errors);
        driver::check_kept(&self.resolved, compiled, options, &mut errors);
        match errors.as_slice() {
            [] => Ok(()),
            _ => Err(refuse(&errors, &self.sources)),
        }
    }

    /// With helper nonterminals in place of groups and repetitions.
    pub fn plain(&self) -> &Grammar {
        &self.lowered.grammar
    }

    pub fn unit(&self) -> Unit {
        self.plain().unit()
    }

    /// With the engine that the macro would emit.
    pub fn compile(&self) -> Result<&Compiled> {
        self.compile_once(self.options.engine)
    }

    /// For trees and sentences, which gain nothing from the time that an automaton takes to build.
    pub fn compile_for_any_engine(&self) -> Result<&Compiled> {
        self.compile_once(Some(Engine::Cyk))
    }

    /// What a grammar of characters would be with `--words`, if it is a grammar then.
    pub fn under_words(&self) -> Option<&Compiled> {
        let compile = || {
            let options = Options {
                words: true,
                engine: Some(Engine::Cyk),
                ..self.options.clone()
            };
            self.sources.analyze(&options).compile()
        };
        let is_possible = self.unit() == Unit::Character;
        (self.under_words.get_or_init(|| is_possible.then(compile)?)).as_ref()
    }

    fn compile_once(&self, demand: Option<Engine>) -> Result<&Compiled> {
        if let Some(compiled) = self.compiled.get() {
            return Ok(compiled);
        }
        let compiled = driver::compile_lowered(
            &self.resolved,
            &self.lowered,
            demand,
            driver::Budget::default(),
        )
        .map_err(|errors| refuse(&errors, &self.sources))?;
        Ok(self.compiled.get_or_init(|| compiled))
    }
}

fn refuse(errors: &[Diagnostic], sources: &Sources) -> Failure {
    sources.show(errors);
    Failure::Shown
}
