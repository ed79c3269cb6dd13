//! Decides which rules make up each name, when several documents have some.

use std::collections::HashMap;

use super::Origin;
use super::names::Names;
use super::prose::sole_prose;
use super::shape::shape;
use crate::base::source::SourceId;
use crate::front::syntax::{Document, Rule, RuleKind};

/// The rules that one document has for one name. Never empty.
struct Group {
    rules: Vec<Rule>,
    is_abnf: bool,
}

/// Gives each name's one rule, with its names still unbound, in the order written.
pub(super) fn join(documents: Vec<Document>) -> (Vec<(Rule, Origin)>, Names) {
    let (mut names, mut candidates) = (Names::default(), Vec::new());
    let mut core = Vec::new();
    for document in documents {
        let (built_in, written): (Vec<_>, _) =
            (document.rules.into_iter()).partition(|rule| rule.kind == RuleKind::BuiltIn);
        let groups = group_by_name(written, document.ignores_case);
        add(groups, document.ignores_case, &mut names, &mut candidates);
        core.extend(built_in);
    }
    // A core rule has a scope of its own, and stands here only as the base of an `=/`.
    core.retain(|rule| names.find(&rule.name, true).is_some());
    add(group_by_name(core, true), true, &mut names, &mut candidates);
    (candidates.into_iter().map(choose).collect(), names)
}

fn group_by_name(rules: Vec<Rule>, ignores_case: bool) -> Vec<Group> {
    let mut numbers = HashMap::new();
    let mut groups: Vec<Group> = Vec::new();
    for rule in rules {
        let mut key = rule.name.clone();
        if ignores_case {
            key.make_ascii_lowercase();
        }
        let number = *numbers.entry(key).or_insert(groups.len());
        match groups.get_mut(number) {
            Some(group) => group.rules.push(rule),
            None => groups.push(Group {
                rules: vec![rule],
                is_abnf: ignores_case,
            }),
        }
    }
    groups
}

/// Files one document's groups under the names of earlier documents, or under new ones.
fn add(groups: Vec<Group>, ignores_case: bool, names: &mut Names, all: &mut Vec<Vec<Group>>) {
    // Names that differ within a document stay apart, and an exact match has first claim.
    let mut claimed = vec![false; all.len()];
    let mut matches = Vec::new();
    for group in &groups {
        let exact = names.find_exact(&group.rules[0].name);
        if let Some(number) = exact {
            claimed[number] = true;
        }
        matches.push(exact);
    }
    for (group, found) in groups.iter().zip(&mut matches) {
        if found.is_none() {
            let similar = names.find(&group.rules[0].name, ignores_case);
            *found = similar.filter(|&number| !std::mem::replace(&mut claimed[number], true));
        }
    }
    for (group, earlier) in groups.into_iter().zip(matches) {
        let number = earlier.unwrap_or_else(|| {
            all.push(Vec::new());
            all.len() - 1
        });
        names.insert(&group.rules[0].name, ignores_case, number);
        all[number].push(group);
    }
}

/// How strongly a rule claims its name. Only the strongest rules stay, with any extensions.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Claim {
    Extension,
    BuiltIn,
    Prose,
    File,
    Inline,
}

fn claim(rule: &Rule) -> Claim {
    match rule.kind {
        RuleKind::Extension => Claim::Extension,
        RuleKind::BuiltIn => Claim::BuiltIn,
        _ if rule.span.source == SourceId::Inline => Claim::Inline,
        _ if sole_prose(&rule.alternatives).is_some() => Claim::Prose,
        _ => Claim::File,
    }
}

fn choose(groups: Vec<Group>) -> (Rule, Origin) {
    let rules = groups.iter().flat_map(|group| &group.rules);
    let strongest = rules.map(claim).max();
    let strongest = strongest.expect("a name has at least one rule");
    let (mut bases, mut extensions) = (Vec::<Rule>::new(), Vec::new());
    let mut second = None;
    for group in groups {
        let name = group.rules[0].name.clone();
        let mut shapes = HashMap::new();
        let may_repeat = group.is_abnf && group.rules.len() > 1;
        for rule in group.rules {
            if claim(&rule) == strongest {
                if may_repeat
                    && strongest != Claim::Extension
                    && shapes.insert(shape(&rule.alternatives), 0usize).is_some()
                {
                    continue;
                }
                // Only ABNF has another sign for adding alternatives.
                if let Some(first) = bases.first()
                    && (group.is_abnf || first.span.source != rule.span.source)
                {
                    second = second.or(Some(rule.span));
                }
                let name = name.clone();
                bases.push(Rule { name, ..rule });
            } else if claim(&rule) == Claim::Extension && strongest != Claim::Inline {
                extensions.push(rule);
            }
        }
    }
    let origin = match strongest {
        Claim::Extension => Origin::ExtensionOnly,
        Claim::File => second.map_or(Origin::Written, Origin::Twice),
        _ => Origin::Written,
    };
    if matches!(strongest, Claim::BuiltIn | Claim::Prose) {
        // Each ABNF file brings its own core rules, and may have its own words for a rule.
        bases.truncate(1);
    }
    let mut joined = Rule::new(&bases[0].name, bases[0].span, Vec::new(), RuleKind::Plain);
    for rule in bases.into_iter().chain(extensions) {
        (joined.attributes).absorb(rule.attributes, joined.alternatives.len());
        joined.alternatives.extend(rule.alternatives);
    }
    (joined, origin)
}
