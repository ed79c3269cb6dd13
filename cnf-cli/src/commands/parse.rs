use std::ffi::OsString;
use std::path::PathBuf;

use clap::Args;

use crate::classroom::{Derivation, Pump, Table};
use crate::diagnostics;
use crate::input::{Input, Origin, advise};
use crate::outcome::{Answer, Result};
use crate::output::Output;
use crate::reading::{GrammarArguments, GrammarFile};
use crate::trees::Parser;

/// Print an input's tree, tree count, CYK triangle, derivation or pumping split
#[derive(Args)]
#[command(after_help = "\
Examples:
  cnfc parse g.txt --text aabb
  cnfc parse g.txt --text aabb --table
  cnfc parse json.abnf one.json --keep member,number

--table, --derivation and --pump use the CNF that `cnfc normalize` prints,
or the grammar itself if it is in CNF already.")]
pub struct Parse {
    /// The file to parse, exactly as it is [default: standard input]
    #[arg(index = 2)]
    input: Option<PathBuf>,
    /// Parse this string
    #[arg(long, value_name = "STRING", allow_hyphen_values = true)]
    #[arg(conflicts_with = "input")]
    text: Option<OsString>,
    /// Print the number of trees
    #[arg(long, group = "view")]
    count: bool,
    /// Print the CYK triangle
    #[arg(long, group = "view")]
    table: bool,
    /// Print the leftmost derivation in CNF, with its 2n - 1 steps
    #[arg(long, group = "view")]
    derivation: bool,
    /// Print a split u v w x y for the pumping lemma
    #[arg(long, group = "view")]
    pump: bool,
    #[command(flatten)]
    grammar: GrammarArguments,
}

impl Parse {
    pub fn run(self, output: &mut Output) -> Result<Answer> {
        let texts = self.text.iter().cloned().collect();
        let origins = Origin::all(texts, self.input.iter().cloned().collect(), &self.grammar)?;
        let file = self.grammar.read()?;
        let input = origins[0].whole(&file)?;
        if self.table || self.derivation || self.pump {
            self.show_in_cnf(&file, &input, output)
        } else if let Ok(text) = str::from_utf8(&input.bytes)
            && !file.plain().reads_bytes()
        {
            self.show_as_written(&file, &input, text, output)
        } else {
            self.show_as_written(&file, &input, &*input.bytes, output)
        }
    }

    fn show_as_written<I: cnf_runtime::Input + ?Sized>(
        &self,
        file: &GrammarFile,
        input: &Input,
        text: &I,
        output: &mut Output,
    ) -> Result<Answer> {
        let parser = Parser::new(file, input, text)?;
        let verdict = if self.count {
            parser.forest()?.map(|forest| output.line(forest.count()))
        } else if file.resolved.keep.is_some() {
            parser.kept_tree()?.map(|tree| output.print(tree.outline()))
        } else {
            parser.forest()?.map(|forest| {
                output.print(forest.tree().outline());
                if let Some(ambiguity) = forest.ambiguity().filter(|_| output.is_open()) {
                    diagnostics::note(&format!("{ambiguity}; `--count` counts the trees"));
                }
            })
        };
        match &verdict {
            Ok(()) => {}
            Err(_) if self.count => output.line(0),
            Err(rejection) => output.line(format_args!("rejected at {rejection}")),
        }
        Ok(Answer::yes_if(verdict.is_ok()))
    }

    fn show_in_cnf(
        &self,
        file: &GrammarFile,
        input: &Input,
        output: &mut Output,
    ) -> Result<Answer> {
        let compiled = file.compile_for_any_engine()?;
        let cnf = if file.plain().is_cnf() {
            file.plain()
        } else {
            &compiled.cnf
        };
        let table = Table::new(cnf, &input.bytes)?;
        if self.table {
            output.line(format_args!("{table}{}", table.conclusion()));
        }
        let Some(derivation) = Derivation::new(&table) else {
            if let Err(rejection) = compiled.check(&input.bytes) {
                if !self.table {
                    output.line(format_args!("rejected at {rejection}"));
                }
                input.point_at(&rejection, advise(file, input, &rejection));
            }
            return Ok(Answer::No);
        };
        if self.derivation {
            output.print(&derivation);
        } else if self.pump {
            let Some(pump) = Pump::new(&derivation) else {
                output.line("no split: no nonterminal repeats on a path of this tree");
                diagnostics::note(if cnf.is_finite() {
                    "the language is finite, so no sentence can be pumped"
                } else {
                    "try a longer sentence"
                });
                return Ok(Answer::No);
            };
            output.print(pump);
        }
        Ok(Answer::Yes)
    }
}
