//! A quick estimate of whether two expressions match a common string.

use crate::base::TerminalSet;
use crate::front::syntax::{Definition, Expr, ExprKind};

/// Expressions to look at for one question, which bounds both time and stack.
const FUEL: usize = 200;

/// `false` is certain: the two never start alike.
pub(super) fn may_overlap(definitions: &[Definition], a: &Expr, b: &Expr) -> bool {
    let mut search = Search {
        definitions,
        fuel: FUEL,
    };
    let (mut first_a, mut first_b) = (Vec::new(), Vec::new());
    let nullable = (search.first(a, &mut first_a), search.first(b, &mut first_b));
    if let (None, _) | (_, None) | (Some(true), Some(true)) = nullable {
        return true;
    }
    let first_a = TerminalSet::from_ranges(first_a);
    first_a.difference(&TerminalSet::from_ranges(first_b)) != first_a
}

struct Search<'d> {
    definitions: &'d [Definition],
    fuel: usize,
}

impl Search<'_> {
    /// Adds the characters that `expr` may start with, and gives whether it may be empty.
    /// Gives `None` if it cannot tell.
    fn first(&mut self, expr: &Expr, ranges: &mut Vec<(u32, u32)>) -> Option<bool> {
        self.fuel = self.fuel.checked_sub(1)?;
        match &expr.kind {
            ExprKind::Literal { text, ignore_case } => {
                let Some(c) = text.chars().next() else {
                    return Some(true);
                };
                ranges.extend(TerminalSet::of_char(c, *ignore_case).ranges());
                Some(false)
            }
            ExprKind::Set(set) => {
                self.fuel = self.fuel.checked_sub(set.ranges().len())?;
                ranges.extend(set.ranges());
                Some(false)
            }
            ExprKind::Rule(index) => {
                self.first_of_any(&self.definitions[*index].alternatives, ranges)
            }
            ExprKind::Choice(items) => self.first_of_any(items, ranges),
            ExprKind::Sequence(items) => {
                for item in items {
                    if !self.first(item, ranges)? {
                        return Some(false);
                    }
                }
                Some(true)
            }
            ExprKind::Repeat { item, min, .. } => Some(self.first(item, ranges)? || *min == 0),
            ExprKind::Difference(kept, _) => self.first(kept, ranges),
            _ => None,
        }
    }

    fn first_of_any(
        &mut self,
        alternatives: &[Expr],
        ranges: &mut Vec<(u32, u32)>,
    ) -> Option<bool> {
        let mut nullable = false;
        for alternative in alternatives {
            nullable |= self.first(alternative, ranges)?;
        }
        (!alternatives.is_empty()).then_some(nullable)
    }
}
