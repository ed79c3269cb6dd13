//! Lists the kinds of token in order of priority, and what each matches.
//!
//! Literals outside token rules come first, then the patterns of a notation that spells its lexer
//! out, and then the remaining token rules in the order written.

use std::collections::HashMap;

use super::literals::{self, Literal};
use super::{findings, is_token, outside_tokens};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::syntax::lexing::{Pattern, Yield};
use crate::front::syntax::{Expr, ExprKind, Resolved};
use crate::grammar::Vocabulary;
use crate::grammar::lexer::{Commands, Kind, KindOrigin};

/// What a kind of token matches.
pub(super) enum Text {
    /// The kind's name.
    Literal {
        ignores_case: bool,
    },
    Rule(usize),
    Expr(Expr),
}

/// A kind, as the grammar gives it.
pub(super) struct Source {
    pub(super) text: Text,
    pub(super) span: Span,
    /// Whether it comes from a [`Pattern`], and so may be empty or unused as in ANTLR.
    pub(super) is_pattern: bool,
}

pub(super) struct Kinds {
    pub(super) kinds: Vec<Kind>,
    /// One for each kind.
    pub(super) sources: Vec<Source>,
    pub(super) literals: Vocabulary,
    /// The literals that patterns make, with the kinds of each.
    pub(super) claimed: HashMap<String, Vec<u32>>,
    /// See [`outside_tokens`].
    pub(super) outside: Vec<bool>,
}

/// Gives `None` only beside an error.
pub(super) fn collect(resolved: &Resolved, found: &mut Vec<Diagnostic>) -> Option<Kinds> {
    let outside = outside_tokens(resolved);
    if let Some(error) = findings::island(resolved, &outside) {
        found.push(error);
        return None;
    }
    let lexing = &resolved.lexing;
    let mut claimed = HashMap::new();
    for pattern in &lexing.patterns {
        if let Yield::Literal(text) = &pattern.yields {
            claimed.insert(literals::spell(resolved, text), Vec::new());
        }
    }
    for (text, _) in &lexing.aliases {
        claimed.insert(literals::spell(resolved, text), Vec::new());
    }
    let (written, spans) = written_literals(resolved, &outside, &claimed, found)?;
    let literals = Vocabulary::new(written.clone());
    let mut list = Kinds {
        kinds: Vec::new(),
        sources: Vec::new(),
        literals,
        claimed,
        outside,
    };
    list.add_literals(&written, &spans);
    let is_listed = list.add_patterns(resolved);
    for (index, definition) in resolved.definitions.iter().enumerate() {
        let is_skipped = resolved.skip == Some(index);
        if is_skipped && list.outside[index] {
            found.push(findings::used_skip(definition));
            return None;
        }
        let is_used = list.outside[index]
            && is_token(resolved, index)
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

    /// Tells for each definition whether it is the text of a pattern.
    fn add_patterns(&mut self, resolved: &Resolved) -> Vec<bool> {
        let mut is_listed = vec![false; resolved.definitions.len()];
        let ids = resolved.lexing.ids(&resolved.definitions);
        let mut aliases = vec![None; is_listed.len()];
        for (text, name) in &resolved.lexing.aliases {
            aliases[ids[&**name]] = Some(literals::spell(resolved, text));
        }
        for pattern in &resolved.lexing.patterns {
            let (mut kind, text) = match (pattern.rule(), &pattern.yields) {
                (Some(name), yields) => {
                    let rule = ids[name];
                    is_listed[rule] = true;
                    let given = if let Yield::Rule(given) = yields {
                        ids[&**given]
                    } else {
                        rule
                    };
                    let mut kind = rule_kind(resolved, given);
                    kind.is_dropped |= resolved.skip == Some(rule);
                    if let Some(alias) = &aliases[given] {
                        self.claim(alias);
                        if given == rule {
                            (kind.display_name, kind.is_literal) = (alias.clone(), true);
                        }
                    }
                    (kind, Text::Rule(rule))
                }
                (None, Yield::Literal(text)) => {
                    let (kind, text) = literal_kind(resolved, text, pattern);
                    self.claim(&kind.name);
                    (kind, text)
                }
                (None, _) => unreachable!("a pattern is a rule or a literal"),
            };
            kind.is_dropped |=
                pattern.is_hidden || matches!(pattern.yields, Yield::Nothing | Yield::More);
            kind.mode = pattern.mode as usize;
            kind.commands = Commands {
                changes: pattern.changes.clone(),
                is_piece: pattern.yields == Yield::More,
                is_hidden: pattern.is_hidden,
            };
            self.add(
                kind,
                Source {
                    text,
                    span: pattern.expr.span,
                    is_pattern: true,
                },
            );
        }
        is_listed
    }

    /// Lets a literal stand for the kind that is added next.
    fn claim(&mut self, text: &str) {
        let kinds = self
            .claimed
            .get_mut(text)
            .expect("it was claimed in advance");
        kinds.push(self.kinds.len() as u32);
    }
}

fn rule_kind(resolved: &Resolved, rule: usize) -> Kind {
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

fn literal_kind(resolved: &Resolved, text: &str, pattern: &Pattern) -> (Kind, Text) {
    let (ignores_case, matched) = match pattern.expr.kind {
        ExprKind::Literal { ignore_case, .. } => {
            let ignores_case = resolved.case.ignores(text, ignore_case);
            (ignores_case, Text::Literal { ignores_case })
        }
        // It ignores case beyond ASCII.
        _ => (true, Text::Expr(pattern.expr.clone())),
    };
    let origin = KindOrigin::Literal { ignores_case };
    (Kind::new(&literals::spell(resolved, text), origin), matched)
}

/// Each literal outside token rules that is not `claimed`, and where it stands.
fn written_literals(
    resolved: &Resolved,
    outside: &[bool],
    claimed: &HashMap<String, Vec<u32>>,
    found: &mut Vec<Diagnostic>,
) -> Option<(Vec<Literal>, Vec<Span>)> {
    let (mut written, mut spans, before) = (Vec::new(), Vec::new(), found.len());
    for (index, definition) in resolved.definitions.iter().enumerate() {
        if outside[index] && !is_token(resolved, index) {
            definition.walk(&mut |expr| {
                match literals::of(resolved, expr) {
                    Some(Ok(mut literals)) => {
                        literals.retain(|literal| !claimed.contains_key(&literal.0));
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
