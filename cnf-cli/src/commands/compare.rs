use std::path::PathBuf;

use clap::Args;
use cnf_compiler::Grammar;

use crate::diagnostics;
use crate::difference::{self, Comparison};
use crate::outcome::{Answer, Failure, Result};
use crate::output::Output;
use crate::reading::{GrammarFile, GrammarFlags};
use crate::stdin::is_stdin;
use crate::terminals::{Unit, length, noun};
use crate::text::quoted;

/// Find a shortest string on which two grammars differ, up to a length
#[derive(Args)]
#[command(after_help = "\
Examples:
  cnfc compare exercise.txt my-answer.txt
  cnfc compare old.abnf new.abnf --start URI --max-length 20

Agreement up to a length is no proof that the languages are equal.")]
pub struct Compare {
    /// The grammar, in any notation, or `-` for standard input
    a: PathBuf,
    /// The other grammar; options apply to both
    b: PathBuf,
    /// The length of the longest strings to try
    #[arg(long, value_name = "N", default_value_t = 12)]
    max_length: usize,
    /// Leave ε out of both languages, as some courses do
    #[arg(long)]
    drop_epsilon: bool,
    #[command(flatten)]
    flags: GrammarFlags,
}

impl Compare {
    pub fn run(self, output: &mut Output) -> Result<Answer> {
        if is_stdin(&self.a) && is_stdin(&self.b) {
            return Err(Failure::new(
                "only one grammar can come from standard input",
            ));
        }
        let [a, b] =
            [&self.a, &self.b].map(|path| GrammarFile::read_unfinished(Some(path), &self.flags));
        let files = [a?, b?];
        let [unit, other_unit] = files.each_ref().map(GrammarFile::unit);
        if unit != other_unit {
            let [(a, unit), (b, other_unit)] = [(&files[0], unit), (&files[1], other_unit)]
                .map(|(file, unit)| (file.sources.name(), noun(unit)));
            return Err(Failure::with_help(
                format!("`{a}` reads {unit}s, but `{b}` reads {other_unit}s"),
                "add `--tokens`, so that both read tokens",
            ));
        }
        let cnfs = [files[0].plain().normalize()?, files[1].plain().normalize()?];
        let verdicts = |accepted_by: usize| {
            let [yes, no] = [accepted_by, 1 - accepted_by].map(|side| files[side].sources.name());
            format!("{yes} accepts it, and {no} rejects it")
        };

        let holds_empty = cnfs.each_ref().map(|cnf| cnf.shortest_length() == Some(0));
        let differ_on_empty = holds_empty[0] != holds_empty[1] && !self.drop_epsilon;
        if differ_on_empty {
            let verdicts = verdicts(usize::from(holds_empty[1]));
            output.line(format_args!("they differ on \"\": {verdicts}"));
        }
        match self.search(cnfs.each_ref()) {
            Comparison::Differ { text, accepted_by } => {
                let also = if differ_on_empty { "also " } else { "" };
                let (text, verdicts) = (quoted(&text), verdicts(accepted_by));
                output.line(format_args!("they {also}differ on {text}: {verdicts}"));
                Ok(Answer::No)
            }
            Comparison::Agree => {
                let is_excepted = differ_on_empty || self.drop_epsilon;
                output.line(format_args!(
                    "{}they agree on every string of up to {}\n\
                     that is no proof: they may still differ on a longer one",
                    if is_excepted { "apart from ε, " } else { "" },
                    length(self.max_length, unit)
                ));
                if unit == Unit::Token {
                    output.line("each kind of token was tried in one spelling, not in all");
                }
                if differ_on_empty {
                    diagnostics::note("if your course leaves ε out, add `--drop-epsilon`");
                }
                Ok(Answer::yes_if(!differ_on_empty))
            }
            Comparison::DependsOnContext { text } => Err(Failure::with_help(
                format!(
                    "cannot compare these grammars: how {} is cut into tokens depends on its context",
                    quoted(&text)
                ),
                "`compare` cannot follow a lexer's modes; `check` what `generate` gives instead",
            )),
            Comparison::GaveUp { agreed } => {
                let agreed = length(agreed, unit);
                if differ_on_empty {
                    diagnostics::note(&format!(
                        "apart from ε, they agree up to {agreed}, where the search reached its limit"
                    ));
                    return Ok(Answer::No);
                }
                Err(Failure::with_help(
                    format!(
                        "the search reached its limit; they agree up to {agreed}, which is no proof"
                    ),
                    "compare one rule at a time with `--start`, or lower `--max-length`",
                ))
            }
        }
    }

    fn search(&self, cnfs: [&Grammar; 2]) -> Comparison {
        let (most, mut has_progress) = (self.max_length, false);
        let comparison = difference::search(cnfs, most, &mut |length, states| {
            has_progress = true;
            diagnostics::progress(&format!(
                "trying length {length} of {most}: {states} states"
            ));
        });
        if has_progress {
            diagnostics::progress("");
        }
        comparison
    }
}
