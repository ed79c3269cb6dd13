//! Picks the fastest engine that can be built within a budget of work, and says why.

use cnf_runtime::Engine;
use cnf_runtime::format::{self, SymbolId};

use crate::encode;
use crate::engines::automaton::{self, Automaton, Obstacle, Refusal, SMALL};
use crate::grammar::Grammar;
use crate::grammar::Indexed;

/// The budget grows with the CNF, so that a small hopeless grammar fails fast.
const BASE_BUDGET: usize = 400_000;
const BUDGET_PER_RULE: usize = 20_000;
const MOST_BUDGET: usize = 8_000_000;
/// For a user who asked for an automaton, and so will wait for one.
const DEMANDED_BUDGET: usize = 60_000_000;
/// A grammar with more rules is not flattened.
const MOST_FLATTENED: usize = 3_000;
/// Rules that a reason names.
const NAMED: usize = 4;

pub(crate) struct Choice {
    pub(crate) engine: Engine,
    pub(crate) tables: Vec<u8>,
    pub(crate) automaton: Option<Automaton>,
    pub(crate) reason: String,
}

/// A demanded automaton that cannot be built.
pub(crate) struct Unmet {
    /// The first written rule to blame.
    pub(crate) rule: u32,
    pub(crate) reason: String,
}

/// `cnf` is the normal form of `plain`.
pub(crate) fn choose(
    plain: &Grammar,
    cnf: &Indexed<'_>,
    demand: Option<Engine>,
) -> Result<Choice, Unmet> {
    let cyk = |reason| Choice {
        engine: Engine::Cyk,
        tables: encode::cyk::write(cnf),
        automaton: None,
        reason,
    };
    match demand {
        Some(Engine::Cyk) => Ok(cyk("it was asked for".to_owned())),
        Some(engine) => determinize(plain, cnf, engine != Engine::Dfa, DEMANDED_BUDGET),
        None => {
            let budget =
                (BASE_BUDGET + BUDGET_PER_RULE * cnf.grammar.rule_count()).min(MOST_BUDGET);
            Ok(determinize(plain, cnf, true, budget).unwrap_or_else(|unmet| cyk(unmet.reason)))
        }
    }
}

/// Tries the flattened grammar and the grammar as written, since either may be the one that works.
fn determinize(
    plain: &Grammar,
    cnf: &Indexed<'_>,
    may_push: bool,
    budget: usize,
) -> Result<Choice, Unmet> {
    let flattened = (plain.rule_count() <= MOST_FLATTENED)
        .then(|| automaton::flatten(plain, budget / 16)?.normalize().ok())
        .flatten();
    let flat_cnf = flattened.as_ref().map(Indexed::new);
    let flat = flat_cnf
        .as_ref()
        .and_then(|flat| Some((automaton::build(flat, may_push, budget / 2).ok()?, flat)));
    let size = |built: &Automaton| (built.stack_symbols > 0, built.vertices.len());
    let (built, source) = match flat {
        Some(flat) if flat.0.vertices.len() <= SMALL => flat,
        Some(flat) => match automaton::build(cnf, may_push, budget / 2) {
            Ok(built) if size(&built) < size(&flat.0) => (built, cnf),
            _ => flat,
        },
        None => (
            automaton::build(cnf, may_push, budget).map_err(|refusal| explain(cnf, &refusal))?,
            cnf,
        ),
    };
    let (engine, reason) = match size(&built) {
        (false, states) => (
            Engine::Dfa,
            format!("nothing nests, so {states} states are enough"),
        ),
        (true, states) => (
            Engine::Pda,
            format!(
                "rules nest, but all readings agree on what is open, so {states} states and a stack are enough"
            ),
        ),
    };
    let table = automaton::table::build(&built, source.grammar, &source.classes);
    Ok(Choice {
        engine,
        tables: encode::bytes::<format::automaton::Automaton<'_>>(&table),
        automaton: Some(built),
        reason,
    })
}

fn explain(cnf: &Indexed<'_>, refusal: &Refusal) -> Unmet {
    let grammar = cnf.grammar;
    let symbols = &refusal.culprits;
    let mut rules = Vec::new();
    for &symbol in if symbols.is_empty() {
        &[SymbolId(0)]
    } else {
        &symbols[..]
    } {
        let rule = grammar.owners[cnf.originals[symbol] as usize];
        if rules.len() < NAMED && !rules.contains(&rule) {
            rules.push(rule);
        }
    }
    rules.sort_unstable();
    let names = rules
        .iter()
        .map(|&rule| format!("`{}`", grammar.name(rule)))
        .collect::<Vec<_>>()
        .join(", ");
    let reason = match refusal.obstacle {
        Obstacle::NeedsStack => {
            format!("the nesting in {names} has no bound, so it needs a stack")
        }
        Obstacle::NoCut => format!(
            "the same input can leave different depths of {names} open, so one stack cannot follow it"
        ),
        Obstacle::TooLarge => format!("the automaton outgrew its work budget, in {names}"),
    };
    Unmet {
        rule: rules[0],
        reason,
    }
}
