//! Lets an engine tell where a rule that errors call by a name can begin.
//!
//! What can come next does not tell: a column and a table may both begin with any name. So the
//! engine is built from a grammar in which each named rule has one more alternative, its *marker*.
//! That is a terminal which no input holds, and it fits exactly where the rule can begin.

use cnf_runtime::format::alphabet::FIRST_MARKER;

use super::{Edges, Grammar, Symbol};
use crate::base::{Listed, TerminalSet, sorted};

/// A rule with a `#[name]`.
#[derive(Clone, Debug)]
pub(crate) struct NamedRule {
    pub(crate) name: String,
    /// The rule's own nonterminal, and then the copies that rewrites made of it.
    pub(crate) nonterminals: Vec<u32>,
    /// The skipped text with which it begins, if the rules do the skipping and not a lexer.
    pub(crate) skip: Option<Symbol>,
    /// The terminals that it can begin with. Empty until [`Grammar::with_markers`].
    pub(crate) first: TerminalSet,
}

impl Grammar {
    /// The grammar with markers, or `None` if no rule needs one. Inputs keep their verdicts.
    ///
    /// A rule's `first` then holds its own marker and those of the named rules that it can begin
    /// with. The largest sets come first, so that a name covers the names inside it.
    pub(crate) fn with_markers(&self) -> Option<Self> {
        if self.named.is_empty() {
            return None;
        }
        // A marker would give a sentence to a rule that has none.
        let mut marked = self.clone();
        marked.remove_useless();
        let edges = Edges::new(&marked);
        let mut named = self.named.to_vec();
        named.retain(|rule| !edges.first(&rule.nonterminals).is_empty());
        for (rule, marker) in named.iter().zip(FIRST_MARKER..) {
            let mut body = rule.skip.listed();
            body.push(Symbol::Terminal(marked.terminals.len() as u32));
            (marked.terminals).push(TerminalSet::from_ranges(vec![(marker, marker)]));
            for &nonterminal in &rule.nonterminals {
                let bodies = &mut marked.rules[nonterminal as usize];
                if !bodies.is_empty() {
                    bodies.push(body.clone());
                }
            }
        }
        let edges = Edges::new(&marked);
        for rule in &mut named {
            rule.first = edges.first(&rule.nonterminals);
        }
        let size = |place: usize| named[place].first.len();
        let order = sorted(named.len(), &|a, b| size(b).cmp(&size(a)));
        marked.named = order
            .into_iter()
            .map(|place| named[place].clone())
            .collect();
        (!named.is_empty()).then_some(marked)
    }
}
