//! The split of the pumping lemma.

use std::fmt;
use std::iter::{repeat_n, successors};
use std::ops::Range;

use super::{Derivation, Table};
use crate::terminals::{Unit, join};
use crate::text::quoted;

/// `u v w x y`, where one nonterminal derives both `v w x` and `w`.
pub struct Pump<'a> {
    table: &'a Table<'a>,
    symbol: u32,
    /// In terminals.
    parts: [Range<usize>; 5],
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
        let table = derivation.table;
        let (outer_span, inner_span) = (&outer.span, &inner.span);
        Some(Self {
            table,
            symbol: outer.symbol,
            parts: [
                0..outer_span.start,
                outer_span.start..inner_span.start,
                inner_span.clone(),
                inner_span.end..outer_span.end,
                outer_span.end..table.tokens.len(),
            ],
        })
    }

    /// `u v^times w x^times y`, quoted.
    fn pumped(&self, times: usize) -> String {
        let mut places = Vec::new();
        for (part, count) in self.parts.iter().zip([1, times, 1, times, 1]) {
            places.extend(repeat_n(part.clone(), count).flatten());
        }
        let table = self.table;
        let pieces = Vec::from_iter(places.iter().map(|&place| table.tokens[place]));
        let terminals = Vec::from_iter(places.iter().map(|&place| table.terminals[place].number));
        match join(table.rules.grammar, &pieces, &terminals) {
            Some(text) => quoted(&text),
            None => "no text was found that the lexer cuts into these tokens".to_owned(),
        }
    }
}

impl fmt::Display for Pump<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let separator: &[u8] = match self.table.rules.grammar.unit() {
            Unit::Character | Unit::Byte => b"",
            Unit::Word | Unit::Token => b" ",
        };
        for (letter, part) in "uvwxy".chars().zip(self.parts.clone()) {
            let text = self.table.tokens[part].join(separator);
            writeln!(f, "{letter} = {}", quoted(&text))?;
        }
        let name = self.table.name(self.symbol);
        writeln!(
            f,
            "{name} derives both v w x and w, so u v^i w x^i y is a sentence for every i:"
        )?;
        for times in 0..=2 {
            writeln!(f, "  i = {times}: {}", self.pumped(times))?;
        }
        Ok(())
    }
}
