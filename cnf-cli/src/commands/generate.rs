use std::hash::{BuildHasher, RandomState};

use clap::Args;

use crate::diagnostics;
use crate::format::json;
use crate::outcome::{Answer, Failure, Result};
use crate::output::Output;
use crate::reading::{GrammarArguments, GrammarFile};
use crate::text::visible;

const DEFAULT_COUNT: usize = 20;
const DEFAULT_LENGTH: u32 = 100;
/// Listing a sentence takes up to cubic time in its length, and sampling one linear time.
const LONGEST_LISTED: u32 = 1_000;
const LONGEST_SAMPLED: i64 = 1_000_000;

/// List sentences, shortest first, or sample them at random
#[derive(Args)]
#[command(after_help = "\
Examples:
  cnfc generate g.txt
  cnfc generate g.txt --max-length 6
  cnfc generate json.abnf --random --seed 7 --count 5 --json")]
pub struct Generate {
    /// How many sentences [default: 20, but a list with --max-length has them all]
    #[arg(long, value_name = "N")]
    count: Option<usize>,
    /// The length of the longest sentence [default: 100]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(..=LONGEST_SAMPLED))]
    max_length: Option<u32>,
    /// Sample at random; a sentence may come twice
    #[arg(long)]
    random: bool,
    /// Get the same samples on every run
    #[arg(long, value_name = "N", requires = "random")]
    seed: Option<u64>,
    /// Print each as a JSON string, which keeps control characters; under --bytes, as an array
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    grammar: GrammarArguments,
}

impl Generate {
    pub fn run(self, output: &mut Output) -> Result<Answer> {
        let file = self.grammar.read()?;
        let max_length = self.max_length.unwrap_or(DEFAULT_LENGTH);
        let printed = if self.random {
            self.sample(&file, max_length, output)?
        } else {
            self.list(&file, max_length, output)?
        };
        if printed > 0 || self.count == Some(0) {
            return Ok(Answer::Yes);
        }
        diagnostics::note(&format!(
            "no sentence is within the `--max-length` of {max_length}; `cnfc info` gives the shortest"
        ));
        Ok(Answer::No)
    }

    fn sample(&self, file: &GrammarFile, max_length: u32, output: &mut Output) -> Result<usize> {
        let compiled = file.compile_for_any_engine()?;
        let trees = compiled.load().trees;
        let seed = (self.seed).unwrap_or_else(|| RandomState::new().hash_one(0));
        let samples = (0..self.count.unwrap_or(DEFAULT_COUNT) as u64)
            .map_while(|index| trees.sample::<[u8]>(seed.wrapping_add(index), max_length as usize));
        Ok(self.print(file, samples, output))
    }

    fn list(&self, file: &GrammarFile, max_length: u32, output: &mut Output) -> Result<usize> {
        if max_length > LONGEST_LISTED {
            return Err(Failure::with_help(
                format!("a list has a limit of {LONGEST_LISTED} on `--max-length`"),
                "`--random` gives longer sentences",
            ));
        }
        let compiled = file.compile_for_any_engine()?;
        let count = (self.count).unwrap_or(self.max_length.map_or(DEFAULT_COUNT, |_| usize::MAX));
        let sentences = compiled.load().cnf.__sentences::<[u8]>();
        let sentences = sentences.__up_to(max_length as usize).take(count);
        let printed = self.print(file, sentences, output);
        let is_cut_short = (1..count).contains(&printed) && output.is_open();
        if is_cut_short && self.max_length.is_none() {
            diagnostics::note(&format!(
                "no other sentence is within the default `--max-length` of {DEFAULT_LENGTH}"
            ));
        }
        Ok(printed)
    }

    fn print(
        &self,
        file: &GrammarFile,
        sentences: impl Iterator<Item = Vec<u8>>,
        output: &mut Output,
    ) -> usize {
        let (mut printed, mut is_exact) = (0, true);
        for sentence in sentences {
            let text = with_escaped_bytes(&sentence);
            if !self.json {
                is_exact &= visible(&text).as_bytes() == sentence;
                output.line(visible(&text));
            } else if file.plain().reads_bytes() {
                output.line(json::line(&sentence.into()));
            } else {
                output.line(json::line(&text.into()));
            }
            printed += 1;
            if !output.is_open() {
                return printed;
            }
        }
        if !is_exact {
            diagnostics::note(if file.plain().reads_bytes() {
                "bytes that are not plain text are shown as symbols or escapes; `--json` keeps them"
            } else {
                "control characters are shown as symbols; `--json` keeps them"
            });
        }
        printed
    }
}

/// Writes each byte that is not UTF-8 like `\xff`.
fn with_escaped_bytes(bytes: &[u8]) -> String {
    let chunks = bytes.utf8_chunks();
    (chunks.map(|chunk| format!("{}{}", chunk.valid(), chunk.invalid().escape_ascii()))).collect()
}
