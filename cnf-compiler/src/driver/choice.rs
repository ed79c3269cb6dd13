//! Picks the fastest engine that can be built within a budget of work, and says why.

use cnf_runtime::Engine;
use cnf_runtime::format;

use crate::base::Listed;
use crate::encode;
use crate::engines::automaton::{self, Automaton, Network, Obstacle, Refusal, Unbuilt};
use crate::grammar::{Grammar, Indexed};

/// The budget grows with the CNF, so that a small hopeless grammar fails fast.
const BASE_BUDGET: usize = 400_000;
const BUDGET_PER_RULE: usize = 20_000;
const MOST_BUDGET: usize = 8_000_000;
/// Counts and literals make a network much larger than the CNF suggests, so this one is flat.
const NETWORK_BUDGET: usize = 12_000_000;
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
    if let Some(marked) = plain.with_markers()
        && let Ok(marked_cnf) = marked.normalize()
        && let Ok(choice) = fastest(&marked, &Indexed::new(&marked_cnf), demand)
    {
        return Ok(choice);
    }
    // Names are not worth a failed build. Without markers, errors list terminals in their place.
    fastest(plain, cnf, demand)
}

fn fastest(plain: &Grammar, cnf: &Indexed<'_>, demand: Option<Engine>) -> Result<Choice, Unmet> {
    let reason = match demand {
        Some(Engine::Cyk) => "it was asked for".to_owned(),
        Some(engine) => {
            return match determinize(plain, cnf, engine != Engine::Dfa, DEMANDED_BUDGET) {
                Ok(automaton) => Ok(adopt(automaton, plain)),
                Err(refusal) => Err(explain(plain, &refusal)),
            };
        }
        None => {
            let budget = BASE_BUDGET + BUDGET_PER_RULE * cnf.grammar.rule_count();
            let refusal = match determinize(plain, cnf, true, budget.min(MOST_BUDGET)) {
                Ok(automaton) => return Ok(adopt(automaton, plain)),
                Err(refusal) => refusal,
            };
            let mut reason = explain(plain, &refusal).reason;
            if refusal.obstacle == Obstacle::TooLarge {
                reason += "; `engine = \"pda\"` searches longer, and may find one";
            }
            reason
        }
    };
    Ok(Choice {
        engine: Engine::Cyk,
        tables: encode::cyk::write(cnf),
        automaton: None,
        reason,
    })
}

/// Tries each way to read the grammar as a stack machine, the most promising first.
fn determinize(
    plain: &Grammar,
    cnf: &Indexed<'_>,
    may_push: bool,
    mut budget: usize,
) -> Result<Automaton, Refusal> {
    let from_cnf = |cnf: &Indexed<'_>, budget| Automaton::from_cnf(cnf, may_push, budget);
    let refusal = match Network::new(plain, budget.max(NETWORK_BUDGET)) {
        Ok(network) => match Automaton::from_network(&network, may_push, budget) {
            Ok(found) => {
                // Left corners sometimes show that rules only seem to nest.
                if found.stack_symbols > 0
                    && let Ok(
                        dfa @ Automaton {
                            stack_symbols: 0, ..
                        },
                    ) = from_cnf(cnf, budget / 16)
                {
                    return Ok(dfa);
                }
                return Ok(found);
            }
            Err(refusal) => {
                // The other machines mostly need still more states.
                if refusal.obstacle == Obstacle::TooLarge && budget < DEMANDED_BUDGET {
                    budget /= 4;
                }
                Some(refusal)
            }
        },
        Err(Unbuilt::TooLarge(rule)) => Some(Refusal {
            obstacle: Obstacle::TooLarge,
            culprits: vec![rule],
        }),
        Err(Unbuilt::HiddenLeftRecursion) => None,
    };
    if plain.rule_count() <= MOST_FLATTENED
        && let Some(Ok(flat)) = automaton::flatten(plain, budget / 16).map(|flat| flat.normalize())
        && let Ok(found) = from_cnf(&Indexed::new(&flat), budget / 2)
    {
        return Ok(found);
    }
    from_cnf(cnf, budget).map_err(|last| refusal.unwrap_or(last))
}

fn adopt(mut automaton: Automaton, grammar: &Grammar) -> Choice {
    automaton.merge_classes();
    let states = automaton.vertices.len();
    let (engine, reason) = if automaton.stack_symbols == 0 {
        (
            Engine::Dfa,
            format!("nothing nests, so {states} states are enough"),
        )
    } else {
        let reason = format!(
            "rules nest, but all readings agree on what is open, so {states} states and a stack are enough"
        );
        (Engine::Pda, reason)
    };
    let table = automaton::table::build(&automaton, grammar);
    Choice {
        engine,
        tables: encode::bytes::<format::automaton::Automaton<'_>>(&table),
        automaton: Some(automaton),
        reason,
    }
}

fn explain(grammar: &Grammar, refusal: &Refusal) -> Unmet {
    let mut rules = Vec::new();
    for &rule in &refusal.culprits {
        if rules.len() < NAMED && !rules.contains(&rule) {
            rules.push(rule);
        }
    }
    if rules.is_empty() {
        rules.push(grammar.owners[grammar.start as usize]);
    }
    rules.sort_unstable();
    let names: Vec<String> = rules
        .iter()
        .map(|&rule| format!("`{}`", grammar.name(rule)))
        .listed();
    let names = names.join(", ");
    let reason = match refusal.obstacle {
        Obstacle::NeedsStack => format!("the nesting in {names} has no bound, so it needs a stack"),
        Obstacle::NoCut => format!(
            "as {names} nest{} deeper, the readings of one input keep disagreeing on what is open",
            if rules.len() == 1 { "s" } else { "" }
        ),
        Obstacle::TooLarge => format!("the search for an automaton ran out of budget in {names}"),
    };
    Unmet {
        rule: rules[0],
        reason,
    }
}
