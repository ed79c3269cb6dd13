use clap::Args;
use cnf_compiler::base::diagnostic::{self, list};
use cnf_compiler::front::options::Engine;
use cnf_compiler::front::syntax::Resolved;

use crate::diagnostics;
use crate::outcome::{Answer, Failure, Result};
use crate::output::Output;
use crate::reading::GrammarArguments;
use crate::text::counted;

/// Show the errors and warnings that `grammar!` would give
#[derive(Args)]
#[command(after_help = "\
Examples:
  cnfc lint uri.abnf --start URI --allow duplicate
  cnfc lint my-answer.txt --require-cnf")]
pub struct Lint {
    #[command(flatten)]
    grammar: GrammarArguments,
}

impl Lint {
    pub fn run(self, output: &mut Output) -> Result<Answer> {
        let sources = self.grammar.sources()?;
        let mut options = self.grammar.options();
        // Trying for an automaton takes time, and adds no finding unless one is demanded.
        options.engine.get_or_insert(Engine::Cyk);
        let mut analysis = sources.analyze(&options);
        let is_usable = analysis.compile().is_some();
        let findings = sources.report(&analysis);
        if let Some(resolved) = analysis.sound()
            && !options.allow.contains(&diagnostic::Lint::Unreachable)
        {
            note_unreachable(resolved);
        }
        let errors = findings.iter().filter(|found| found.is_error()).count();
        output.line(format_args!(
            "{}: {}, {}",
            sources.name(),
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
            "{} {} unreachable from the start symbol `{}`; in a file, that alone draws no warning",
            list(&names, "and"),
            if names.len() == 1 { "is" } else { "are" },
            resolved.definitions[resolved.start].name
        ));
    }
}
