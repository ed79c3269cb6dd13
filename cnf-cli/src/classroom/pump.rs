//! The split of the pumping lemma.

use std::fmt;
use std::iter::successors;

use cnf_compiler::Grammar;

use super::Derivation;
use crate::terminals::join;
use crate::text::quoted;

/// `u v w x y`, where one nonterminal derives both `v w x` and `w`.
pub struct Pump<'a> {
    name: String,
    parts: [&'a [&'a [u8]]; 5],
    grammar: &'a Grammar,
}

impl<'a> Pump<'a> {
    /// Takes the repetition with the shortest `v w x`, which keeps within the lemma's bound.
    ///
    /// `v x` is never empty, since no nonterminal below the root of a CNF tree derives ε.
    pub fn new(derivation: &Derivation<'a>) -> Option<Self> {
        let nodes = &derivation.nodes;
        let repetitions = nodes.iter().filter_map(|inner| {
            let ancestors = successors(inner.parent, |&index| nodes[index].parent);
            let outer =
                (ancestors.map(|index| &nodes[index])).find(|n| n.symbol == inner.symbol)?;
            Some((outer, inner))
        });
        let (outer, inner) = repetitions.min_by_key(|(outer, _)| outer.span.len())?;
        let tokens = &derivation.table.tokens;
        Some(Self {
            name: derivation.table.name(outer.symbol),
            parts: [
                &tokens[..outer.span.start],
                &tokens[outer.span.start..inner.span.start],
                &tokens[inner.span.clone()],
                &tokens[inner.span.end..outer.span.end],
                &tokens[outer.span.end..],
            ],
            grammar: derivation.table.rules.grammar,
        })
    }
}

impl fmt::Display for Pump<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = |tokens: &[&[u8]]| match join(self.grammar, tokens) {
            Some(text) => quoted(&text),
            None => "tokens that no text is cut into".to_owned(),
        };
        for (letter, part) in "uvwxy".chars().zip(self.parts) {
            writeln!(f, "{letter} = {}", text(part))?;
        }
        let name = &self.name;
        writeln!(
            f,
            "{name} derives both v w x and w, so u v^i w x^i y is a sentence for every i:"
        )?;
        let [u, v, w, x, y] = self.parts;
        for times in 0..=2 {
            let pumped = [u, &v.repeat(times), w, &x.repeat(times), y].concat();
            writeln!(f, "  i = {times}: {}", text(&pumped))?;
        }
        Ok(())
    }
}
