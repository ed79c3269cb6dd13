use clap::Args;

use crate::conversion::{Conversion, Order, judge};
use crate::diagnostics;
use crate::format::Format;
use crate::outcome::{Answer, Result};
use crate::output::Output;
use crate::reading::GrammarArguments;
use crate::terminals::Unit;

/// Print the grammar in Chomsky Normal Form, or every step towards it
#[derive(Args)]
#[command(after_help = "\
Examples:
  cnfc normalize g.txt
  cnfc normalize g.txt --steps --format textbook
  cnfc normalize g.txt --steps --order epsilon,unit,unproductive,unreachable,terminals,binarize")]
pub struct Normalize {
    /// Show what each pass finds, removes and adds
    #[arg(long)]
    steps: bool,
    #[command(flatten)]
    order: Order,
    /// How to print; `rules` and `textbook` read back as grammars
    #[arg(long, value_enum, default_value_t = Format::Rules)]
    format: Format,
    #[command(flatten)]
    grammar: GrammarArguments,
}

impl Normalize {
    pub fn run(self, output: &mut Output) -> Result<Answer> {
        let file = self.grammar.read_unfinished()?;
        let conversion = if self.steps {
            Conversion::with_steps(file.plain(), &self.order, self.format.names())?
        } else {
            Conversion::without_steps(file.plain(), &self.order)?
        };
        output.print(self.format.render(&conversion)?);
        if file.unit() == Unit::Token && matches!(self.format, Format::Rules | Format::Textbook) {
            diagnostics::note(
                "the terminals are tokens, so this does not read back without the lexer",
            );
        }
        Ok(judge(&conversion.result))
    }
}
