//! Terminals that were read as they stand, though they spell an operator of EBNF, a remark, the
//! name of a missing rule or the empty string.
//!
//! The check looks at a reader's result, whatever the notation. A terminal in quotes is meant as
//! one, so only bare terminals are suspect, and quoting is always a cure.

mod operators;
mod remarks;
mod words;

use std::collections::{HashMap, HashSet};

use super::cursor::{Cursor, is_word};
use super::textbook::is_letter_name;
use crate::base::diagnostic::{Diagnostic, doubt};
use crate::base::source::Span;
use crate::syntax::{Document, Expr, ExprKind, Rule};

/// An item of an alternative. A bare terminal is cut into its words and signs.
struct Piece<'t> {
    kind: Kind,
    /// As written.
    text: &'t str,
    span: Span,
    /// Whether it touches the piece before it.
    is_tight: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Name,
    Word,
    Sign,
    Empty,
    /// A terminal in quotes, or anything else that is plainly meant.
    Marked,
}

struct Alternative<'t> {
    rule: &'t Rule,
    /// Never empty.
    pieces: Vec<Piece<'t>>,
    is_last: bool,
    /// Whether white space parts any two of the pieces.
    is_spaced: bool,
}

struct Survey<'t> {
    top: Cursor<'t>,
    rules: &'t [Rule],
    alternatives: Vec<Alternative<'t>>,
    /// Those that have rules.
    names: HashSet<&'t str>,
    names_are_letters: bool,
    /// How often each piece occurs.
    counts: HashMap<&'t str, usize>,
}

/// Adds the findings to `document`, which was read from `top`. Takes linear time.
///
/// `is_named` tells whether the user named the notation, which makes terminals of all signs.
pub(super) fn check(top: Cursor, is_named: bool, document: &mut Document) {
    let Some(survey) = Survey::new(top, &document.rules) else {
        return;
    };
    let mut found = operators::check(&survey, is_named);
    found.extend(remarks::check(&survey));
    found.extend(words::check(&survey));
    let (mut errors, warnings): (Vec<_>, _) = found.into_iter().partition(Diagnostic::is_error);
    // As after any other error in it, a rule keeps its name alone and gets no further error.
    let rules = &mut document.rules;
    errors.retain(|error| {
        let index = rules.partition_point(|rule| Some(rule.span) <= error.span);
        !std::mem::take(&mut rules[index - 1].alternatives).is_empty()
    });
    document.diagnostics.append(&mut errors);
    if super::error_count(document) == 0 {
        document.diagnostics.extend(warnings);
    }
}

impl<'t> Survey<'t> {
    /// `None` if the grammar has no bare terminal.
    fn new(top: Cursor<'t>, rules: &'t [Rule]) -> Option<Self> {
        let is_bare = |item: &Expr| item.is_literal(top.text_of(item.span));
        let has_bare = |whole: &Expr| whole.items().iter().any(is_bare);
        (rules.iter()).find(|rule| rule.alternatives.iter().any(has_bare))?;
        let (mut alternatives, mut names_are_letters) = (Vec::new(), true);
        for rule in rules {
            names_are_letters &= is_letter_name(rule.name.trim_matches(['<', '>']));
            for (index, alternative) in rule.alternatives.iter().enumerate() {
                let mut pieces = Vec::new();
                for item in alternative.items() {
                    let kind = match item.kind {
                        ExprKind::Name(_) => Kind::Name,
                        _ if item.is_literal("") => Kind::Empty,
                        _ if is_bare(item) => Kind::Word,
                        _ => Kind::Marked,
                    };
                    cut(top.within(item.span), kind, &mut pieces);
                }
                alternatives.push(Alternative {
                    rule,
                    is_last: index + 1 == rule.alternatives.len(),
                    is_spaced: pieces[1..].iter().any(|piece| !piece.is_tight),
                    pieces,
                });
            }
        }
        let mut counts = HashMap::new();
        for piece in alternatives.iter().flat_map(|it| &it.pieces) {
            *counts.entry(piece.text).or_default() += 1;
        }
        Some(Self {
            top,
            counts,
            rules,
            names: rules.iter().map(|rule| &*rule.name).collect(),
            alternatives,
            names_are_letters,
        })
    }

    fn any_piece(&self, test: &dyn Fn(&Rule, &Piece) -> bool) -> bool {
        let holds = |it: &Alternative| it.pieces.iter().any(|piece| test(it.rule, piece));
        self.alternatives.iter().any(holds)
    }

    /// Says that `pieces` are read as terminals, and what else they could do.
    fn doubt(&self, pieces: &[Piece], meaning: &str, cure: &str) -> Diagnostic {
        let written = self.top.text_of(span_of(pieces));
        let message = format!("`{written}` is read as text to match, but could {meaning}");
        let help = format!("{cure}; or put the terminals in quotes");
        doubt(span_of(pieces), &message, &help)
    }
}

/// Appends `item`. A bare terminal, whose `kind` is `Word`, may make several pieces.
fn cut<'t>(mut item: Cursor<'t>, kind: Kind, pieces: &mut Vec<Piece<'t>>) {
    loop {
        let (start, mut kind) = (item.offset, kind);
        if kind != Kind::Word {
            item.offset += item.rest().len();
        } else if item.take_while(is_word).is_empty() && item.bump().is_some() {
            kind = Kind::Sign;
        }
        let span = item.span_from(start);
        pieces.push(Piece {
            kind,
            text: item.since(start),
            span,
            is_tight: (pieces.last()).is_some_and(|last| last.span.end == span.start),
        });
        if item.peek().is_none() {
            return;
        }
    }
}

/// `pieces` must not be empty.
fn span_of(pieces: &[Piece]) -> Span {
    pieces[0].span.to(pieces[pieces.len() - 1].span)
}
