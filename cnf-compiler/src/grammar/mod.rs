//! Plain context-free grammars: what the normalizer reads and writes.

pub mod lexer;
pub(crate) mod lookahead;
pub(crate) mod normalize;
pub(crate) mod regular;

mod analysis;
mod edges;
mod examples;
mod indexed;
mod markers;
mod names;
mod print;
mod terminals;
mod useless;
mod vocabulary;

use std::sync::Arc;

use crate::base::{Listed, TerminalSet};
pub(crate) use edges::Edges;
pub(crate) use indexed::{Indexed, Pair};
pub(crate) use markers::NamedRule;
pub(crate) use names::{Namer, identifiers};
pub(crate) use terminals::Terminals;
pub use terminals::Unit;
pub(crate) use vocabulary::Vocabulary;
pub use vocabulary::spellings;

/// One item on the right side of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// One terminal out of the set that [`Grammar::terminal`] gives for this number.
    Terminal(u32),
    /// The nonterminal that [`Grammar::name`] names.
    Nonterminal(u32),
}

impl Symbol {
    pub(crate) fn nonterminal(self) -> Option<u32> {
        match self {
            Self::Terminal(_) => None,
            Self::Nonterminal(id) => Some(id),
        }
    }

    /// A distinct integer for each symbol, with the low bit set for a terminal.
    pub(crate) fn code(self) -> u32 {
        match self {
            Self::Terminal(id) => id << 1 | 1,
            Self::Nonterminal(id) => id << 1,
        }
    }

    pub(crate) fn from_code(code: u32) -> Self {
        if code & 1 == 1 {
            Self::Terminal(code >> 1)
        } else {
            Self::Nonterminal(code >> 1)
        }
    }
}

/// The right side of a rule.
pub(crate) type Body = Vec<Symbol>;

/// A context-free grammar with no operators: each rule is a plain sequence of symbols.
///
/// Parse one from the `rules` notation, and print it back with `Display`. Groups and
/// repetitions become helper nonterminals. A symbol keeps its number through every pass.
///
/// ```
/// use cnf_compiler::Grammar;
///
/// let grammar: Grammar = "S -> a b*;".parse()?;
/// assert_eq!(grammar.to_string(), "S -> a S_1;\nS_1 -> S_1 b | ε;\n");
/// assert_eq!(grammar.rule_count(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Grammar {
    pub(crate) names: Vec<Arc<str>>,
    /// For each nonterminal, the written rule that it is, or that it helps.
    pub(crate) owners: Vec<u32>,
    pub(crate) rules: Vec<Vec<Body>>,
    pub(crate) start: u32,
    pub(crate) terminals: Vec<TerminalSet>,
    /// What the members of those sets are.
    pub(crate) kind: Terminals,
    /// The rules that errors call by a name.
    pub(crate) named: Arc<[NamedRule]>,
}

impl Grammar {
    /// The start symbol.
    pub fn start(&self) -> u32 {
        self.start
    }

    /// The start symbol, then every other nonterminal that has a rule or occurs in one.
    ///
    /// Takes time linear in the grammar.
    pub fn nonterminals(&self) -> Vec<u32> {
        let mut present: Vec<bool> = self.rules.iter().map(|bodies| !bodies.is_empty()).listed();
        for used in self.uses().concat() {
            present[used as usize] = true;
        }
        present[self.start as usize] = false;
        std::iter::once(self.start).chain(marked(&present)).listed()
    }

    /// A nonterminal's name, as written. Panics on a number from another grammar.
    pub fn name(&self, nonterminal: u32) -> &str {
        &self.names[nonterminal as usize]
    }

    /// A nonterminal's right sides. Panics on a number from another grammar.
    pub fn alternatives(&self, nonterminal: u32) -> impl ExactSizeIterator<Item = &[Symbol]> {
        self.rules[nonterminal as usize].iter().map(Vec::as_slice)
    }

    /// What a [`Symbol::Terminal`] matches. Panics on a number from another grammar.
    pub fn terminal(&self, terminal: u32) -> &TerminalSet {
        &self.terminals[terminal as usize]
    }

    /// The number of rules, counting each alternative.
    pub fn rule_count(&self) -> usize {
        self.rules.iter().map(Vec::len).sum()
    }

    /// Adds a nonterminal that helps the same written rule as `parent`.
    pub(crate) fn add(&mut self, name: Arc<str>, parent: u32, bodies: Vec<Body>) -> u32 {
        self.names.push(name);
        self.owners.push(self.owners[parent as usize]);
        self.rules.push(bodies);
        self.rules.len() as u32 - 1
    }

    /// For each nonterminal, those on its right sides, with repeats.
    pub(crate) fn uses(&self) -> Vec<Vec<u32>> {
        let mut uses = vec![Vec::new(); self.rules.len()];
        for (bodies, used) in self.rules.iter().zip(&mut uses) {
            for body in bodies {
                for symbol in body {
                    if let Symbol::Nonterminal(id) = *symbol {
                        used.push(id);
                    }
                }
            }
        }
        uses
    }

    pub(crate) fn start_is_used(&self) -> bool {
        let start = Symbol::Nonterminal(self.start);
        self.rules
            .iter()
            .any(|bodies| bodies.iter().any(|body| body.contains(&start)))
    }
}

/// The indices at which `marks` is true.
pub(crate) fn marked(marks: &[bool]) -> impl Iterator<Item = u32> {
    (0..marks.len() as u32).filter(|&id| marks[id as usize])
}

/// Drops repeated bodies, keeping the first of each in place.
pub(crate) fn remove_duplicates(bodies: &mut Vec<Body>) {
    if bodies.len() > 1 {
        let mut seen = crate::base::Interner::default();
        let mut key = Vec::new();
        bodies.retain(|body| {
            key.clear();
            for symbol in body {
                key.push(symbol.code());
            }
            seen.intern(&key).1
        });
    }
}
