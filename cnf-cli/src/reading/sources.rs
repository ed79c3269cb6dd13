//! The texts of one grammar.

use std::io::Read;
use std::path::Path;

use cnf_compiler::base::diagnostic::Diagnostic;
use cnf_compiler::base::limits::FILE_BYTES;
use cnf_compiler::base::source::{Source, SourceId};
use cnf_compiler::driver::Analysis;
use cnf_compiler::front::notation::{self, rules};
use cnf_compiler::front::options::Options;
use cnf_compiler::front::read::add_companions;

use super::GrammarFlags;
use super::guesses::note_guesses;
use crate::diagnostics;
use crate::outcome::Result;
use crate::stdin::{STDIN_NAME, is_stdin, refuse_stdin_twice};

/// With more syntax errors than this, a file is hardly a grammar, and only the first are shown.
const MOST_SYNTAX_ERRORS: usize = 8;
const FIRST_OF_MANY: usize = 3;

/// Never empty.
pub struct Sources {
    /// `texts[i]` is `SourceId::Text(i)`: the files, each `--source`, the imports, and then
    /// the files that those need.
    pub texts: Vec<Source>,
    /// All of `--rules`. It is `SourceId::Inline`, and here its spans count bytes.
    inline: Option<Source>,
    /// Whether no option names the notation.
    may_guess: bool,
    wants_all_errors: bool,
}

impl Sources {
    pub(super) fn load(first: Option<&Path>, flags: &GrammarFlags) -> Result<Self> {
        refuse_stdin_twice(flags.paths(first))?;
        let mut texts = Vec::new();
        if let Some(path) = first {
            texts.push(
                load(path).map_err(|error| match flags.given_without_value() {
                    Some(flag) if !path.exists() && !is_stdin(path) => error.with_help(format!(
                        "if that is the value of `{flag}`, write `{flag}={}`",
                        path.display()
                    )),
                    _ => error,
                })?,
            );
        }
        for path in &flags.file {
            texts.push(load(path)?);
        }
        for text in &flags.source {
            texts.push(notation::decode("<source>", text.as_bytes())?);
        }
        for path in &flags.import {
            texts.push(Source {
                is_import: true,
                ..load(path)?
            });
        }
        let options = flags.options();
        add_companions(&mut texts, &options)?;
        let inline = (!flags.rules.is_empty())
            .then(|| notation::decode("<rules>", terminated(&flags.rules).as_bytes()))
            .transpose()?;
        Ok(Self {
            texts,
            inline,
            may_guess: options.notation.is_none(),
            wants_all_errors: flags.all_errors,
        })
    }

    /// Reads, resolves and checks the rules.
    pub fn analyze<'o>(&self, options: &'o Options) -> Analysis<'o> {
        let inline = (self.inline.as_ref()).map(|own| rules::read(&own.text, SourceId::Inline));
        Analysis::new(&self.texts, inline, options)
    }

    /// Shows the findings so far, or the first of them, and gives them all.
    pub fn report(&self, analysis: &Analysis) -> Vec<Diagnostic> {
        let findings = analysis.diagnostics();
        if self.may_guess
            && let Some(resolved) = analysis.sound()
        {
            note_guesses(&self.texts, &analysis.notations, resolved);
        }
        if analysis.syntax_errors <= MOST_SYNTAX_ERRORS || self.wants_all_errors {
            self.show(&findings);
            return findings;
        }
        let errors = findings.iter().filter(|finding| finding.is_error());
        self.show(&Vec::from_iter(errors.take(FIRST_OF_MANY).cloned()));
        diagnostics::note_with_help(
            &format!(
                "there are {} syntax errors, and the rest are not shown",
                analysis.syntax_errors
            ),
            "check that this is the grammar, in the right notation; `--all-errors` shows more",
        );
        findings
    }

    pub(super) fn show(&self, findings: &[Diagnostic]) {
        diagnostics::show_all(findings, |id| self.get(id));
    }

    pub fn get(&self, id: SourceId) -> Option<&Source> {
        match id {
            SourceId::Text(index) => self.texts.get(index as usize),
            SourceId::Inline => self.inline.as_ref(),
        }
    }

    /// What to call the grammar as a whole.
    pub fn name(&self) -> &str {
        let own = self.texts.iter().filter(|source| !source.is_import);
        let first = own.chain(&self.inline).next();
        first.map_or("", |source| &source.name)
    }
}

impl GrammarFlags {
    /// Every path that the grammar is read from.
    pub fn paths<'a>(&'a self, first: Option<&'a Path>) -> impl Iterator<Item = &'a Path> {
        let others = self.file.iter().chain(&self.import);
        first.into_iter().chain(others.map(|path| &**path))
    }
}

/// One line for each argument, which may leave out its last `;`.
fn terminated(arguments: &[String]) -> String {
    let line = |rules: &String| match rules.trim_end() {
        whole if whole.ends_with(';') => format!("{whole}\n"),
        // On a line of its own, since the argument may end in a comment.
        open => format!("{open}\n;\n"),
    };
    arguments.iter().map(line).collect()
}

fn load(path: &Path) -> std::result::Result<Source, Diagnostic> {
    if !is_stdin(path) {
        return notation::load(path, &path.to_string_lossy());
    }
    let mut bytes = Vec::new();
    (std::io::stdin().take(FILE_BYTES as u64 + 1))
        .read_to_end(&mut bytes)
        .map_err(|error| Diagnostic::error(None, format!("cannot read standard input: {error}")))?;
    notation::decode(STDIN_NAME, &bytes)
}
