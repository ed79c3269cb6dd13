//! ANTLR's files name no start rule, since the caller picks one. This finds the one that is meant.

use std::collections::HashMap;

use super::parser::is_token_name;
use crate::base::diagnostic::{Diagnostic, doubt, fault, list};
use crate::base::reach;
use crate::base::source::Span;
use crate::syntax::{ExprKind, Rule};

/// Prefers a rule that holds `EOF` and that no other rule uses. Where several qualify, it takes the
/// first and warns. `grammar` is the place of the grammar's name.
pub(super) fn choose(
    rules: &[Rule],
    grammar: Span,
    findings: &mut Vec<Diagnostic>,
) -> Option<(String, Span)> {
    let rules: Vec<&Rule> = (rules.iter().filter(|rule| !is_token_name(&rule.name))).collect();
    let candidates = candidates(&rules);
    let Some(&first) = candidates.first() else {
        let help = "name the parser grammar, which finds its lexer itself; \
                    or write the other rules inline, and set `start`";
        findings.push(fault(grammar, "this grammar has no parser rule", help));
        return None;
    };
    let Rule { name, span, .. } = rules[first];
    if candidates.len() > 1 {
        let others: Vec<&str> = candidates[1..].iter().map(|&id| &*rules[id].name).collect();
        let others = list(&others, "or");
        let message = format!("`{name}` is taken as the start rule, but {others} could be meant");
        let help = format!("say which, as in `start = \"{name}\"`");
        findings.push(doubt(*span, &message, &help));
    }
    Some((name.clone(), *span))
}

fn candidates(rules: &[&Rule]) -> Vec<usize> {
    let ids: HashMap<&str, usize> = (rules.iter().map(|rule| &*rule.name).zip(0..)).collect();
    let mut uses = vec![Vec::new(); rules.len()];
    let mut users = vec![Vec::new(); rules.len()];
    let mut holds_end = vec![false; rules.len()];
    for (id, rule) in rules.iter().enumerate() {
        rule.walk(&mut |expr| {
            holds_end[id] |= matches!(expr.kind, ExprKind::End);
            if let ExprKind::Name(name) = &expr.kind
                && let Some(&used) = ids.get(&**name).filter(|&&used| used != id)
            {
                uses[id].push(used as u32);
                users[used].push(id as u32);
            }
        });
    }
    let all = 0..rules.len();
    let holders = all.clone().filter(|&id| holds_end[id]);
    let leads_to_end = reach(&users, holders.map(|id| id as u32));
    // The first rule may be the start even though the rules beneath it use it again.
    let beneath_first = reach(&uses, all.clone().take(1).map(|id| id as u32));
    let is_top = |id: usize| {
        users[id].is_empty()
            || id == 0 && users[id].iter().all(|&user| beneath_first[user as usize])
    };
    let tests: [&dyn Fn(usize) -> bool; 4] = [
        &|id| is_top(id) && holds_end[id],
        &|id| is_top(id) && leads_to_end[id],
        &|id| holds_end[id],
        &|id| is_top(id) || id == 0 && !all.clone().any(is_top),
    ];
    let passing = tests.map(|test| all.clone().filter(|&id| test(id)).collect::<Vec<_>>());
    (passing.into_iter().find(|ids| !ids.is_empty())).unwrap_or_default()
}
