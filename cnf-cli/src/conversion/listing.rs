//! Rules, spelled and grouped by name, for every format to lay out in its own way.

use std::collections::{BTreeMap, HashSet};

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
    fn new(body: &[Symbol], change: Change, spell: impl Fn(Symbol) -> String) -> Self {
        let symbols = body.iter().map(|&symbol| (symbol, spell(symbol))).collect();
        Self { symbols, change }
    }

    fn text(&self) -> String {
        match self.symbols.as_slice() {
            [] => "ε".to_owned(),
            symbols => joined(symbols.iter().map(|(_, text)| text), " "),
        }
    }
}

pub struct Line {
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
                head: spell(Symbol::Nonterminal(head)),
                alternatives: (grammar.alternatives(head))
                    .map(|body| Alternative::new(body, Change::Kept, &spell))
                    .collect(),
            }
        }))
    }

    /// The rules of both. Those of one name come shortest first, whatever order a pass left.
    pub fn of_changes(before: &Grammar, after: &Grammar, names: Names) -> Self {
        let (spell_before, spell_after) = (speller(before, names), speller(after, names));
        // Keyed so that the start symbol comes first.
        let key = |head: u32| (head != after.start(), head);
        let mut lines: BTreeMap<_, Line> = BTreeMap::new();
        let (old_rules, new_rules) = (rules(before), rules(after));
        for rule @ &(head, body) in old_rules.union(&new_rules) {
            let (change, spell) = match (old_rules.contains(rule), new_rules.contains(rule)) {
                (true, true) => (Change::Kept, &spell_after),
                (true, false) => (Change::Removed, &spell_before),
                (false, _) => (Change::Added, &spell_after),
            };
            let line = lines.entry(key(head)).or_insert_with(|| Line {
                head: String::new(),
                alternatives: Vec::new(),
            });
            if line.head.is_empty() || change != Change::Removed {
                line.head = spell(Symbol::Nonterminal(head));
            }
            (line.alternatives).push(Alternative::new(body, change, spell));
        }
        for line in lines.values_mut() {
            line.alternatives
                .sort_by(|a, b| (a.symbols.len(), &a.symbols).cmp(&(b.symbols.len(), &b.symbols)));
        }
        Self::new(lines.into_values())
    }

    pub fn only(&self, changes: &[Change]) -> Self {
        Self::new(self.lines.iter().map(|line| {
            Line {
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

fn rules(grammar: &Grammar) -> HashSet<(u32, &[Symbol])> {
    let heads = grammar.nonterminals().into_iter();
    (heads.flat_map(|head| grammar.alternatives(head).map(move |body| (head, body)))).collect()
}
