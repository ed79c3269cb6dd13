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

/// Gives each name's one rule, with its names still unbound, in the order written. The names lead
/// to numbers from `first` on.
pub(super) fn join(documents: Vec<Document>, first: usize) -> (Vec<(Rule, Origin)>, Names) {
    let (mut names, mut all, mut core) = (Names::default(), Vec::new(), Vec::new());
    // The numbers before `first` are those of earlier scopes, and stay empty here.
    all.resize_with(first, Vec::new);
    for document in documents {
        let (built_in, written): (Vec<_>, _) =
            (document.rules.into_iter()).partition(|rule| rule.kind == RuleKind::BuiltIn);
        add(written, document.ignores_case, &mut names, &mut all);
        core.extend(built_in);
    }
    // A core rule has a scope of its own, and stands here only as the base of an `=/`.
    core.retain(|rule| names.find(&rule.name, true).is_some());
    add(core, true, &mut names, &mut all);
    (all.drain(first..).map(choose).collect(), names)
}

/// Files one document's rules under the names of earlier documents, or under new ones.
fn add(rules: Vec<Rule>, is_abnf: bool, names: &mut Names, all: &mut Vec<Vec<Group>>) {
    let (mut numbers, mut groups) = (HashMap::new(), Vec::<Vec<Rule>>::new());
    for rule in rules {
        let mut key = rule.name.clone();
        if is_abnf {
            key.make_ascii_lowercase();
        }
        let number = *numbers.entry(key).or_insert(groups.len());
        groups.resize_with(numbers.len(), Vec::new);
        groups[number].push(rule);
    }
    // Names that differ within a document stay apart, and an exact match has first claim.
    let mut claimed = vec![false; all.len()];
    for number in groups.iter().filter_map(|it| names.find_exact(&it[0].name)) {
        claimed[number] = true;
    }
    let earlier = Vec::from_iter(groups.iter().map(|rules| {
        let found = names.find(&rules[0].name, is_abnf)?;
        let is_free = !std::mem::replace(&mut claimed[found], true);
        names
            .find_exact(&rules[0].name)
            .or(is_free.then_some(found))
    }));
    for (rules, earlier) in groups.into_iter().zip(earlier) {
        let number = earlier.unwrap_or(all.len());
        all.resize_with(all.len().max(number + 1), Vec::new);
        names.insert(&rules[0].name, is_abnf, number);
        all[number].push(Group { rules, is_abnf });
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
