//! Rules, spelled and grouped by name, for every format to lay out in its own way.

use std::collections::{BTreeMap, HashMap, HashSet};

use cnf_compiler::{Grammar, Symbol};

use crate::text::{bracketed, joined};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Names {
    AsWritten,
    /// As written, but `<noun phrase>` for a name with spaces.
    Bracketed,
    /// As the `rules` notation needs them: `S_` for `S'`.
    Identifiers,
}

/// Spells the symbols of one grammar. Terminals are always in the `rules` notation.
pub fn speller(grammar: &Grammar, names: Names) -> impl Fn(Symbol) -> String {
    let spelling = grammar.spelling();
    move |symbol| match (symbol, names) {
        (Symbol::Nonterminal(id), Names::AsWritten) => grammar.name(id).to_owned(),
        (Symbol::Nonterminal(id), Names::Bracketed) => bracketed(grammar.name(id)),
        _ => spelling.of(symbol).to_owned(),
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Change {
    Kept,
    Added,
    Removed,
}

#[derive(Clone)]
pub struct Alternative {
    pub symbols: Vec<(Symbol, String)>,
    pub change: Change,
}

impl Alternative {
    fn kept(body: &[Symbol], spell: impl Fn(Symbol) -> String) -> Self {
        Self {
            symbols: body.iter().map(|&symbol| (symbol, spell(symbol))).collect(),
            change: Change::Kept,
        }
    }

    fn body(&self) -> Vec<Symbol> {
        self.symbols.iter().map(|(symbol, _)| *symbol).collect()
    }

    fn text(&self) -> String {
        match self.symbols.as_slice() {
            [] => "ε".to_owned(),
            symbols => joined(symbols.iter().map(|(_, text)| text), " "),
        }
    }
}

pub struct Line {
    symbol: u32,
    pub head: String,
    /// Never empty.
    pub alternatives: Vec<Alternative>,
}

impl Line {
    pub fn text(&self, arrow: &str) -> String {
        let alternatives = joined(self.alternatives.iter().map(Alternative::text), " | ");
        format!("{} {arrow} {alternatives}", self.head)
    }
}

/// One line for each name that has rules.
pub struct Listing {
    pub lines: Vec<Line>,
}

impl Listing {
    fn new(lines: impl Iterator<Item = Line>) -> Self {
        let lines = lines.filter(|line| !line.alternatives.is_empty()).collect();
        Self { lines }
    }

    pub fn of(grammar: &Grammar, names: Names) -> Self {
        let spell = speller(grammar, names);
        Self::new(grammar.nonterminals().into_iter().map(|head| {
            Line {
                symbol: head,
                head: spell(Symbol::Nonterminal(head)),
                alternatives: (grammar.alternatives(head))
                    .map(|body| Alternative::kept(body, &spell))
                    .collect(),
            }
        }))
    }

    /// The rules of both, marked. None moves, so that a reader can follow it from step to step.
    pub fn changed_to(self, after: &Grammar, names: Names) -> Self {
        // Keyed so that the start symbol comes first.
        let key = |line: &Line| (line.symbol != after.start(), line.symbol);
        let mut lines = BTreeMap::new();
        for mut line in self.lines {
            for alternative in &mut line.alternatives {
                alternative.change = Change::Removed;
            }
            lines.insert(key(&line), line);
        }
        for mut line in Self::of(after, names).lines {
            let old = lines.remove(&key(&line)).map(|old| old.alternatives);
            line.alternatives = interleave(old.unwrap_or_default(), line.alternatives);
            lines.insert(key(&line), line);
        }
        Self::new(lines.into_values())
    }

    pub fn only(&self, changes: &[Change]) -> Self {
        Self::new(self.lines.iter().map(|line| {
            Line {
                symbol: line.symbol,
                head: line.head.clone(),
                alternatives: (line.alternatives.iter())
                    .filter(|alternative| changes.contains(&alternative.change))
                    .cloned()
                    .collect(),
            }
        }))
    }

    pub fn rule_count(&self) -> usize {
        self.lines.iter().map(|line| line.alternatives.len()).sum()
    }
}

/// Keeps the order of `old`, whose rules come marked as removed, and has each rule once.
///
/// An added rule goes before the kept one that follows it in `new`. That puts it just after the
/// rule that it replaces.
fn interleave(old: Vec<Alternative>, new: Vec<Alternative>) -> Vec<Alternative> {
    let mut places = HashMap::new();
    // Each old rule, after the added ones that go before it.
    let mut groups: Vec<Vec<Alternative>> = Vec::new();
    for alternative in old {
        places.entry(alternative.body()).or_insert_with(|| {
            groups.push(vec![alternative]);
            groups.len() - 1
        });
    }
    let (mut seen, mut added) = (HashSet::new(), Vec::new());
    for alternative in new.into_iter().filter(|new| seen.insert(new.body())) {
        match places.get(&alternative.body()) {
            Some(&place) => {
                added.push(alternative);
                groups[place] = std::mem::take(&mut added);
            }
            None => added.push(Alternative {
                change: Change::Added,
                ..alternative
            }),
        }
    }
    groups.into_iter().flatten().chain(added).collect()
}
