//! A quick estimate of whether two expressions match a common string.

use std::slice::from_ref;

use crate::base::TerminalSet;
use crate::front::syntax::{Definition, Expr, ExprKind};

/// Expressions to look at for one question, which bounds both time and stack.
const FUEL: usize = 200;

/// `false` is certain: the two never start alike.
pub(super) fn may_overlap(rules: &[Definition], a: &Expr, b: &Expr) -> bool {
    let mut fuel = FUEL;
    match [a, b].map(|expr| first(rules, from_ref(expr), &mut fuel)) {
        [Some((_, true)), Some((_, true))] | [None, _] | [_, None] => true,
        [Some((a, _)), Some((b, _))] => !a.intersection(&b).is_empty(),
    }
}

/// The characters that one of `choices` may start with, and whether one may be empty.
/// Gives `None` if it cannot tell.
fn first(rules: &[Definition], choices: &[Expr], fuel: &mut usize) -> Option<(TerminalSet, bool)> {
    let (mut all, mut has_empty) = (TerminalSet::default(), false);
    'choices: for choice in choices {
        for item in choice.items() {
            *fuel = fuel.checked_sub(1)?;
            let (set, may_be_empty) = match &item.kind {
                ExprKind::Literal { text, ignore_case } => match text.chars().next() {
                    Some(c) => (TerminalSet::of_char(c, *ignore_case), false),
                    None => continue,
                },
                ExprKind::Set(set) => {
                    *fuel = fuel.checked_sub(set.ranges().len())?;
                    (set.clone(), false)
                }
                ExprKind::Rule(index) => first(rules, &rules[*index].alternatives, fuel)?,
                ExprKind::Choice(items) => first(rules, items, fuel)?,
                ExprKind::Sequence(_) => first(rules, from_ref(item), fuel)?,
                ExprKind::Repeat { item, min: 0, .. } => {
                    (first(rules, from_ref(item), fuel)?.0, true)
                }
                ExprKind::Repeat { item, .. } => first(rules, from_ref(item), fuel)?,
                ExprKind::Difference(kept, _) => first(rules, from_ref(kept), fuel)?,
                _ => return None,
            };
            all = all.union(&set);
            if !may_be_empty {
                continue 'choices;
            }
        }
        has_empty = true;
    }
    (!choices.is_empty()).then_some((all, has_empty))
}
