//! Removes ANTLR's `EOF` from the rules outside tokens, so that no engine has to know of it.
//!
//! `EOF` reads nothing, and nothing can be read after it. So each part of a derivation lies before
//! the first `EOF`, holds it, or lies after it and is empty. A rule gets a version for each of the
//! three that it is used in, as in the product of a grammar with an automaton of two states.

use std::collections::HashMap;

use crate::base::source::Span;
use crate::base::{TerminalSet, reach, reversed};
use crate::front::syntax::{Definition, Expr, ExprKind, Resolved};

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
    let whole = versions.alternatives(&written[start], &[Part::Before, Part::Across]);
    let mut added = Vec::new();
    while let Some(&(rule, part)) = versions.wanted.get(added.len()) {
        let alternatives = versions.alternatives(&written[rule], &[part]);
        added.push(version(&written[rule], rule, alternatives, added.len()));
    }
    if users[start].is_empty() {
        resolved.definitions[start].alternatives = whole;
    } else {
        resolved.start = written.len() + added.len();
        added.push(version(&written[start], start, whole, added.len()));
    }
    for (id, definition) in resolved.definitions.iter_mut().enumerate() {
        if versions.leads_to_end[id] && id != resolved.start {
            definition.alternatives = versions.alternatives(definition, &[Part::Before]);
        }
    }
    resolved.definitions.extend(added);
}

/// A further definition that trees show as `original`, whose index is `rule`.
fn version(
    original: &Definition,
    rule: usize,
    alternatives: Vec<Expr>,
    number: usize,
) -> Definition {
    let name = format!("{}_end_{}", original.name, number + 1);
    let mut definition = Definition::new(&name, original.span, alternatives);
    definition.shown = original.shown.of_copy(rule);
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
    /// What each alternative matches in any of `parts`. One that is gone keeps its place.
    fn alternatives(&mut self, definition: &Definition, parts: &[Part]) -> Vec<Expr> {
        let mut alternatives = Vec::new();
        for expr in &definition.alternatives {
            let ways = parts.iter().filter_map(|&part| self.of(expr, part));
            alternatives
                .push(choice(ways.collect(), expr.span).unwrap_or(nothing(definition.span)));
        }
        alternatives
    }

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
                let ways = alternatives.iter().filter_map(|item| self.of(item, part));
                return choice(ways.collect(), span);
            }
            (ExprKind::Sequence(items), Part::Across) => {
                let ways = (0..items.len()).filter_map(|place| self.across(items, place, span));
                return choice(ways.collect(), span);
            }
            (ExprKind::Sequence(items), _) => ExprKind::Sequence(self.each(items, part)?),
            (ExprKind::Repeat { item, min, max }, _) => self.repeat(item, *min, *max, part)?,
            (ExprKind::Literal { text, .. }, Part::After) if text.is_empty() => empty,
            // `~EOF` excludes nothing, since no set of tokens holds the end.
            (ExprKind::Not(excluded), Part::Before) => {
                ExprKind::Not(Box::new(self.of(excluded, part).unwrap_or(nothing(span))))
            }
            (kind, Part::Before) => kind.clone(),
            _ => return None,
        };
        Some(Expr::new(kind, span))
    }

    fn each(&mut self, items: &[Expr], part: Part) -> Option<Vec<Expr>> {
        items.iter().map(|item| self.of(item, part)).collect()
    }

    /// The sequence, with the first `EOF` in the item at `place`.
    fn across(&mut self, items: &[Expr], place: usize, span: Span) -> Option<Expr> {
        let middle = self.of(&items[place], Part::Across)?;
        let mut sequence = self.each(&items[..place], Part::Before)?;
        sequence.push(middle);
        sequence.extend(self.each(&items[place + 1..], Part::After)?);
        Some(Expr::new(ExprKind::Sequence(sequence), span))
    }

    /// After the end, a loop runs no more often than it must: further rounds would add only trees.
    fn repeat(&mut self, item: &Expr, min: u32, max: Option<u32>, part: Part) -> Option<ExprKind> {
        let repeated = |item: Option<Expr>, min, max| match item.map(Box::new) {
            Some(item) if max != Some(0) => Some(ExprKind::Repeat { item, min, max }),
            _ => (min == 0).then(|| ExprKind::Sequence(Vec::new())),
        };
        match part {
            Part::Before => repeated(self.of(item, part), min, max),
            Part::After if min == 0 => repeated(None, 0, None),
            Part::After => repeated(self.of(item, part), min, Some(min)),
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
                    let rounds = vec![before, across.clone(), after];
                    ways.push(expr(ExprKind::Sequence(rounds)));
                }
                if let Some(before) = repeated(before, min.max(1) - 1, max.map(|max| max - 1)) {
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

fn nothing(span: Span) -> Expr {
    Expr::new(ExprKind::Set(TerminalSet::default()), span)
}

fn choice(mut alternatives: Vec<Expr>, span: Span) -> Option<Expr> {
    match alternatives.len() {
        0 | 1 => alternatives.pop(),
        _ => Some(Expr::new(ExprKind::Choice(alternatives), span)),
    }
}
