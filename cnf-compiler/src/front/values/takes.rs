//! How an action takes its inputs off the stacks.
//!
//! Mostly a value's place tells which name it belongs to, as in `a:Expr '+' b:Expr`, or else its
//! rule does. Only otherwise is the item *wrapped* in a node of its own, which makes the tree
//! larger and the grammar harder to parse.

use std::collections::HashMap;

use super::scope::Scope;
use super::{Action, Plan, Shape, TypeId};
use crate::base::{Listed, source::Span};
use crate::front::syntax::{Expr, Resolved};

/// The input that gets a value, by its place in [`Action::inputs`]. Without one, the value is dropped.
pub type Receiver = Option<usize>;

/// What becomes of the values of one type beneath an action, from left to right.
pub struct Take {
    pub ty: TypeId,
    /// One value each.
    pub first: Vec<Receiver>,
    pub middle: Middle,
    /// One value each.
    pub last: Vec<Receiver>,
}

pub enum Middle {
    Nothing,
    All(Receiver),
    /// Pairs of a rule and the input that gets its values. Those of other rules are dropped.
    ByRule(Vec<(usize, usize)>),
}

/// An expression that makes nodes.
struct Source {
    item: Span,
    /// Of those nodes. It may be a wrapper.
    rule: usize,
    receiver: Receiver,
    /// Whether it makes exactly one node, in a fixed place among the others.
    is_fixed: bool,
}

/// Also adds to `clashes` the items that must be wrapped before the result is right.
pub(super) fn find(
    resolved: &Resolved,
    plan: &Plan,
    action: &Action,
    clashes: &mut Vec<Span>,
) -> Vec<Take> {
    let alternatives = action.alternatives(resolved);
    let parts: Vec<&[Expr]> = match alternatives {
        [only] if plan.wrappers.of(only.span).is_none() => only.items().chunks(1).listed(),
        _ => vec![alternatives],
    };
    let mut by_type: Vec<Vec<Source>> = plan.types.iter().map(|_| Vec::new()).listed();
    for part in parts {
        let places = Scope::new(resolved, &plan.type_of, part).places;
        // Backwards, because an item's node comes after those beneath it.
        for (index, &place) in places.iter().enumerate().rev() {
            let kept = place.rule().filter(|&rule| plan.is_kept[rule]);
            let Some(rule) = plan.wrapper(place.span).or(kept) else {
                continue;
            };
            let receiver = action.receiver(resolved, &plan.type_of, place);
            let is_single = receiver.is_none_or(|input| action.inputs[input].shape == Shape::One);
            let is_fixed = index == 0 && part.len() == 1 && is_single;
            let ty = kept.and_then(|rule| plan.type_of[rule]);
            by_type[ty.unwrap_or(TypeId::TEXT)].push(Source {
                item: place.span,
                rule,
                receiver,
                is_fixed,
            });
        }
    }
    let mut takes = Vec::new();
    for (sources, ty) in by_type.iter().zip(0..).filter(|pair| !pair.0.is_empty()) {
        let is_fixed = |source: &&Source| source.is_fixed;
        let (first, rest) = sources.split_at(sources.iter().take_while(is_fixed).count());
        let fixed_at_end = rest.iter().rev().take_while(is_fixed).count();
        let (middle, last) = rest.split_at(rest.len() - fixed_at_end);
        let receivers = |sources: &[Source]| sources.iter().map(|source| source.receiver).listed();
        takes.push(Take {
            ty: TypeId(ty),
            first: receivers(first),
            middle: sort(middle, clashes),
            last: receivers(last),
        });
    }
    takes
}

fn sort(sources: &[Source], clashes: &mut Vec<Span>) -> Middle {
    let Some(&Source { receiver, .. }) = sources.first() else {
        return Middle::Nothing;
    };
    if sources.iter().all(|source| source.receiver == receiver) {
        return Middle::All(receiver);
    }
    // For each rule, the input on which all of its uses agree, if there is one.
    let mut agreed = HashMap::new();
    for source in sources {
        let common = agreed.entry(source.rule).or_insert(source.receiver);
        *common = common.filter(|_| *common == source.receiver);
    }
    let mut pairs = Vec::new();
    for source in sources {
        match (source.receiver, agreed[&source.rule]) {
            (Some(_), None) => clashes.push(source.item),
            (Some(input), _) if !pairs.contains(&(source.rule, input)) => {
                pairs.push((source.rule, input))
            }
            _ => {}
        }
    }
    Middle::ByRule(pairs)
}
