//! How often something can occur beneath an action: a least fixed point over the untyped rules.

use super::scope::Scope;
use crate::front::syntax::{Expr, ExprKind};

/// What an action gets for a name whose items have the type `T`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// `T`.
    One,
    /// `Option<T>`.
    Optional,
    /// `Vec<T>`.
    Many,
}

/// A set of numbers of occurrences, as bits: 0, 1, and 2 for any more.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Counts(u8);

impl Counts {
    /// Of what derives nothing.
    const IMPOSSIBLE: Self = Self(0);
    pub const ZERO: Self = Self(0b001);
    const ONE: Self = Self(0b010);

    pub fn shape(self) -> Shape {
        match self.0 {
            0b100.. => Shape::Many,
            0b001 | 0b011 => Shape::Optional,
            _ => Shape::One,
        }
    }

    fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// Every sum of one number from each.
    fn plus(self, other: Self) -> Self {
        let mut sums = 0;
        for count in 0..3 {
            sums |= (other.0 >> count & 1) * (self.0 << count);
        }
        Self(sums & 0b011 | u8::from(sums > 0b011) << 2)
    }
}

/// Counts the expressions that `is_counted`, beneath any one of the scope's roots.
pub(super) fn count(scope: &Scope, is_counted: &dyn Fn(&Expr) -> bool) -> Counts {
    let (resolved, inherited) = (scope.resolved, &scope.places[scope.own..]);
    let mut counter = Counter {
        of_rule: vec![Counts::ZERO; resolved.definitions.len()],
        is_counted,
    };
    if inherited.iter().any(|place| is_counted(place)) {
        let mut users = vec![Vec::new(); resolved.definitions.len()];
        for &rule in &scope.rules {
            counter.of_rule[rule] = Counts::IMPOSSIBLE;
            resolved.definitions[rule].walk(&mut |expr| {
                if let ExprKind::Rule(used) = expr.kind
                    && users[used].last() != Some(&rule)
                {
                    users[used].push(rule);
                }
            });
        }
        // The rules furthest down come first. Each one's counts can grow only three times.
        let mut pending = scope.rules.clone();
        let mut is_pending = vec![true; users.len()];
        while let Some(rule) = pending.pop() {
            is_pending[rule] = false;
            let counts = counter.any_of(&resolved.definitions[rule].alternatives);
            if std::mem::replace(&mut counter.of_rule[rule], counts) != counts {
                for &user in &users[rule] {
                    if !std::mem::replace(&mut is_pending[user], true) {
                        pending.push(user);
                    }
                }
            }
        }
    }
    counter.any_of(scope.roots)
}

struct Counter<'c> {
    /// Zero for a typed rule, inside which nothing counts.
    of_rule: Vec<Counts>,
    is_counted: &'c dyn Fn(&Expr) -> bool,
}

impl Counter<'_> {
    fn any_of(&self, alternatives: &[Expr]) -> Counts {
        let mut counts = Counts::IMPOSSIBLE;
        for alternative in alternatives {
            counts = counts.or(self.of(alternative));
        }
        counts
    }

    fn of(&self, expr: &Expr) -> Counts {
        let mut counts = Counts::ZERO;
        match &expr.kind {
            ExprKind::Rule(rule) => counts = self.of_rule[*rule],
            ExprKind::Choice(alternatives) => counts = self.any_of(alternatives),
            ExprKind::Lazy(item) => counts = self.of(item),
            ExprKind::Sequence(items) => {
                for item in items {
                    counts = counts.plus(self.of(item));
                }
            }
            ExprKind::Repeat { item, min, max } => {
                // Three or more items give the same counts as two.
                let once = self.of(item);
                let by_number = [Counts::ZERO, once, once.plus(once)];
                counts = Counts::IMPOSSIBLE;
                for number in (*min).min(2)..=max.unwrap_or(2).min(2) {
                    counts = counts.or(by_number[number as usize]);
                }
            }
            _ => {}
        }
        if (self.is_counted)(expr) {
            counts.plus(Counts::ONE)
        } else {
            counts
        }
    }
}
