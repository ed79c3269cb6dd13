//! The passes by name, and whether an order of them did its job.

use std::collections::HashSet;

use clap::Args;
use clap::builder::TypedValueParser;
use cnf_compiler::base::diagnostic::{Diagnostic, list};
use cnf_compiler::{Grammar, Pass, Split, Symbol};

use crate::diagnostics;
use crate::outcome::Answer;

/// A pass, as people know it.
#[derive(Clone, Copy)]
pub struct NamedPass {
    pub pass: Pass,
    pub name: &'static str,
    aliases: &'static [&'static str],
    pub title: &'static str,
}

const fn named(
    pass: Pass,
    name: &'static str,
    aliases: &'static [&'static str],
    title: &'static str,
) -> NamedPass {
    NamedPass {
        pass,
        name,
        aliases,
        title,
    }
}

#[rustfmt::skip]
const PASSES: [NamedPass; 8] = [
    named(Pass::FreshStart, "start", &[], "keep the start symbol off right sides"),
    named(Pass::IsolateTerminals, "terminals", &["term"], "give terminals their own rules"),
    named(Pass::Binarize(Split::Suffixes), "binarize", &["bin"], "split long rules"),
    named(Pass::RemoveEpsilon, "epsilon", &["ε", "ϵ", "eps", "del"], "remove ε rules"),
    named(Pass::RemoveUnits, "unit", &[], "remove unit rules"),
    named(Pass::RemoveUnproductive, "unproductive", &[], "remove unproductive symbols"),
    named(Pass::RemoveUnreachable, "unreachable", &[], "remove unreachable symbols"),
    named(Pass::MergeEquivalent, "merge", &[], "merge equivalent nonterminals"),
];

impl NamedPass {
    pub fn of(pass: Pass) -> Self {
        let kind = std::mem::discriminant::<Pass>;
        let known = PASSES.iter().find(|known| kind(&known.pass) == kind(&pass));
        let unknown = named(pass, "other", &[], "simplify");
        known.map_or(unknown, |&known| Self { pass, ..known })
    }
}

#[derive(Args)]
pub struct Order {
    /// The passes to run, separated by commas
    /// [default: start,terminals,binarize,epsilon,unit,unproductive,unreachable,merge]
    #[arg(long = "order", value_name = "PASSES", value_delimiter = ',')]
    #[arg(value_parser = clap::builder::StringValueParser::new().try_map(pass_named))]
    pub passes: Vec<Pass>,
}

fn pass_named(given: String) -> Result<Pass, String> {
    let is_given = |name: &&str| name.eq_ignore_ascii_case(given.trim());
    let mut passes = PASSES.iter();
    let found = passes.find(|known| is_given(&known.name) || known.aliases.iter().any(is_given));
    let names = PASSES.map(|known| known.name);
    (found.map(|known| known.pass)).ok_or_else(|| format!("the passes are {}", list(&names, "and")))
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
