//! Removes ANTLR's `EOF` from the rules outside tokens, so that no engine has to know of it.
//!
//! `EOF` reads nothing, and nothing can be read after it. So each part of a derivation lies before
//! the first `EOF`, holds it, or lies after it and is empty. A rule gets a version for each of the
//! three that it is used in, as in the product of a grammar with an automaton of two states.

use std::collections::HashMap;

use crate::base::source::Span;
use crate::base::{TerminalSet, reach, reversed};
use crate::front::syntax::{Definition, Expr, ExprKind, Resolved, Shown};

/// Where a part of the input lies, relative to the first `EOF` that is matched.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Part {
    Before,
    Across,
    After,
}

/// A definition keeps its index for its version before the end. The others are added.
pub(super) fn rewrite(resolved: &mut Resolved) {
    let (users, start) = (reversed(&resolved.uses()), resolved.start);
    let mut holders = Vec::new();
    for (definition, id) in resolved.definitions.iter().zip(0..) {
        definition
            .walk(&mut |expr| holders.extend(matches!(expr.kind, ExprKind::End).then_some(id)));
    }
    let mut versions = Versions {
        leads_to_end: reach(&users, holders),
        ids: HashMap::new(),
        wanted: Vec::new(),
    };
    if !versions.leads_to_end[start] {
        return;
    }

    let written = &resolved.definitions;
    let either = |alternative: &Expr| {
        let parts = [Part::Before, Part::Across].map(|part| versions.of(alternative, part));
        choice(parts.into_iter().flatten().collect(), alternative.span)
    };
    let whole: Vec<Option<Expr>> = written[start].alternatives.iter().map(either).collect();
    let mut added = Vec::new();
    while let Some(&(rule, part)) = versions.wanted.get(added.len()) {
        let alternatives = written[rule]
            .alternatives
            .iter()
            .map(|expr| versions.of(expr, part));
        added.push(version(written, rule, alternatives.collect(), added.len()));
    }
    if users[start].is_empty() {
        resolved.definitions[start].alternatives = in_place(&written[start], whole);
    } else {
        resolved.start = written.len() + added.len();
        added.push(version(written, start, whole, added.len()));
    }
    for (id, definition) in resolved.definitions.iter_mut().enumerate() {
        if versions.leads_to_end[id] && id != resolved.start {
            let before = definition
                .alternatives
                .iter()
                .map(|expr| versions.of(expr, Part::Before));
            definition.alternatives = in_place(definition, before.collect());
        }
    }
    resolved.definitions.extend(added);
}

/// An alternative that is gone keeps its place, and matches nothing.
fn in_place(definition: &Definition, alternatives: Vec<Option<Expr>>) -> Vec<Expr> {
    let nothing = || Expr::new(ExprKind::Set(TerminalSet::default()), definition.span);
    (alternatives
        .into_iter()
        .map(|expr| expr.unwrap_or_else(nothing)))
    .collect()
}

/// A further definition that trees show as `rule`.
fn version(
    written: &[Definition],
    rule: usize,
    alternatives: Vec<Option<Expr>>,
    number: usize,
) -> Definition {
    let original = &written[rule];
    let name = format!("{}_end_{}", original.name, number + 1);
    let mut definition = Definition::new(&name, original.span, in_place(original, alternatives));
    definition.shown = match &original.shown {
        Shown::Itself => Shown::As {
            rule,
            alternatives: Vec::new(),
        },
        shown => shown.clone(),
    };
    definition
}

struct Versions {
    /// For each written definition.
    leads_to_end: Vec<bool>,
    ids: HashMap<(usize, Part), usize>,
    /// The definitions to add, in order.
    wanted: Vec<(usize, Part)>,
}

impl Versions {
    /// What `expr` matches in that part of the input. `None` if that is plainly nothing.
    fn of(&mut self, expr: &Expr, part: Part) -> Option<Expr> {
        let span = expr.span;
        let empty = ExprKind::Sequence(Vec::new());
        let kind = match (&expr.kind, part) {
            (ExprKind::End, Part::Before) => return None,
            (ExprKind::End, _) => empty,
            (ExprKind::Rule(rule), Part::Across) if !self.leads_to_end[*rule] => return None,
            (ExprKind::Rule(rule), Part::Across | Part::After) => self.rule(*rule, part),
            (ExprKind::Choice(alternatives), _) => {
                return choice(
                    alternatives
                        .iter()
                        .filter_map(|item| self.of(item, part))
                        .collect(),
                    span,
                );
            }
            (ExprKind::Sequence(items), Part::Across) => {
                let ways = (0..items.len()).filter_map(|place| self.across(items, place, span));
                return choice(ways.collect(), span);
            }
            (ExprKind::Sequence(items), _) => ExprKind::Sequence(
                items
                    .iter()
                    .map(|item| self.of(item, part))
                    .collect::<Option<_>>()?,
            ),
            (ExprKind::Repeat { item, min, max }, _) => self.repeat(item, *min, *max, part)?,
            (ExprKind::Literal { text, .. }, Part::After) if text.is_empty() => empty,
            // `~EOF` excludes nothing, since no set of tokens holds the end.
            (ExprKind::Not(excluded), Part::Before) => {
                let nothing = Expr::new(ExprKind::Set(TerminalSet::default()), span);
                ExprKind::Not(Box::new(self.of(excluded, part).unwrap_or(nothing)))
            }
            (kind, Part::Before) => kind.clone(),
            _ => return None,
        };
        Some(Expr::new(kind, span))
    }

    /// The sequence, with the first `EOF` in the item at `place`.
    fn across(&mut self, items: &[Expr], place: usize, span: Span) -> Option<Expr> {
        let middle = self.of(&items[place], Part::Across)?;
        let mut sequence = Vec::new();
        for item in &items[..place] {
            sequence.push(self.of(item, Part::Before)?);
        }
        sequence.push(middle);
        for item in &items[place + 1..] {
            sequence.push(self.of(item, Part::After)?);
        }
        Some(Expr::new(ExprKind::Sequence(sequence), span))
    }

    /// After the end, a loop runs no more often than it must: further rounds would add only trees.
    fn repeat(&mut self, item: &Expr, min: u32, max: Option<u32>, part: Part) -> Option<ExprKind> {
        let repeated = |item: Option<Expr>, min, max| match item {
            Some(item) if max != Some(0) => Some(ExprKind::Repeat {
                item: Box::new(item),
                min,
                max,
            }),
            _ => (min == 0).then(|| ExprKind::Sequence(Vec::new())),
        };
        match part {
            Part::Before => repeated(self.of(item, part), min, max),
            Part::After => repeated(
                (min > 0).then(|| self.of(item, part)).flatten(),
                min,
                Some(min),
            ),
            Part::Across if max == Some(0) => None,
            Part::Across => {
                let (across, before) = (self.of(item, part)?, self.of(item, Part::Before));
                let expr = |kind| Expr::new(kind, item.span);
                let mut ways = Vec::new();
                // The input may end before the least count. One empty round then stands for the rest.
                if min > 1
                    && let Some(after) = self.of(item, Part::After)
                {
                    let before = expr(repeated(before.clone(), 0, Some(min - 2))?);
                    ways.push(expr(ExprKind::Sequence(vec![
                        before,
                        across.clone(),
                        after,
                    ])));
                }
                if let Some(before) =
                    repeated(before, min.saturating_sub(1), max.map(|max| max - 1))
                {
                    ways.push(expr(ExprKind::Sequence(vec![expr(before), across])));
                }
                choice(ways, item.span).map(|expr| expr.kind)
            }
        }
    }

    fn rule(&mut self, rule: usize, part: Part) -> ExprKind {
        let next = self.leads_to_end.len() + self.wanted.len();
        let id = *self.ids.entry((rule, part)).or_insert(next);
        if id == next {
            self.wanted.push((rule, part));
        }
        ExprKind::Rule(id)
    }
}

fn choice(mut alternatives: Vec<Expr>, span: Span) -> Option<Expr> {
    match alternatives.len() {
        0 | 1 => alternatives.pop(),
        _ => Some(Expr::new(ExprKind::Choice(alternatives), span)),
    }
}
