//! What one pass found and changed.

use cnf_compiler::{Grammar, Pass, Symbol};

use super::epsilon;
use super::listing::{Change, Listing, Names, speller};
use super::order::advice;
use super::passes::describe;
use crate::outcome::{Failure, Result};
use crate::text::joined;

/// Rules in a grammar, or unit pairs, that a step may show.
const MOST_SHOWN: usize = 50_000;

pub struct Step {
    pub pass: Pass,
    pub found: Vec<Finding>,
    /// What the pass did beyond its title, in sentences with code between backticks.
    pub notes: Vec<String>,
    /// The start symbol afterwards.
    pub start: String,
    pub changes: Listing,
}

/// A fact about the grammar that a pass was given.
pub struct Finding {
    pub label: &'static str,
    pub members: Members,
}

pub enum Members {
    Names(Vec<String>),
    Pairs(Vec<(String, String)>),
}

impl Finding {
    pub fn count(&self) -> usize {
        match &self.members {
            Members::Names(names) => names.len(),
            Members::Pairs(pairs) => pairs.len(),
        }
    }

    /// In set notation.
    pub fn text(&self) -> String {
        let members = match &self.members {
            Members::Names(names) => names.join(", "),
            Members::Pairs(pairs) => joined(pairs.iter().map(|(a, b)| format!("({a}, {b})")), ", "),
        };
        format!("{{{members}}}")
    }
}

impl Step {
    /// `shown` lists `before`, in the order that the reader has just seen.
    pub fn new(
        pass: Pass,
        before: &Grammar,
        shown: Listing,
        after: &Grammar,
        names: Names,
    ) -> Result<Self> {
        refuse_too_many(before.rule_count().max(after.rule_count()), "rules", pass)?;
        Ok(Self {
            pass,
            found: findings(pass, before, names)?,
            notes: match pass {
                Pass::RemoveEpsilon => epsilon::notes(before, after, names),
                _ => Vec::new(),
            },
            start: speller(after, names)(Symbol::Nonterminal(after.start())),
            changes: shown.changed_to(after, names),
        })
    }

    pub fn heading(&self, index: usize) -> String {
        format!("Step {}: {}", index + 1, describe(self.pass).title)
    }

    pub fn added(&self) -> Listing {
        self.changes.only(&[Change::Added])
    }

    pub fn removed(&self) -> Listing {
        self.changes.only(&[Change::Removed])
    }

    pub fn after(&self) -> Listing {
        self.changes.only(&[Change::Kept, Change::Added])
    }

    /// The listings worth printing, with their labels. None if the pass changed nothing.
    pub fn parts(&self) -> Vec<(&'static str, Listing)> {
        let mut parts = vec![("Removed", self.removed()), ("Added", self.added())];
        parts.retain(|(_, listing)| listing.rule_count() > 0);
        if !parts.is_empty() {
            parts.push(("Grammar", self.after()));
        }
        parts
    }
}

fn findings(pass: Pass, grammar: &Grammar, names: Names) -> Result<Vec<Finding>> {
    let spell = speller(grammar, names);
    let name = |id: u32| spell(Symbol::Nonterminal(id));
    let symbols = |label, ids: Vec<u32>| Finding {
        label,
        members: Members::Names(ids.into_iter().map(name).collect()),
    };
    let both_sides = |label, opposite, ids: Vec<u32>| {
        let all = grammar.nonterminals().into_iter();
        let (inside, outside) = all.partition(|id| ids.binary_search(id).is_ok());
        vec![symbols(label, inside), symbols(opposite, outside)]
    };
    Ok(match pass {
        Pass::RemoveEpsilon => vec![symbols("Nullable", grammar.nullable())],
        Pass::RemoveUnits => {
            let pairs = grammar.unit_pairs().take(MOST_SHOWN + 1);
            let pairs: Vec<_> = pairs.map(|(from, to)| (name(from), name(to))).collect();
            refuse_too_many(pairs.len(), "unit pairs", pass)?;
            vec![Finding {
                label: "Unit pairs",
                members: Members::Pairs(pairs),
            }]
        }
        Pass::RemoveUnproductive => both_sides("Productive", "Unproductive", grammar.productive()),
        Pass::RemoveUnreachable => both_sides("Reachable", "Unreachable", grammar.reachable()),
        _ => Vec::new(),
    })
}

fn refuse_too_many(count: usize, things: &str, pass: Pass) -> Result<()> {
    if count <= MOST_SHOWN {
        return Ok(());
    }
    let name = describe(pass).name;
    Err(Failure::with_help(
        format!("the step `{name}` is past the limit of {MOST_SHOWN} {things} to show"),
        advice(pass).unwrap_or("`cnfc normalize` without `--steps` prints just the result"),
    ))
}
