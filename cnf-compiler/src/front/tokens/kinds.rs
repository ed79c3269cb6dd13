//! Lists the kinds of token in order of priority, and what each matches.
//!
//! Literals outside token rules come first, then the patterns of a notation that spells its lexer
//! out, and then the remaining token rules in the order written.

use super::findings;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::syntax::{Expr, Resolved};
use crate::front::terminals::literals::{self, Literal};
use crate::grammar::Vocabulary;
use crate::grammar::lexer::{Claimed, Kind, KindOrigin, claim_of};

/// What a kind of token matches.
pub(super) enum Text {
    /// The kind's name.
    Literal {
        ignores_case: bool,
    },
    Rule(usize),
    #[cfg_attr(not(feature = "antlr"), expect(dead_code))]
    Expr(Expr),
}

/// A kind, as the grammar gives it.
pub(super) struct Source {
    pub(super) text: Text,
    pub(super) span: Span,
    /// Whether it comes from a pattern, and so may be empty or unused as in ANTLR.
    pub(super) is_pattern: bool,
}

/// The kinds of a notation's patterns.
#[derive(Default)]
pub(super) struct Spelled {
    pub(super) kinds: Vec<Kind>,
    pub(super) sources: Vec<Source>,
    pub(super) claimed: Claimed,
}

pub(super) struct Kinds {
    pub(super) kinds: Vec<Kind>,
    /// One for each kind.
    pub(super) sources: Vec<Source>,
    pub(super) literals: Vocabulary,
    pub(super) claimed: Claimed,
    /// See [`Resolved::outside_tokens`].
    pub(super) outside: Vec<bool>,
}

/// Gives `None` only beside an error.
pub(super) fn collect(resolved: &Resolved, found: &mut Vec<Diagnostic>) -> Option<Kinds> {
    let outside = resolved.outside_tokens();
    if let Some(error) = findings::island(resolved, &outside) {
        found.push(error);
        return None;
    }
    #[cfg(feature = "antlr")]
    let mut spelled = super::patterns::collect(resolved);
    #[cfg(not(feature = "antlr"))]
    let mut spelled = Spelled::default();
    let (written, spans) = written_literals(resolved, &outside, &spelled.claimed, found)?;
    let mut list = Kinds {
        kinds: Vec::new(),
        sources: Vec::new(),
        literals: Vocabulary::new(written.clone()),
        claimed: spelled.claimed,
        outside,
    };
    list.add_literals(&written, &spans);
    let mut is_listed = vec![false; resolved.definitions.len()];
    for source in &spelled.sources {
        if let Text::Rule(rule) = source.text {
            is_listed[rule] = true;
        }
    }
    list.kinds.append(&mut spelled.kinds);
    list.sources.append(&mut spelled.sources);
    for (index, definition) in resolved.definitions.iter().enumerate() {
        let is_skipped = resolved.skip == Some(index);
        if is_skipped && list.outside[index] {
            found.push(findings::used_skip(definition));
            return None;
        }
        let is_used = list.outside[index]
            && resolved.is_token(index)
            && !definition.attributes.lexing.is_fragment;
        if (is_skipped || is_used) && !is_listed[index] {
            let source = Source {
                text: Text::Rule(index),
                span: definition.span,
                is_pattern: false,
            };
            list.add(rule_kind(resolved, index), source);
        }
    }
    Some(list)
}

impl Kinds {
    fn add(&mut self, kind: Kind, source: Source) {
        self.kinds.push(kind);
        self.sources.push(source);
    }

    /// An exact literal comes before one that ignores case, which keeps just the other spellings.
    fn add_literals(&mut self, written: &[Literal], spans: &[Span]) {
        let mut firsts = vec![None; self.literals.words.len() - 1];
        for (place, (text, ignores_case)) in written.iter().enumerate().rev() {
            let numbers = self.literals.matching(text, *ignores_case).members();
            // Those of a caseless literal are its exact spellings, and then itself.
            firsts[numbers[numbers.len() - 1] as usize] = Some(place);
        }
        for (number, first) in firsts.into_iter().enumerate() {
            let place = first.expect("each word of the vocabulary was written");
            let ignores_case = number >= self.literals.exact_count;
            // Errors should spell a keyword as its author did.
            let text = if ignores_case {
                &written[place].0
            } else {
                &self.literals.words[number]
            };
            let kind = Kind::new(text, KindOrigin::Literal { ignores_case });
            self.add(
                kind,
                Source {
                    text: Text::Literal { ignores_case },
                    span: spans[place],
                    is_pattern: false,
                },
            );
        }
    }
}

pub(super) fn rule_kind(resolved: &Resolved, rule: usize) -> Kind {
    let definition = &resolved.definitions[rule];
    let mut kind = Kind::new(&definition.name, KindOrigin::Rule(rule));
    kind.is_dropped = resolved.skip == Some(rule);
    if let Some(name) =
        (definition.attributes.display_name.as_deref()).or(kind.is_dropped.then_some("a comment"))
    {
        kind.display_name = name.to_owned();
    }
    kind
}

/// Each literal outside token rules that is not `claimed`, and where it stands.
fn written_literals(
    resolved: &Resolved,
    outside: &[bool],
    claimed: &Claimed,
    found: &mut Vec<Diagnostic>,
) -> Option<(Vec<Literal>, Vec<Span>)> {
    let (mut written, mut spans, before) = (Vec::new(), Vec::new(), found.len());
    for (index, definition) in resolved.definitions.iter().enumerate() {
        if outside[index] && !resolved.is_token(index) {
            definition.walk(&mut |expr| {
                match literals::of(resolved, expr) {
                    Some(Ok(mut literals)) => {
                        literals.retain(|literal| claim_of(claimed, &literal.0).is_none());
                        written.append(&mut literals);
                    }
                    Some(Err(error)) => found.push(error),
                    None => {}
                }
                spans.resize(written.len(), expr.span);
            });
        }
    }
    (found.len() == before).then_some((written, spans))
}
