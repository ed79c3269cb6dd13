use clap::Args;
use cnf_compiler::Grammar;
use cnf_compiler::driver::Compiled;
use cnf_compiler::front::notation::Notation;

use crate::diagnostics::with_flags;
use crate::outcome::{Answer, Failure, Result};
use crate::output::Output;
use crate::reading::{GrammarArguments, GrammarFile, engine_name};
use crate::terminals;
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
            output.print(graphviz(file.compile()?)?);
        } else {
            for (label, value) in facts(&file)? {
                output.line(format_args!("{:18} {value}", format!("{label}:")));
            }
        }
        Ok(Answer::Yes)
    }
}

fn graphviz(compiled: &Compiled) -> Result<String> {
    compiled.graphviz().ok_or_else(|| {
        let engine = engine(compiled);
        Failure::new(format!(
            "there is no automaton to draw: the engine is {engine}"
        ))
    })
}

fn facts(file: &GrammarFile) -> Result<Vec<(&'static str, String)>> {
    let plain = file.plain();
    let mut facts = vec![
        ("notation", notations(file)),
        ("start symbol", plain.name(plain.start()).to_owned()),
        ("before", size(plain)),
    ];
    let Some(length) = plain.shortest_length() else {
        let nothing = [
            ("in CNF", "0 rules"),
            ("language", "empty"),
            ("holds ε", "no"),
            ("shortest sentence", "none"),
            (
                "engine",
                "none, because the macro refuses an empty language",
            ),
        ];
        facts.extend(nothing.map(|(label, value)| (label, value.to_owned())));
        return Ok(facts);
    };
    let compiled = file.compile()?;
    let language = if plain.is_finite() {
        "finite"
    } else {
        "infinite"
    };
    facts.extend([
        ("in CNF", size(&compiled.cnf)),
        ("language", language.to_owned()),
        ("holds ε", if length == 0 { "yes" } else { "no" }.to_owned()),
        ("shortest sentence", shortest(compiled, length)),
        ("engine", engine(compiled)),
    ]);
    facts.extend(compiled.tree_reason().map(|path| ("tree takes", path)));
    Ok(facts)
}

fn notations(file: &GrammarFile) -> String {
    let mut names = Vec::new();
    for notation in &file.notations {
        if !names.contains(&notation.name()) {
            names.push(notation.name());
        }
    }
    match names.as_slice() {
        [] => Notation::Rules.name().to_owned(),
        _ => names.join(", "),
    }
}

fn engine(compiled: &Compiled) -> String {
    let reason = with_flags(&compiled.reason);
    format!("{}, because {reason}", engine_name(compiled.engine()))
}

fn size(grammar: &Grammar) -> String {
    let nonterminals = counted(grammar.nonterminals().len(), "nonterminal");
    format!("{}, {nonterminals}", counted(grammar.rule_count(), "rule"))
}

fn shortest(compiled: &Compiled, length: u64) -> String {
    let unit = compiled.cnf.unit();
    let sentence = (length <= LONGEST_SHOWN).then(|| {
        compiled
            .load()
            .cnf
            .__sentences::<[u8]>()
            .__up_to(LONGEST_SHOWN as usize)
            .next()
    });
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
