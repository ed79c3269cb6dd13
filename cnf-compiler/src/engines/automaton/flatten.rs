//! Rewrites each group of mutually recursive rules as minimal automata that call each other.
//!
//! The [network](super::network) does this too, and better. But here the result is a grammar,
//! whose CNF can be searched, which is the only way for some rules with hidden left recursion.

use crate::base::components;
use crate::base::{Listed, PushAll, TerminalSet};
use crate::grammar::regular::{Cycles, DfaState, Nfa};
use crate::grammar::{Body, Grammar, Symbol};

/// An equivalent grammar, or `None` if no group nests or the budget runs out.
pub(crate) fn flatten(grammar: &Grammar, budget: usize) -> Option<Grammar> {
    let mut grammar = grammar.clone();
    grammar.remove_useless();
    let groups = components(&grammar.uses()).of;
    let nests = nesting_groups(&grammar, &groups);
    let members: Vec<usize> = (0..groups.len())
        .filter(|&id| nests[groups[id] as usize])
        .listed();
    if members.len() < 2 {
        return None;
    }

    // In `inner`, every symbol that is not to be inlined is a terminal, numbered by its code.
    let mut inner = Grammar {
        rules: vec![Vec::new(); groups.len()],
        ..grammar.clone()
    };
    let codes = 0..2 * groups.len().max(grammar.terminals.len()) as u32;
    inner.terminals = codes
        .map(|code| TerminalSet::from_ranges(vec![(code, code)]))
        .listed();
    for &head in &members {
        inner.rules[head] = std::mem::take(&mut grammar.rules[head]);
        make_opaque(&mut inner.rules[head], &|symbol, place, length| {
            symbol
                .nonterminal()
                .is_none_or(|id| groups[id as usize] != groups[head])
                || (0 < place && place + 1 < length)
        });
    }
    let rest = components(&inner.uses()).of;
    let still_nests = nesting_groups(&inner, &rest);
    for &head in members
        .iter()
        .filter(|&&head| still_nests[rest[head] as usize])
    {
        make_opaque(&mut inner.rules[head], &|symbol, place, _| {
            place > 0
                && symbol
                    .nonterminal()
                    .is_some_and(|id| rest[id as usize] == rest[head])
        });
    }

    replace_by_automata(&mut inner, budget)?;

    grammar.rules.resize(inner.rules.len(), Vec::new());
    for (bodies, restored) in inner.rules.iter().zip(&mut grammar.rules) {
        for body in bodies {
            let [Symbol::Terminal(set), ref next @ ..] = body[..] else {
                restored.push(body.clone());
                continue;
            };
            restored.push_all(
                inner
                    .terminal(set)
                    .members()
                    .into_iter()
                    .map(|code| [&[Symbol::from_code(code)], next].concat()),
            );
        }
    }
    Some(Grammar {
        names: inner.names,
        owners: inner.owners,
        ..grammar
    })
}

/// For each group, whether it recurses otherwise than only on the left or only on the right.
fn nesting_groups(grammar: &Grammar, groups: &[u32]) -> Vec<bool> {
    let (mut after_first, mut before_last) = (vec![false; groups.len()], vec![false; groups.len()]);
    for (bodies, &group) in grammar.rules.iter().zip(groups) {
        for body in bodies {
            for (place, symbol) in body.iter().enumerate() {
                if symbol
                    .nonterminal()
                    .is_some_and(|id| groups[id as usize] == group)
                {
                    after_first[group as usize] |= place > 0;
                    before_last[group as usize] |= place + 1 < body.len();
                }
            }
        }
    }
    (0..groups.len())
        .map(|group| after_first[group] && before_last[group])
        .listed()
}

/// `is_opaque` gets a symbol, its place, and the length of its body.
fn make_opaque(bodies: &mut [Body], is_opaque: &dyn Fn(Symbol, usize, usize) -> bool) {
    for body in bodies {
        for place in 0..body.len() {
            if is_opaque(body[place], place, body.len()) {
                body[place] = Symbol::Terminal(body[place].code());
            }
        }
    }
}

/// From the innermost rules out, so that each inlines automata that are already minimal.
fn replace_by_automata(inner: &mut Grammar, budget: usize) -> Option<()> {
    let mut cycles = Cycles::new(&inner.uses());
    let mut work = 0;
    for group in 0..inner.rules.len() {
        let mut automata = Vec::new();
        for &head in cycles.members[group]
            .iter()
            .filter(|&&head| !inner.rules[head as usize].is_empty())
        {
            let nfa = Nfa::new(inner, &cycles, None, budget);
            automata.push((head, nfa.into_dfa(head, &mut work).ok()?));
        }
        for (head, states) in automata {
            write_rules(inner, head, states);
            cycles.add_group(inner);
        }
    }
    Some(())
}

fn write_rules(inner: &mut Grammar, head: u32, states: Vec<DfaState>) {
    let first = inner.rules.len() as u32;
    inner.rules[head as usize] = vec![vec![Symbol::Nonterminal(first)]];
    for state in states {
        let mut bodies = if state.is_final {
            vec![Vec::new()]
        } else {
            Vec::new()
        };
        for (set, target) in state.moves {
            bodies.push(vec![
                Symbol::Terminal(inner.terminals.len() as u32),
                Symbol::Nonterminal(first + target),
            ]);
            inner.terminals.push(set);
        }
        // These names are never printed.
        inner.add("".into(), head, bodies);
    }
}
