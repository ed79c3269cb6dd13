//! What an action can see: its own items, and those of the untyped rules that they lead to.

use super::TypeId;
use crate::front::syntax::{Expr, ExprKind, Resolved};

/// Some expressions, with all that lies beneath them and outside other typed rules.
pub(super) struct Scope<'r> {
    pub resolved: &'r Resolved,
    pub roots: &'r [Expr],
    /// Every expression once, parents first. Those of the untyped rules come last.
    pub places: Vec<&'r Expr>,
    /// How many places are not in the untyped rules.
    pub own: usize,
    /// The untyped rules.
    pub rules: Vec<usize>,
}

impl<'r> Scope<'r> {
    pub fn new(resolved: &'r Resolved, type_of: &[Option<TypeId>], roots: &'r [Expr]) -> Self {
        let mut scope = Self {
            resolved,
            roots,
            places: Vec::new(),
            own: 0,
            rules: Vec::new(),
        };
        scope.add(roots);
        scope.own = scope.places.len();
        let mut is_added = vec![false; type_of.len()];
        let mut next = 0;
        while let Some(place) = scope.places.get(next) {
            if let ExprKind::Rule(rule) = place.kind
                && type_of[rule].is_none()
                && !std::mem::replace(&mut is_added[rule], true)
            {
                scope.rules.push(rule);
                scope.add(&resolved.definitions[rule].alternatives);
            }
            next += 1;
        }
        scope
    }

    /// `X - Y` and `!X` are leaves of a tree, so nothing lies beneath them.
    fn add(&mut self, exprs: &'r [Expr]) {
        for expr in exprs {
            self.places.push(expr);
            match &expr.kind {
                ExprKind::Sequence(items) | ExprKind::Choice(items) => self.add(items),
                ExprKind::Repeat { item, .. } | ExprKind::Lazy(item) => {
                    self.add(std::slice::from_ref(item))
                }
                _ => {}
            }
        }
    }
}
