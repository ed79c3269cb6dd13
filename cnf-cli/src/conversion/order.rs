//! Which passes to run, and whether they did their job.

use std::collections::HashSet;

use clap::Args;
use cnf_compiler::base::diagnostic::{Diagnostic, list};
use cnf_compiler::{Grammar, Pass, Symbol};

use super::passes;
use crate::diagnostics;
use crate::outcome::{Answer, Failure, Result};

#[derive(Args)]
pub struct Order {
    /// The passes to run, separated by commas; `binarize-left` splits from the left
    /// [default: start,terminals,binarize,epsilon,unit,unproductive,unreachable,merge]
    #[arg(long = "order", value_name = "PASSES", value_delimiter = ',')]
    #[arg(value_parser = passes::named)]
    named: Vec<&'static [Pass]>,
    /// Leave ε out of the language, as some courses do
    #[arg(long)]
    pub drop_epsilon: bool,
}

impl Order {
    /// `None` leaves the order to the compiler.
    pub(super) fn passes(&self) -> Result<Option<Vec<Pass>>> {
        let passes = self.named.concat();
        if passes.is_empty() {
            return Ok(None);
        }
        if self.drop_epsilon && !passes.contains(&Pass::RemoveEpsilon) {
            return Err(Failure::with_help(
                "`--drop-epsilon` changes the pass `epsilon`, which this order does not run",
                "add `epsilon` to `--order`",
            ));
        }
        Ok(Some(passes))
    }

    pub(super) fn apply(&self, pass: Pass, grammar: &Grammar) -> Result<Grammar> {
        let result = match pass {
            Pass::RemoveEpsilon if self.drop_epsilon => grammar.without_epsilon(),
            _ => pass.apply(grammar),
        };
        result.map_err(|error| match advice(pass) {
            Some(help) => Failure::with_help(error.to_string(), help),
            None => error.into(),
        })
    }
}

/// How to keep a pass from growing too much, if the order is to blame.
pub(super) fn advice(pass: Pass) -> Option<&'static str> {
    (pass == Pass::RemoveEpsilon).then_some(
        "each nullable symbol in a rule doubles it; in `--order`, put `binarize` before `epsilon`",
    )
}

/// Reports what an order left undone. Useless symbols draw a warning, but still make a CNF.
pub fn judge(result: &Grammar) -> Answer {
    if result.is_cnf() {
        warn_of_useless_symbols(result);
        return Answer::Yes;
    }
    let spelling = result.spelling();
    let mut reported = HashSet::new();
    for head in result.nonterminals() {
        for body in result.alternatives(head) {
            if let Some((fault, cure)) = fault(result, head, body)
                && reported.insert(cure)
            {
                let symbols: Vec<&str> = body.iter().map(|&symbol| spelling.of(symbol)).collect();
                let message = format!(
                    "this order does not end in Chomsky Normal Form: `{} -> {}` {fault}",
                    spelling.of(Symbol::Nonterminal(head)),
                    if body.is_empty() {
                        "ε".to_owned()
                    } else {
                        symbols.join(" ")
                    },
                );
                let help = format!("add `{cure}` at the end of `--order`");
                diagnostics::show(&Diagnostic::error(None, message).with_help(help));
            }
        }
    }
    Answer::No
}

/// What is wrong with a rule, and the pass that cures it.
fn fault(grammar: &Grammar, head: u32, body: &[Symbol]) -> Option<(&'static str, &'static str)> {
    let start = Symbol::Nonterminal(grammar.start());
    let is_start_used = || {
        let mut heads = grammar.nonterminals().into_iter();
        heads.any(|head| grammar.alternatives(head).any(|body| body.contains(&start)))
    };
    match body {
        [] if head != grammar.start() || is_start_used() => Some(("is an ε rule", "epsilon")),
        [] | [Symbol::Terminal(_)] | [Symbol::Nonterminal(_), Symbol::Nonterminal(_)] => None,
        [_] => Some(("is a unit rule", "unit")),
        [_, _] => Some(("has a terminal beside another symbol", "terminals")),
        _ => Some(("is too long", "binarize")),
    }
}

fn warn_of_useless_symbols(result: &Grammar) {
    for (kind, useful) in [
        ("unproductive", result.productive()),
        ("unreachable", result.reachable()),
    ] {
        let mut useless = result.nonterminals();
        // An empty language still needs its start symbol.
        useless.retain(|id| useful.binary_search(id).is_err() && result.rule_count() > 0);
        let names: Vec<&str> = useless.iter().map(|&id| result.name(id)).collect();
        if !names.is_empty() {
            let names = list(&names, "and");
            diagnostics::warn(
                &format!("this order ends in CNF, but not a clean one: it leaves {names} {kind}"),
                "end `--order` with `unproductive,unreachable`",
            );
        }
    }
}
