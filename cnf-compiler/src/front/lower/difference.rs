//! `X - Y`: one subset construction over both sides, written back as right-linear rules.

use super::Role;
use super::builder::Builder;

use crate::base::diagnostic::Diagnostic;
use crate::base::limits::DIFFERENCE_STATES;
use crate::base::sorted;
use crate::base::source::Span;
use crate::base::{Listed, PushAll, TerminalSet};
use crate::grammar::regular::{Cycles, DfaState, Failure, Nfa, determinize};
use crate::grammar::{Grammar, Symbol};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    Written,
    /// `!X`, where `X` names a rule.
    Complement,
    /// `Ws*` less nothing. As an automaton, it has one derivation for each text.
    Skip,
}

pub(super) struct Difference {
    /// The nonterminal that gets the rules.
    pub(super) result: u32,
    pub(super) kept: Symbol,
    pub(super) removed: Symbol,
    pub(super) purpose: Purpose,
    pub(super) span: Span,
}

/// The work allowed for one difference.
const BUDGET: usize = 250 * DIFFERENCE_STATES;

pub(super) fn solve_all(builder: &mut Builder) {
    let differences = std::mem::take(&mut builder.differences);
    if differences.is_empty() {
        return;
    }
    let operands = |d: &Difference| {
        [d.kept, d.removed]
            .into_iter()
            .filter_map(Symbol::nonterminal)
    };
    let mut uses = builder.grammar.uses();
    for difference in &differences {
        uses[difference.result as usize].push_all(operands(difference));
    }
    let mut cycles = Cycles::new(&uses);
    let group = |index: usize| cycles.group[differences[index].result as usize];
    for index in sorted(differences.len(), &|a, b| group(a).cmp(&group(b))) {
        let difference = &differences[index];
        let result = difference.result as usize;
        builder.owner = builder.grammar.owners[result];
        let outcome = match operands(difference)
            .find(|&id| cycles.group[id as usize] == cycles.group[result])
        {
            Some(_) => Err(Refusal::Automaton(Failure::NotRegular(difference.result))),
            None => solve(builder, &cycles, difference),
        };
        builder.grammar.rules[result] = match outcome {
            Ok(body) => vec![body],
            Err(_) if difference.purpose == Purpose::Skip => vec![vec![difference.kept]],
            Err(refusal) => {
                builder
                    .errors
                    .push(explain(&builder.grammar, difference, &refusal));
                // One hopeless difference spends a whole budget, so the rest wait for the next build.
                if matches!(refusal, Refusal::Automaton(Failure::TooLarge)) {
                    return;
                }
                Vec::new()
            }
        };
        cycles.add_group(&builder.grammar);
    }
}

enum Refusal {
    Automaton(Failure),
    NotASet,
}

fn solve(
    builder: &mut Builder,
    cycles: &Cycles,
    difference: &Difference,
) -> Result<Vec<Symbol>, Refusal> {
    let work = &mut 0;
    let build = |kept: Symbol, removed: Symbol, reads_skipped_text: bool, work: &mut usize| {
        let skip = builder
            .skip
            .and_then(Symbol::nonterminal)
            .filter(|_| !reads_skipped_text);
        let mut nfa = Nfa::new(&builder.grammar, cycles, skip, BUDGET);
        let ends = [nfa.add(kept, work)?, nfa.add(removed, work)?];
        Ok((nfa, ends))
    };
    let Difference {
        kept,
        removed,
        purpose,
        ..
    } = *difference;
    if purpose == Purpose::Complement {
        let (nfa, ends) = build(removed, kept, false, work).map_err(|_| Refusal::NotASet)?;
        let not_single = determinize(&nfa, ends, work).map_err(|_| Refusal::NotASet)?;
        if not_single.iter().any(|state| state.is_final) {
            return Err(Refusal::NotASet);
        }
    }
    let (mut nfa, mut ends) = build(kept, removed, false, work).map_err(Refusal::Automaton)?;
    // Where text is skipped only in front, it stays outside, and so out of the leaf's span.
    let mut skip_in_front = purpose == Purpose::Written && nfa.skips_at_all();
    if skip_in_front && nfa.skips_inside() {
        (nfa, ends) = build(kept, removed, true, work).map_err(Refusal::Automaton)?;
        skip_in_front = false;
    }
    let states = determinize(&nfa, ends, work).map_err(Refusal::Automaton)?;
    let leaf = write_rules(builder, states);
    Ok(builder
        .skip
        .filter(|_| skip_in_front)
        .into_iter()
        .chain([leaf])
        .listed())
}

fn write_rules(builder: &mut Builder, states: Vec<DfaState>) -> Symbol {
    // A state with no way on needs no nonterminal. The first has one regardless, to be the leaf.
    let symbol = |(index, state): (usize, &DfaState)| {
        let role = if index == 0 {
            Role::Difference
        } else {
            Role::Helper
        };
        (index == 0 || !state.moves.is_empty()).then(|| builder.add(role, Vec::new()))
    };
    let symbols: Vec<Option<u32>> = states.iter().enumerate().map(symbol).listed();
    let first = symbols[0].unwrap_or_default();
    for (state, symbol) in states.into_iter().zip(&symbols) {
        let Some(symbol) = *symbol else { continue };
        let body = |(set, target): (TerminalSet, u32)| {
            let rest = symbols[target as usize].map(Symbol::Nonterminal);
            std::iter::once(builder.terminal(set)).chain(rest).listed()
        };
        let bodies = state
            .moves
            .into_iter()
            .map(body)
            .chain(state.is_final.then(Vec::new))
            .listed();
        builder.grammar.rules[symbol as usize] = bodies;
    }
    Symbol::Nonterminal(first)
}

fn explain(grammar: &Grammar, difference: &Difference, refusal: &Refusal) -> Diagnostic {
    let owner = |id: u32| grammar.name(grammar.owners[id as usize]);
    let (message, help) = match *refusal {
        Refusal::NotASet => (
            "`!` needs a set of single characters".to_owned(),
            "to leave out longer text, write `X - Y`",
        ),
        Refusal::Automaton(Failure::NotRegular(id)) => (
            format!(
                "both sides of `-` must be regular, but `{}` nests inside itself",
                owner(id)
            ),
            "a side may recurse on the left or on the right only; for a minus sign, write `'-'`",
        ),
        Refusal::Automaton(Failure::TooLarge) => (
            format!(
                "this `-` in `{}` is too large: its automaton is past the limit of {DIFFERENCE_STATES} states, or takes as long to build",
                owner(difference.result)
            ),
            "use smaller repetition counts on both sides, or write the rule without `-`",
        ),
    };
    Diagnostic::error(difference.span, message).with_help(help)
}
