//! One character or word for each class that neither grammar tells apart.

use std::collections::{BTreeSet, HashSet};

use cnf_compiler::front::syntax::ExprKind;
use cnf_compiler::grammar::spellings;

use super::{Budget, Spent};
use crate::cnf_rules::CnfRules;
use crate::terminals::{Pattern, Unit};

pub struct Class {
    pub token: String,
    /// In each grammar, the nonterminals that derive the token.
    pub heads: [Vec<u32>; 2],
}

pub fn joint(rules: &[CnfRules; 2], unit: Unit, budget: &mut Budget) -> Result<Vec<Class>, Spent> {
    let patterns: Vec<&Pattern> = rules.iter().flat_map(|one| one.patterns.values()).collect();
    let candidates = match unit {
        Unit::Character => characters(&patterns),
        Unit::Word => words(&patterns),
    };
    let mut seen = HashSet::from([[Vec::new(), Vec::new()]]);
    let mut classes = Vec::new();
    for token in candidates {
        let heads = rules.each_ref().map(|one| one.deriving(&token));
        budget.work += patterns.len();
        if seen.insert(heads.clone()) {
            budget.store(heads[0].len() + heads[1].len());
            classes.push(Class { token, heads });
        }
        budget.check()?;
    }
    Ok(classes)
}

/// The first character of every run, after those that are easiest to read.
fn characters(patterns: &[&Pattern]) -> Vec<String> {
    let mut starts = BTreeSet::new();
    for pattern in patterns {
        if let Pattern::Characters(set) = pattern {
            starts.extend((set.ranges().iter()).flat_map(|&(first, last)| [first, last + 1]));
        }
    }
    let readable = ('a'..='z')
        .chain('0'..='9')
        .chain('!'..='~')
        .chain([' ', 'é']);
    let starts = starts.into_iter().filter_map(char::from_u32);
    readable.chain(starts).map(String::from).collect()
}

/// Every exact word, another spelling of each that ignores case, and a word that is in neither.
fn words(patterns: &[&Pattern]) -> Vec<String> {
    let (mut exact, mut caseless) = (BTreeSet::new(), BTreeSet::new());
    for pattern in patterns {
        if let Pattern::Words(expr) = pattern {
            expr.walk(&mut |expr| {
                if let ExprKind::Literal { text, ignore_case } = &expr.kind {
                    let known = if *ignore_case {
                        &mut caseless
                    } else {
                        &mut exact
                    };
                    known.insert(text.clone());
                }
            });
        }
    }
    let other_spelling = |word: &String| spellings(word).find(|spelling| !exact.contains(spelling));
    let mut unknown = String::from("other");
    while exact.contains(&unknown) || caseless.contains(&unknown) {
        unknown.push('_');
    }
    let others = caseless.iter().filter_map(other_spelling);
    (exact.iter().cloned().chain(others).chain([unknown])).collect()
}
