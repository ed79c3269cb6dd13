use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::Args;

use crate::classroom::Table;
use crate::conversion::{Conversion, Names, Order, judge};
use crate::input::{Input, Origin};
use crate::outcome::{Answer, Failure, Result};
use crate::output::Output;
use crate::page::{self, Parsed, Trial};
use crate::reading::{GrammarArguments, GrammarFile};
use crate::stdin::is_stdin;
use crate::terminals::length;
use crate::trees::Parser;

/// Write one self-contained HTML page: the steps, the CYK triangle and the tree
#[derive(Args)]
#[command(after_help = "\
Examples:
  cnfc report g.txt -o page.html
  cnfc report g.txt --text aabb -o page.html")]
pub struct Report {
    /// Also show the CYK triangle, the derivation and the trees of this string
    #[arg(long, value_name = "STRING", allow_hyphen_values = true)]
    text: Option<OsString>,
    /// Where to write the page [default: standard output]
    #[arg(short, long, value_name = "PAGE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    order: Order,
    #[command(flatten)]
    grammar: GrammarArguments,
}

impl Report {
    pub fn run(self, output: &mut Output) -> Result<Answer> {
        let file = self.grammar.read_unfinished()?;
        let conversion = Conversion::with_steps(file.plain(), &self.order, Names::Bracketed)?;
        let is_cnf = judge(&conversion.result) == Answer::Yes;
        let input = self.text.map(|text| Origin::Text(text).whole(&file));
        let input = input.transpose()?;
        let trial = (input.as_ref())
            .map(|input| try_input(&file, &conversion, input))
            .transpose()?;
        // Pages get passed around, and should not give away their author's folders.
        let name = Path::new(file.sources.name())
            .file_name()
            .unwrap_or_default();
        let html = page::render(&name.to_string_lossy(), &conversion, trial.as_ref());
        match self.output.filter(|path| !is_stdin(path)) {
            None => output.print(html),
            Some(path) => {
                let refusal =
                    |cause| Failure::new(format!("cannot write `{}`: {cause}", path.display()));
                let mut grammars = file
                    .sources
                    .texts
                    .iter()
                    .filter_map(|text| text.path.as_ref());
                if let Ok(page) = path.canonicalize()
                    && grammars.any(|grammar| grammar.canonicalize().is_ok_and(|own| own == page))
                {
                    return Err(refusal("it is the grammar".to_owned()));
                }
                std::fs::write(&path, html).map_err(|error| refusal(error.to_string()))?;
            }
        }
        Ok(Answer::yes_if(
            is_cnf && trial.is_none_or(|trial| trial.parsed.is_ok()),
        ))
    }
}

fn try_input<'a>(
    file: &GrammarFile,
    conversion: &'a Conversion,
    input: &'a Input,
) -> Result<Trial<'a>> {
    let cnf = &conversion.result;
    let parsed = if file.plain().shortest_length().is_none() {
        Err("because the language is empty".to_owned())
    } else if input.bytes.is_empty() && cnf.nullable().is_empty() {
        Err("because the language does not hold ε".to_owned())
    } else {
        match Parser::new(file, input, &*input.bytes)?.forest()? {
            Ok(forest) => Ok(Parsed::new(&forest)),
            Err(error) => Err(format!("at {error}")),
        }
    };
    let input = &*input.bytes;
    let table = if !cnf.is_cnf() {
        Err("The result is not in Chomsky Normal Form, so it has no CYK triangle.".to_owned())
    } else if cnf.cut(input).len() > page::WIDEST_TABLE {
        let limit = length(page::WIDEST_TABLE, file.unit());
        Err(format!(
            "The input is past the limit of {limit} for a triangle on this page."
        ))
    } else {
        Ok(Table::new(cnf, input)?)
    };
    Ok(Trial {
        input,
        parsed,
        table,
    })
}
