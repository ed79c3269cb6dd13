//! The library's way in: a [`Grammar`] from text.

use std::fmt;
use std::str::FromStr;

use crate::base::diagnostic::{Diagnostic, Lint, Severity};
use crate::base::source::Source;
use crate::base::{Listed, report};
use crate::driver::Analysis;
use crate::front::notation::{self, Notation};
use crate::front::options::Options;
use crate::front::passes;
use crate::grammar::Grammar;

/// Why a text is not a grammar.
///
/// `Display` shows each mistake, with its line, its column and a cure.
///
/// ```
/// let error = "S -> a Exprr; Expr -> b;".parse::<cnf_compiler::Grammar>().unwrap_err();
/// assert!(error.to_string().contains("grammar:1:8"));
/// assert!(error.to_string().ends_with("did you mean `Expr`?"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseGrammarError {
    text: String,
}

impl ParseGrammarError {
    fn new(errors: &[Diagnostic], sources: &[Source]) -> Self {
        let texts: Vec<String> = errors.iter().map(|error| error.render(sources)).listed();
        Self {
            text: texts.join("\n\n"),
        }
    }
}

impl fmt::Display for ParseGrammarError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl std::error::Error for ParseGrammarError {}

impl FromStr for Grammar {
    type Err = ParseGrammarError;

    /// Reads the `rules` notation, which is that of `grammar!`.
    ///
    /// The language may be empty, and what the macro only warns of passes in silence.
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let source = notation::decode("grammar", text.as_bytes());
        let sources = [source.map_err(|error| ParseGrammarError::new(&[error], &[]))?];
        let options = Options {
            notation: Some(Notation::Rules),
            lenient: true,
            ..Options::default()
        };
        let analysis = Analysis::new(&sources, None, &options);
        let mut errors = analysis.diagnostics();
        errors.retain(|found| {
            matches!(
                found.severity,
                Severity::Error | Severity::Warning(Lint::Undefined)
            )
        });
        let lowered = match analysis.sound() {
            Some(resolved) if errors.is_empty() => {
                passes::lower(resolved).map_err(|errors| report::condense(&errors, &[]))
            }
            _ => Err(errors),
        };
        lowered
            .map(|lowered| lowered.grammar)
            .map_err(|errors| ParseGrammarError::new(&errors, &sources))
    }
}
