//! Lists the kinds of token in order of priority, and what each matches.
//!
//! Literals outside token rules come first, then the patterns of a notation that spells its lexer
//! out, and then the remaining token rules in the order written.

use super::findings;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::syntax::{Expr, ExprKind, Resolved};
use crate::front::terminals::literals::{self, Literal};
use crate::grammar::Vocabulary;
use crate::grammar::lexer::{Claimed, Kind, KindOrigin, claim_of};

/// A kind, as the grammar gives it.
pub(super) struct Source {
    /// What it matches. A literal has none, and matches the kind's name.
    pub(super) expr: Option<Expr>,
    pub(super) span: Span,
    /// Whether it comes from a pattern, and so may be empty or unused as in ANTLR.
    pub(super) is_pattern: bool,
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

pub(super) fn collect(resolved: &Resolved) -> Result<Kinds, Vec<Diagnostic>> {
    let outside = resolved.outside_tokens();
    findings::check_roles(resolved, &outside).map_err(|error| vec![error])?;
    #[cfg(feature = "antlr")]
    let (patterns, claimed) = super::patterns::collect(resolved);
    #[cfg(not(feature = "antlr"))]
    let (patterns, claimed) = (Vec::new(), Claimed::new());
    let (written, spans) = written_literals(resolved, &outside, &claimed)?;
    let mut list = Kinds {
        kinds: Vec::new(),
        sources: Vec::new(),
        literals: Vocabulary::new(written.clone()),
        claimed,
        outside,
    };
    list.add_literals(&written, &spans);
    for (kind, expr, span) in patterns {
        list.add(kind, expr, span, true);
    }
    let mut is_listed = vec![false; resolved.definitions.len()];
    for rule in resolved.pattern_roots() {
        is_listed[rule] = true;
    }
    for (rule, definition) in resolved.definitions.iter().enumerate() {
        let is_fragment = definition.attributes.lexing.is_fragment;
        let is_used = list.outside[rule] && resolved.is_token(rule) && !is_fragment;
        if (is_used || resolved.skip == Some(rule)) && !is_listed[rule] {
            let expr = Expr::new(ExprKind::Rule(rule), definition.span);
            list.add(
                rule_kind(resolved, rule),
                Some(expr),
                definition.span,
                false,
            );
        }
    }
    Ok(list)
}

impl Kinds {
    fn add(&mut self, kind: Kind, expr: Option<Expr>, span: Span, is_pattern: bool) {
        self.kinds.push(kind);
        self.sources.push(Source {
            expr,
            span,
            is_pattern,
        });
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
            let text = match ignores_case {
                true => &written[place].0,
                false => &self.literals.words[number],
            };
            let kind = Kind::new(text, KindOrigin::Literal { ignores_case });
            self.add(kind, None, spans[place], false);
        }
    }
}

pub(super) fn rule_kind(resolved: &Resolved, rule: usize) -> Kind {
    let definition = &resolved.definitions[rule];
    let mut kind = Kind::new(&definition.name, KindOrigin::Rule(rule));
    kind.is_dropped = resolved.skip == Some(rule);
    match &definition.attributes.display_name {
        Some(name) => kind.display_name.clone_from(name),
        None if kind.is_dropped => kind.display_name = "a comment".to_owned(),
        None => {}
    }
    kind
}

/// Each literal outside token rules that is not `claimed`, and where it stands.
fn written_literals(
    resolved: &Resolved,
    outside: &[bool],
    claimed: &Claimed,
) -> Result<(Vec<Literal>, Vec<Span>), Vec<Diagnostic>> {
    let (mut written, mut spans, mut errors) = (Vec::new(), Vec::new(), Vec::new());
    for (index, definition) in resolved.definitions.iter().enumerate() {
        if outside[index] && !resolved.is_token(index) {
            definition.walk(&mut |expr| {
                match literals::of(resolved, expr) {
                    Some(Ok(mut literals)) => {
                        literals.retain(|literal| claim_of(claimed, &literal.0).is_none());
                        written.append(&mut literals);
                    }
                    Some(Err(error)) => errors.push(error),
                    None => {}
                }
                spans.resize(written.len(), expr.span);
            });
        }
    }
    errors.is_empty().then_some((written, spans)).ok_or(errors)
}
