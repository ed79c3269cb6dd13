//! Decides how a walk of the tree tells which name each node beneath an action belongs to.
//!
//! Mostly the node's rule tells, or its turn, as in `a:Expr '+' b:Expr`. Only otherwise is the item
//! *wrapped* in a node of its own, which makes the tree larger and the grammar harder to parse.

use std::collections::HashMap;

use super::TypeId;
use super::actions::rule_of;
use super::scope::Scope;
use crate::base::source::Span;
use crate::front::syntax::{Expr, ExprKind, Resolved};

/// For each node, the stack that takes its value.
#[derive(Default)]
pub(crate) struct Routes {
    /// Rules that occur exactly once each, in this order. The next in turn has first claim on a node.
    pub in_turn: Vec<(usize, Option<usize>)>,
    /// For any other node of these rules.
    pub by_rule: Vec<(usize, usize)>,
    pub wrapped: Vec<Wrapped>,
}

pub(crate) struct Wrapped {
    pub item: Span,
    pub stack: usize,
    /// Whether it is a typed rule. Otherwise the wrapper's text is the value.
    pub is_typed: bool,
}

/// `stack_of` gives the stack of each expression that the action wants.
pub(super) fn find(
    resolved: &Resolved,
    type_of: &[Option<TypeId>],
    alternatives: &[Expr],
    stack_of: &dyn Fn(&Expr) -> Option<usize>,
) -> Routes {
    // The parts of the text in their order, and whether each is one item that is always there.
    let (parts, are_items): (Vec<&[Expr]>, _) = match alternatives {
        [
            only @ Expr {
                kind: ExprKind::Sequence(items),
                ..
            },
        ] if stack_of(only).is_none() => (items.chunks(1).collect(), true),
        _ => (vec![alternatives], alternatives.len() == 1),
    };
    let mut routes = Routes::default();
    // The other uses of rules, and how many of them come before the last that is taken in turn.
    let mut others: Vec<(usize, Span, Option<usize>)> = Vec::new();
    let mut earlier = 0;
    for part in parts {
        // Backwards, because an item's node comes after those beneath it.
        for (index, &place) in Scope::new(resolved, type_of, part)
            .places
            .iter()
            .enumerate()
            .rev()
        {
            let stack = stack_of(place);
            let Some(rule) = rule_of(place) else {
                routes.wrapped.extend(stack.map(|stack| Wrapped {
                    item: place.span,
                    stack,
                    is_typed: false,
                }));
                continue;
            };
            let is_node = stack.is_some() || type_of[rule].is_some();
            if are_items
                && index == 0
                && is_node
                && others[earlier..].iter().all(|other| other.0 != rule)
            {
                routes.in_turn.push((rule, stack));
                earlier = others.len();
            } else {
                others.push((rule, place.span, stack));
            }
        }
    }

    // For each rule, the stack on which all of its uses agree, if there is one.
    let mut agreed = HashMap::new();
    for &(rule, _, stack) in &others {
        let common = agreed.entry(rule).or_insert(stack);
        *common = common.filter(|_| *common == stack);
    }
    for (rule, item, stack) in others {
        match (stack, agreed[&rule]) {
            (Some(stack), None) => routes.wrapped.push(Wrapped {
                item,
                stack,
                is_typed: type_of[rule].is_some(),
            }),
            (Some(stack), _) if !routes.by_rule.contains(&(rule, stack)) => {
                routes.by_rule.push((rule, stack))
            }
            _ => {}
        }
    }
    routes
}
