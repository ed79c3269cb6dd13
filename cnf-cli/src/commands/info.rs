use clap::Args;
use cnf_compiler::Grammar;
use cnf_compiler::driver::Compiled;
use cnf_compiler::front::notation::Notation;

use crate::outcome::{Answer, Failure, Result};
use crate::output::Output;
use crate::reading::{GrammarArguments, engine_name};
use crate::terminals::{self, Unit};
use crate::text::{counted, quoted};

/// A few rules are enough to make even the shortest sentence astronomically long.
const LONGEST_SHOWN: u64 = 200;

/// Give sizes, facts about the language, and the engine that `grammar!` would choose
#[derive(Args)]
#[command(after_help = "\
Examples:
  cnfc info g.txt
  cnfc info uri.abnf --start URI
  cnfc info g.txt --graphviz | dot -Tsvg > automaton.svg")]
pub struct Info {
    /// Print the automaton instead, for Graphviz to draw
    #[arg(long, visible_alias = "dot")]
    graphviz: bool,
    #[command(flatten)]
    grammar: GrammarArguments,
}

impl Info {
    pub fn run(self, output: &mut Output) -> Result<Answer> {
        let file = self.grammar.read_unfinished()?;
        if self.graphviz {
            let compiled = file.compile()?;
            output.print(compiled.graphviz().ok_or_else(|| {
                Failure::new(format!(
                    "there is no automaton to draw: the engine is CYK, because {}",
                    compiled.reason
                ))
            })?);
            return Ok(Answer::Yes);
        }
        let plain = file.plain();
        let shortest_length = plain.shortest_length();
        let (cnf, language, shortest, engine) = match shortest_length {
            None => (
                "0 rules".to_owned(),
                "empty",
                "none".to_owned(),
                "none, because the macro refuses an empty language".to_owned(),
            ),
            Some(length) => {
                let compiled = file.compile()?;
                let engine = engine_name(compiled.engine());
                (
                    size(&compiled.cnf),
                    if plain.is_finite() {
                        "finite"
                    } else {
                        "infinite"
                    },
                    shortest(compiled, length, file.unit()),
                    format!("{engine}, because {}", compiled.reason),
                )
            }
        };
        let holds_empty = shortest_length == Some(0);
        for (label, value) in [
            (
                "notation:",
                file.notations.first().unwrap_or(&Notation::Rules).name(),
            ),
            ("start symbol:", plain.name(plain.start())),
            ("before:", &size(plain)),
            ("in CNF:", &cnf),
            ("language:", language),
            ("holds ε:", if holds_empty { "yes" } else { "no" }),
            ("shortest sentence:", &shortest),
            ("engine:", &engine),
        ] {
            output.line(format_args!("{label:18} {value}"));
        }
        Ok(Answer::Yes)
    }
}

fn size(grammar: &Grammar) -> String {
    let nonterminals = counted(grammar.nonterminals().len(), "nonterminal");
    format!("{}, {nonterminals}", counted(grammar.rule_count(), "rule"))
}

fn shortest(compiled: &Compiled, length: u64, unit: Unit) -> String {
    let sentence =
        (length <= LONGEST_SHOWN).then(|| compiled.load().cnf.__sentences::<[u8]>().next());
    match sentence.flatten() {
        Some(sentence) => format!(
            "{} ({})",
            quoted(&sentence),
            terminals::length(length, unit)
        ),
        None if length == u64::MAX => format!(
            "too long to show (at least {})",
            terminals::length(length, unit)
        ),
        None => format!("too long to show ({})", terminals::length(length, unit)),
    }
}
