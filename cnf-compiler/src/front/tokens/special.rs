//! Finds the token rules that are more than a regular language.

use crate::base::limits::NESTING;
use crate::base::{components, reach, reversed};
use crate::front::syntax::{Expr, ExprKind, Resolved};

/// Each list has an entry for each definition.
pub(super) struct Special {
    /// Its strongly connected component.
    pub(super) groups: Vec<u32>,
    /// Whether it leads to a non-greedy loop.
    pub(super) is_lazy: Vec<bool>,
    /// Whether it leads to such a loop, to `EOF`, or to a rule that nests.
    pub(super) needs_program: Vec<bool>,
}

impl Special {
    pub(super) fn new(resolved: &Resolved) -> Self {
        let uses = resolved.uses();
        let groups = components(&uses).of;
        let users = reversed(&uses);
        let (mut lazy, mut special) = (Vec::new(), Vec::new());
        // For each group, whether its rules recurse elsewhere than on the left, and on the right.
        let mut strays = vec![[false; 2]; uses.len()];
        for (definition, id) in resolved.definitions.iter().zip(0..) {
            definition.walk(&mut |expr| match expr.kind {
                ExprKind::Lazy(_) => lazy.push(id),
                ExprKind::End => special.push(id),
                _ => {}
            });
            let group = groups[id as usize];
            let strays = &mut strays[group as usize];
            let is_own = |rule: usize| groups[rule] == group;
            for alternative in &definition.alternatives {
                find_strays(alternative, [true; 2], &is_own, strays);
            }
            if *strays == [true; 2] {
                special.push(id);
            }
        }
        special.extend_from_slice(&lazy);
        Self {
            groups,
            is_lazy: reach(&users, lazy),
            needs_program: reach(&users, special),
        }
    }
}

/// Notes a use of a rule in the same group that is not leftmost, and one that is not rightmost.
/// `is_at` tells whether `expr` itself stands at the left and at the right end of its rule.
fn find_strays(
    expr: &Expr,
    is_at: [bool; 2],
    is_own: &dyn Fn(usize) -> bool,
    strays: &mut [bool; 2],
) {
    for (place, operand) in expr.operands().enumerate() {
        let is_at = match &expr.kind {
            ExprKind::Sequence(items) => {
                [is_at[0] && place == 0, is_at[1] && place + 1 == items.len()]
            }
            ExprKind::Choice(_) => is_at,
            ExprKind::Repeat { max, .. } if max.is_some_and(|max| max <= 1) => is_at,
            _ => [false; 2],
        };
        find_strays(operand, is_at, is_own, strays);
    }
    if expr.rule().is_some_and(is_own) {
        *strays = [strays[0] || !is_at[0], strays[1] || !is_at[1]];
    }
}

/// Whether `expr` says "any text without `X`" as the W3C does: `Char+ - (Char* X Char*)`.
pub(super) fn is_text_without(resolved: &Resolved, expr: &Expr) -> bool {
    let is_run = |expr| matches!(inside(resolved, expr), ExprKind::Repeat { max: None, .. });
    let ExprKind::Difference(kept, removed) = inside(resolved, expr) else {
        return false;
    };
    let ExprKind::Sequence(items) = inside(resolved, removed) else {
        return false;
    };
    is_run(kept) && matches!(&items[..], [first, _, .., last] if is_run(first) && is_run(last))
}

/// Looks through the brackets and names that stand for one expression. They may form a cycle.
fn inside<'e>(resolved: &'e Resolved, mut expr: &'e Expr) -> &'e ExprKind {
    for _ in 0..NESTING {
        let items = match &expr.kind {
            ExprKind::Choice(items) | ExprKind::Sequence(items) => items,
            ExprKind::Rule(rule) => &resolved.definitions[*rule].alternatives,
            _ => break,
        };
        let [only] = &items[..] else { break };
        expr = only;
    }
    &expr.kind
}
