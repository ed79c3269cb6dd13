use std::path::PathBuf;

use clap::Args;

use crate::cnf_rules::CnfRules;
use crate::diagnostics;
use crate::difference::{self, Comparison};
use crate::input::is_stdin;
use crate::outcome::{Answer, Failure, Result};
use crate::output::Output;
use crate::reading::{GrammarFile, GrammarFlags};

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
        let unit = files[0].unit();
        let cnfs = [files[0].plain().normalize()?, files[1].plain().normalize()?];
        let rules = cnfs.each_ref().map(|cnf| CnfRules::new(cnf, unit));

        let mut has_progress = false;
        let comparison = difference::search(&rules, unit, self.max_length, |length, states| {
            has_progress = true;
            let most = self.max_length;
            diagnostics::progress(&format!(
                "trying length {length} of {most}: {states} states"
            ));
        });
        if has_progress {
            diagnostics::progress("");
        }
        match comparison {
            Comparison::Differ { text, accepted_by } => {
                output.line(format_args!(
                    "they differ on {text:?}: {} accepts it, and {} rejects it",
                    files[accepted_by].sources.name(),
                    files[1 - accepted_by].sources.name()
                ));
                Ok(Answer::No)
            }
            Comparison::Agree => {
                output.line(format_args!(
                    "they agree on every string of up to {}\n\
                     that is no proof: they may still differ on a longer one",
                    unit.count(self.max_length)
                ));
                Ok(Answer::Yes)
            }
            Comparison::GaveUp { agreed } => Err(Failure::with_help(
                format!(
                    "the search reached its limit; they agree up to {}, which is no proof",
                    unit.count(agreed)
                ),
                "compare one rule at a time with `--start`, or lower `--max-length`",
            )),
        }
    }
}
