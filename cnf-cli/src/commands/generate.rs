use std::hash::{BuildHasher, RandomState};

use clap::Args;
use cnf_compiler::driver;
use cnf_compiler::front::options::Engine;
use cnf_compiler::front::syntax::{Definition, Expr, ExprKind, Resolved};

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
    /// Print each as a JSON string, which keeps line breaks and control characters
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
            self.list(file, max_length, output)?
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
            .map_while(|index| trees.sample::<str>(seed.wrapping_add(index), max_length as usize));
        Ok(self.print(samples, output))
    }

    fn list(&self, mut file: GrammarFile, max_length: u32, output: &mut Output) -> Result<usize> {
        if max_length > LONGEST_LISTED {
            return Err(Failure::with_help(
                format!("a list has a limit of {LONGEST_LISTED} on `--max-length`"),
                "`--random` gives longer sentences",
            ));
        }
        add_sentences_of_length(&mut file.resolved, max_length + 1);
        let compiled = driver::compile(&file.resolved, Some(Engine::Cyk))
            .map_err(|mut errors| errors.swap_remove(0))?;
        let count = (self.count).unwrap_or(self.max_length.map_or(DEFAULT_COUNT, |_| usize::MAX));
        let sentences = (compiled.load().cnf.__sentences::<str>())
            .take_while(|sentence| file.unit().split(sentence).count() <= max_length as usize)
            .take(count);
        let printed = self.print(sentences, output);
        let is_cut_short = (1..count).contains(&printed) && output.is_open();
        if is_cut_short && self.max_length.is_none() {
            diagnostics::note(&format!(
                "no other sentence is within the default `--max-length` of {DEFAULT_LENGTH}"
            ));
        }
        Ok(printed)
    }

    fn print(&self, sentences: impl Iterator<Item = String>, output: &mut Output) -> usize {
        let (mut printed, mut is_exact) = (0, true);
        for sentence in sentences {
            if self.json {
                output.line(json::line(&sentence.into()));
            } else {
                let shown = visible(&sentence);
                is_exact &= shown == sentence;
                output.line(shown);
            }
            printed += 1;
            if !output.is_open() {
                return printed;
            }
        }
        if !is_exact {
            diagnostics::note("control characters are shown as symbols; `--json` keeps them");
        }
        printed
    }
}

/// Puts a stop in the way of the listing. Its search for the next sentence has no bound,
/// and that sentence may be astronomically long.
fn add_sentences_of_length(resolved: &mut Resolved, length: u32) {
    let start = &resolved.definitions[resolved.start];
    let expr = |kind| Expr::new(kind, start.span);
    let stop = ExprKind::Repeat {
        item: Box::new(expr(ExprKind::Any)),
        min: length,
        max: Some(length),
    };
    let either = Definition {
        // No notation allows a line break in a name, so this one is free.
        name: format!("{}\n", start.name),
        span: start.span,
        alternatives: vec![expr(ExprKind::Rule(resolved.start)), expr(stop)],
        attributes: Default::default(),
        shown: Default::default(),
    };
    resolved.start = resolved.definitions.len();
    resolved.definitions.push(either);
}
