//! One text for each class of terminals that neither grammar tells apart.

use std::collections::{BTreeSet, HashSet};

use cnf_compiler::grammar::spellings;
use cnf_compiler::{Grammar, Symbol, TerminalSet};

use super::{Comparison, MOST_STEPS};
use crate::terminals::{Unit, numbers};

pub struct Class {
    pub text: Vec<u8>,
    /// What each grammar reads the text as. That is one terminal, unless their lexers differ.
    pub terminals: [Vec<u32>; 2],
}

/// The grammars must have the same unit. An error is what the comparison ends in.
pub fn joint(grammars: [&Grammar; 2]) -> Result<Vec<Class>, Comparison> {
    let sets = grammars.map(sets_in_rules);
    let candidates = match grammars[0].unit() {
        Unit::Character | Unit::Byte => range_starts(grammars[0], &sets.concat()),
        Unit::Word => with_other_words(vocabulary(grammars, &sets)?),
        Unit::Token => with_other_spellings(vocabulary(grammars, &sets)?),
    };
    if candidates
        .len()
        .saturating_mul(sets[0].len() + sets[1].len())
        > MOST_STEPS
    {
        return Err(Comparison::GaveUp { agreed: 0 });
    }
    let mut seen = HashSet::new();
    let mut classes = Vec::new();
    for text in candidates {
        let terminals = grammars.map(|grammar| numbers(grammar, &text));
        let memberships = [0, 1].map(|side| {
            let holding = |&terminal: &u32| {
                let sets = &sets[side];
                Vec::from_iter((0..sets.len()).filter(|&set| sets[set].contains(terminal)))
            };
            Vec::from_iter(terminals[side].iter().map(holding))
        });
        if seen.insert(memberships) {
            classes.push(Class { text, terminals });
        }
    }
    Ok(classes)
}

fn sets_in_rules(grammar: &Grammar) -> Vec<&TerminalSet> {
    let mut ids = BTreeSet::new();
    for head in grammar.nonterminals() {
        for symbol in grammar.alternatives(head).flatten() {
            if let Symbol::Terminal(id) = *symbol {
                ids.insert(id);
            }
        }
    }
    ids.into_iter().map(|id| grammar.terminal(id)).collect()
}

/// The first member of each range and of each gap, after the terminals that are easiest to read.
fn range_starts(grammar: &Grammar, sets: &[&TerminalSet]) -> Vec<Vec<u8>> {
    let ranges = sets.iter().flat_map(|set| set.ranges());
    let starts: BTreeSet<u32> = ranges
        .flat_map(|&(first, last)| [first, last + 1])
        .collect();
    let readable = ('a'..='z')
        .chain('0'..='9')
        .chain('!'..='~')
        .chain([' ', 'é']);
    (readable.map(u32::from).chain(starts))
        .filter(|&number| sets.iter().any(|set| set.contains(number)))
        .map(|number| grammar.text_of(number))
        .collect()
}

/// A text for each word or token of either grammar, and whether it stands for other texts too.
fn vocabulary(
    grammars: [&Grammar; 2],
    sets: &[Vec<&TerminalSet>; 2],
) -> Result<BTreeSet<(bool, Vec<u8>)>, Comparison> {
    let mut texts = BTreeSet::new();
    for (grammar, sets) in grammars.into_iter().zip(sets) {
        // A word that no set holds still matters, as an exception to `_` or to a caseless word.
        // Those have higher numbers than their exceptions.
        let ends = sets.iter().filter_map(|set| set.ranges().last());
        let count = ends.map(|range| range.1 + 1).max().unwrap_or(0);
        for id in 0..count {
            let text = grammar.text_of(id);
            let is_used = || sets.iter().any(|set| set.contains(id));
            if !text.is_empty() && numbers(grammar, &text) != [id] && is_used() {
                return Err(Comparison::DependsOnContext { text });
            }
            texts.insert((!grammar.has_one_text(id), text));
        }
    }
    Ok(texts)
}

/// The exact texts, and for each of the others a spelling that is not among those.
fn with_other_spellings(vocabulary: BTreeSet<(bool, Vec<u8>)>) -> Vec<Vec<u8>> {
    let mut texts = Vec::new();
    let mut exact = HashSet::new();
    for (stands_for_others, text) in vocabulary {
        if !stands_for_others {
            exact.insert(text.clone());
            texts.push(text);
            continue;
        }
        let word = String::from_utf8_lossy(&text).into_owned();
        let free = spellings(&word).find(|spelling| !exact.contains(spelling.as_bytes()));
        texts.push(text);
        texts.extend(free.map(String::into_bytes));
    }
    texts
}

/// Also a word that neither grammar names.
fn with_other_words(vocabulary: BTreeSet<(bool, Vec<u8>)>) -> Vec<Vec<u8>> {
    let mut texts = with_other_spellings(vocabulary);
    let mut unknown = b"other".to_vec();
    while texts.iter().any(|text| text.eq_ignore_ascii_case(&unknown)) {
        unknown.push(b'_');
    }
    texts.push(unknown);
    texts
}
