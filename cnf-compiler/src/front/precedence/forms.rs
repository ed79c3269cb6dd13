//! Finds the operators among a rule's alternatives.
//!
//! An alternative is *open* on a side where the rule's own name stands at its far end. A prefix
//! operator is open on the right, a postfix one on the left, and an infix one on both sides.
//! `"return" E?` is open only sometimes, so it is first split into *forms* that always or never are.

use crate::base::{Listed, source::Span};
use crate::front::syntax::values::Values;
use crate::front::syntax::{Expr, ExprKind};

/// Steps in splitting one side of one alternative. `E (a?)*` would take forever.
const BUDGET: usize = 1_000;

pub(crate) struct Form {
    pub items: Vec<Expr>,
    pub is_left_open: bool,
    pub is_right_open: bool,
}

impl Form {
    /// Whether it is `other` with more items at the end. Only plain items are compared by content.
    pub fn extends(&self, other: &Self) -> bool {
        let is_same = |(a, b): (&Expr, &Expr)| match (&a.kind, &b.kind) {
            (ExprKind::Rule(a), ExprKind::Rule(b)) => a == b,
            (ExprKind::Literal { text: a, .. }, ExprKind::Literal { text: b, .. }) => a == b,
            _ => a.span == b.span,
        };
        self.items.len() > other.items.len() && self.items.iter().zip(&other.items).all(is_same)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Left,
    Right,
}

/// The items of an alternative. A sequence with a label is one item.
pub(crate) fn items_of<'e>(alternative: &'e Expr, values: &Values) -> &'e [Expr] {
    match &alternative.kind {
        ExprKind::Sequence(items) if values.label(alternative.span).is_none() => items,
        _ => std::slice::from_ref(alternative),
    }
}

pub(crate) struct Splitter<'v> {
    rule: usize,
    values: &'v Values,
    /// If not, only a plain item is an operand.
    pub splits: bool,
    /// Items that may hide an operand, but could not be split.
    pub unsplit: Vec<Span>,
}

impl<'v> Splitter<'v> {
    pub fn new(rule: usize, values: &'v Values) -> Self {
        Self {
            rule,
            values,
            splits: true,
            unsplit: Vec::new(),
        }
    }

    pub fn may_begin_with_operand(&self, alternative: &Expr) -> bool {
        self.edge_of(alternative, Side::Left).may_be_operand
    }

    /// Sequences that each always or never begin with an operand.
    pub fn split_on_the_left(&mut self, alternative: &Expr) -> Vec<Vec<Expr>> {
        self.split(items_of(alternative, self.values), Side::Left)
    }

    /// Together they have exactly the derivations of `alternative`.
    pub fn forms(&mut self, alternative: &Expr) -> Vec<Form> {
        let mut forms = Vec::new();
        for items in self.split(items_of(alternative, self.values), Side::Right) {
            for items in self.split(&items, Side::Left) {
                forms.push(Form {
                    is_left_open: self.is_operand(items.first()),
                    is_right_open: items.len() > 1 && self.is_operand(items.last()),
                    items,
                });
            }
        }
        forms
    }

    pub fn is_operand(&self, item: Option<&Expr>) -> bool {
        matches!(item, Some(Expr { kind: ExprKind::Rule(rule), .. }) if *rule == self.rule)
    }

    /// Gives the sequences in the order in which trees prefer them: earlier items take more.
    fn split(&mut self, whole: &[Expr], side: Side) -> Vec<Vec<Expr>> {
        let mut done = Vec::new();
        let mut pending = vec![whole.to_vec()];
        for _ in 0..BUDGET {
            let Some(items) = pending.pop() else {
                return done;
            };
            let at = match side {
                Side::Left => 0,
                Side::Right => items.len().saturating_sub(1),
            };
            if !self.splits
                || !self.edge(&items, side).may_be_operand
                || self.is_operand(items.get(at))
            {
                done.push(items);
            } else if self.values.label(items[at].span).is_some() {
                self.unsplit.push(items[at].span);
                done.push(items);
            } else {
                for case in cases(&items[at], side).iter().rev() {
                    pending.push([&items[..at], case, &items[at + 1..]].concat());
                }
            }
        }
        self.unsplit
            .push(whole[0].span.to(whole[whole.len() - 1].span));
        vec![whole.to_vec()]
    }

    fn edge(&self, sequence: &[Expr], side: Side) -> Edge {
        let mut edge = Edge {
            may_be_operand: false,
            may_be_empty: true,
        };
        for index in 0..sequence.len() {
            let index = if side == Side::Left {
                index
            } else {
                sequence.len() - 1 - index
            };
            let next = self.edge_of(&sequence[index], side);
            edge.may_be_operand |= next.may_be_operand;
            if !next.may_be_empty {
                edge.may_be_empty = false;
                break;
            }
        }
        edge
    }

    /// Does not look into other rules.
    fn edge_of(&self, expr: &Expr, side: Side) -> Edge {
        let mut edge = Edge {
            may_be_operand: self.is_operand(Some(expr)),
            may_be_empty: false,
        };
        match &expr.kind {
            ExprKind::Literal { text, .. } => edge.may_be_empty = text.is_empty(),
            ExprKind::Sequence(items) => edge = self.edge(items, side),
            ExprKind::Choice(alternatives) => {
                for alternative in alternatives {
                    let one = self.edge_of(alternative, side);
                    edge.may_be_operand |= one.may_be_operand;
                    edge.may_be_empty |= one.may_be_empty;
                }
            }
            ExprKind::Repeat { item, min, .. } => {
                edge = self.edge_of(item, side);
                edge.may_be_empty |= *min == 0;
            }
            _ => {}
        }
        edge
    }
}

/// What can stand at one end of an expression.
struct Edge {
    may_be_operand: bool,
    may_be_empty: bool,
}

/// The sequences that a group, a repetition or ε can be, one step nearer to its item on `side`.
fn cases(expr: &Expr, side: Side) -> Vec<Vec<Expr>> {
    match &expr.kind {
        ExprKind::Sequence(items) => vec![items.clone()],
        ExprKind::Choice(alternatives) => alternatives.iter().map(|one| vec![one.clone()]).listed(),
        ExprKind::Repeat { item, min, max } if *max != Some(0) => {
            let mut some = vec![(**item).clone()];
            if *max != Some(1) {
                let others = ExprKind::Repeat {
                    item: item.clone(),
                    min: min.saturating_sub(1),
                    max: max.map(|max| max - 1),
                };
                some.insert(
                    usize::from(side == Side::Left),
                    Expr::new(others, expr.span),
                );
            }
            match side {
                _ if *min > 0 => vec![some],
                Side::Left => vec![some, Vec::new()],
                Side::Right => vec![Vec::new(), some],
            }
        }
        _ => vec![Vec::new()],
    }
}
