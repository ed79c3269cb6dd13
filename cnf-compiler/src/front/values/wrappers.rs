//! Rules that stand for labelled items, so that those get nodes of their own.

use std::collections::HashMap;

use crate::base::source::Span;
use crate::base::{Listed, in_order};
use crate::front::syntax::{Expr, ExprKind, Resolved};

#[derive(Default)]
pub(crate) struct Wrappers {
    /// Each wrapped item with the number of its wrapper, ascending by item.
    items: Vec<(Span, usize)>,
    /// For each wrapper, the rule inside it, unless its item is no rule.
    pub inner_rules: Vec<Option<usize>>,
}

impl Wrappers {
    /// Equal items of one rule and label share a wrapper, which spares the parser deciding it later.
    pub(super) fn new(resolved: &Resolved, spans: &[Span]) -> Self {
        let mut items = in_order(spans.iter().map(|&span| (span, 0)).listed());
        items.dedup();
        let (mut numbers, mut inner_rules) = (HashMap::new(), Vec::new());
        for (rule, definition) in resolved.definitions.iter().enumerate() {
            definition.walk(&mut |expr| {
                if let Ok(place) = items.binary_search_by(|item| item.0.cmp(&expr.span)) {
                    let next = numbers.len();
                    items[place].1 = *numbers.entry(spell(resolved, rule, expr)).or_insert(next);
                    inner_rules.resize(numbers.len(), expr.rule());
                }
            });
        }
        Self { items, inner_rules }
    }

    /// The number of the wrapper of the item at `span`.
    pub fn of(&self, span: Span) -> Option<usize> {
        let place = self.items.binary_search_by(|item| item.0.cmp(&span)).ok()?;
        Some(self.items[place].1)
    }
}

/// A text that is the same for two items only if one wrapper can serve both.
fn spell(resolved: &Resolved, rule: usize, item: &Expr) -> String {
    let mut text = rule.to_string();
    item.walk(&mut |expr| {
        match resolved.values.label(expr.span) {
            Some(label) if expr.span == item.span => text += &format!(" {}:", label.name),
            Some(label) => text += &format!(" {:?}", label.span),
            None => {}
        }
        text += &match (&expr.kind, expr.operands().count()) {
            (leaf, 0) => format!(" {leaf:?}"),
            (ExprKind::Repeat { min, max, .. }, _) => format!(" {min}..{max:?}"),
            (other, operands) => format!(" {:?} of {operands}", std::mem::discriminant(other)),
        };
    });
    text
}
