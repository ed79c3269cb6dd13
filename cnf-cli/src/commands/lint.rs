use std::path::PathBuf;

use clap::{Args, ValueEnum};
use cnf_compiler::base::diagnostic::{self, list};
use cnf_compiler::driver::Analysis;
use cnf_compiler::front::options::{Engine, NormalForm, Options};
use cnf_compiler::front::syntax::Resolved;

use crate::diagnostics;
use crate::grammar_file::{self, GrammarOptions};
use crate::outcome::{Answer, Failure, Result};
use crate::output::Output;
use crate::text::counted;

/// Show the errors and warnings that `grammar!` would give
#[derive(Args)]
#[command(after_help = "\
Examples:
  cnfc lint uri.abnf --start URI --allow duplicate
  cnfc lint my-answer.txt --require-cnf")]
pub struct Lint {
    #[arg(help = super::GRAMMAR_HELP)]
    file: PathBuf,
    /// Answer no unless every rule is in CNF as written; `strict` keeps the start symbol off right sides
    #[arg(long, value_name = "FORM", require_equals = true)]
    require_cnf: Option<Option<Form>>,
    #[command(flatten)]
    options: GrammarOptions,
}

#[derive(Clone, ValueEnum)]
enum Form {
    Strict,
}

impl Lint {
    pub fn run(self, output: &mut Output) -> Result<Answer> {
        let source = grammar_file::load(&self.file)?;
        let options = Options {
            require_cnf: self.require_cnf.map(|form| match form {
                Some(Form::Strict) => NormalForm::Strict,
                None => NormalForm::Usual,
            }),
            // Trying for an automaton takes time, and never adds a finding.
            engine: Some(Engine::Cyk),
            ..self.options.for_compiler()
        };
        let mut analysis = Analysis::new(std::slice::from_ref(&source), None, &options);
        let is_usable = analysis.compile().is_some();
        let findings = analysis.diagnostics();
        grammar_file::show_all(&findings, &source);
        if let Some(resolved) = analysis.sound()
            && !options.allow.contains(&diagnostic::Lint::Unreachable)
        {
            note_unreachable(resolved);
        }
        let errors = findings.iter().filter(|found| found.is_error()).count();
        output.line(format_args!(
            "{}: {}, {}",
            source.name,
            counted(errors, "error"),
            counted(findings.len() - errors, "warning")
        ));
        if is_usable {
            Ok(Answer::yes_if(errors == 0))
        } else {
            Err(Failure::Shown)
        }
    }
}

/// The macro passes over a file's unreachable rules, but someone who lints the file wants to know.
fn note_unreachable(resolved: &Resolved) {
    let is_reached = resolved.reachable(&resolved.uses());
    let names: Vec<&str> = (resolved.definitions.iter().zip(is_reached))
        .filter(|(definition, is_reached)| !is_reached && !definition.alternatives.is_empty())
        .map(|(definition, _)| &*definition.name)
        .collect();
    if !names.is_empty() {
        diagnostics::note(&format!(
            "{} {} unreachable from the start symbol `{}`; in a file, that draws no warning",
            list(&names, "and"),
            if names.len() == 1 { "is" } else { "are" },
            resolved.definitions[resolved.start].name
        ));
    }
}
