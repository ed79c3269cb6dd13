//! The items of a rule, in a form that tells which are written alike.

use cnf_runtime::format::RuleId;
use cnf_runtime::format::trees::{Decision, LabelId};

use super::translate::Translator;
use crate::base::{Listed, NONE, PushAll};
use crate::front::precedence::forms::items_of;
use crate::front::syntax::{Definition, Expr, ExprKind, Shown};

#[derive(Clone)]
pub(super) struct Item {
    pub(super) kind: Kind,
    /// The same for items that are written alike, whatever their labels.
    pub(super) shape: u32,
    /// The label of the node that `value` needs round it.
    pub(super) wrapper: Option<LabelId>,
}

#[derive(Clone)]
pub(super) enum Kind {
    Rule(usize, Place),
    /// Alternatives in brackets. ε is a group of one empty alternative.
    Group(Vec<Vec<Item>>),
    Repeat {
        item: Box<Item>,
        min: u32,
        max: Option<u32>,
        is_lazy: bool,
    },
}

/// What a rule's place in an alternative means for how it is read.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    Plain,
    /// The rule's own name, in a rule with operators, where precedence can see it.
    Operand,
    /// The rule's own name at the far left, which a loop has read already.
    Held,
    /// The right operand of a left-recursive `E … E`, which ends as soon as it can.
    Early,
    /// An operand in ANTLR's rewriting, whose operators have levels below this.
    Below(u32),
}

impl Item {
    pub(super) fn rule(&self) -> Option<usize> {
        match self.kind {
            Kind::Rule(rule, _) => Some(rule),
            _ => None,
        }
    }

    pub(super) fn is_rule(&self, rule: usize) -> bool {
        self.rule() == Some(rule)
    }

    pub(super) fn set_place(&mut self, new: Place) {
        if let Kind::Rule(_, place) = &mut self.kind {
            *place = new;
        }
    }

    /// Whether it is written as ε.
    pub(super) fn is_blank(&self) -> bool {
        matches!(&self.kind, Kind::Group(alternatives)
            if matches!(&alternatives[..], [only] if only.iter().all(Self::is_blank)))
    }

    /// The items directly inside it.
    fn parts_mut(&mut self) -> Vec<&mut Self> {
        let mut parts = Vec::new();
        match &mut self.kind {
            Kind::Rule(..) => {}
            Kind::Group(alternatives) => alternatives
                .iter_mut()
                .for_each(|items| parts.push_all(items)),
            Kind::Repeat { item, .. } => parts.push(item),
        }
        parts
    }
}

/// The rule whose expressions are being read.
#[derive(Clone, Copy)]
pub(super) struct Owner<'d> {
    pub(super) definition: &'d Definition,
    /// The rule, if it has operators and no label hides them here.
    pub(super) operand: Option<usize>,
}

impl Translator<'_> {
    /// The items of one alternative.
    pub(super) fn items(&mut self, alternative: &Expr, owner: Owner<'_>) -> Vec<Item> {
        self.all_items(items_of(alternative, &self.rules.written.values), owner)
    }

    /// Leaves out each ε without a label.
    pub(super) fn all_items(&mut self, exprs: &[Expr], owner: Owner<'_>) -> Vec<Item> {
        let mut items = Vec::with_capacity(exprs.len());
        for expr in exprs {
            let item = self.item(expr, owner);
            let mut has_label = false;
            if item.is_blank() {
                expr.walk(&mut |part| has_label |= self.is_labelled(part));
            }
            if has_label || !item.is_blank() {
                items.push(item);
            }
        }
        items
    }

    fn is_labelled(&self, expr: &Expr) -> bool {
        self.rules.written.values.label(expr.span).is_some()
    }

    fn item(&mut self, expr: &Expr, mut owner: Owner<'_>) -> Item {
        let (attributes, is_labelled) = (&owner.definition.attributes, self.is_labelled(expr));
        if is_labelled && !matches!(expr.kind, ExprKind::Rule(_)) {
            owner.operand = None;
        }
        let mut key = Vec::new();
        let kind = match &expr.kind {
            ExprKind::Rule(rule) => {
                key.push_all([0, *rule as u32]);
                let is_operand = owner.operand == Some(*rule);
                Kind::Rule(
                    *rule,
                    if is_operand {
                        Place::Operand
                    } else {
                        Place::Plain
                    },
                )
            }
            ExprKind::Repeat { item, min, max } => {
                let item = Box::new(self.item(item, owner));
                key.push_all([1, item.shape, *min, max.unwrap_or(NONE)]);
                Kind::Repeat {
                    item,
                    min: *min,
                    max: *max,
                    is_lazy: attributes
                        .antlr
                        .as_ref()
                        .is_some_and(|antlr| antlr.lazy.contains(&expr.span)),
                }
            }
            other => {
                let mut alternatives = match other {
                    ExprKind::Choice(all) => all.iter().map(|one| self.items(one, owner)).listed(),
                    ExprKind::Sequence(items) => vec![self.all_items(items, owner)],
                    _ => vec![Vec::new()],
                };
                if let [only] = &mut alternatives[..]
                    && only.len() == 1
                    && !is_labelled
                    && attributes.antlr.is_none()
                {
                    return only.remove(0);
                }
                key.push(2);
                for items in &alternatives {
                    key.push_all(items.iter().map(|item| item.shape).chain([NONE]));
                }
                Kind::Group(alternatives)
            }
        };
        Item {
            kind,
            shape: self.shapes.intern(&key).0,
            wrapper: self.wrapper(expr, owner.definition),
        }
    }

    fn wrapper(&mut self, expr: &Expr, owner: &Definition) -> Option<LabelId> {
        // The rule for a set's UTF-8 has the set's span, and its use has the wrapper.
        let is_utf8 = matches!(owner.shown, Shown::Inlined) && owner.attributes.is_token;
        let rule = (self.wrapper_of)(expr.span).filter(|_| !is_utf8)?;
        Some(self.labels.of(RuleId::new(rule), 0, &[]))
    }

    /// Makes the first of some items of one shape serve for all. Where their wrappers differ, it gets
    /// an undecided one, and each item's list of decisions gets an entry.
    pub(super) fn merge(&mut self, items: &mut [&mut Item], decisions: &mut [Vec<Decision>]) {
        if items.iter().any(|item| item.wrapper != items[0].wrapper) {
            let undecided = self.labels.fresh();
            for (item, decisions) in items.iter().zip(&mut *decisions) {
                let decided = item.wrapper.unwrap_or_else(|| self.labels.deciding(&[]));
                decisions.push(Decision { undecided, decided });
            }
            items[0].wrapper = Some(undecided);
        }
        if items
            .iter()
            .any(|item| matches!(item.kind, Kind::Rule(_, Place::Early)))
        {
            items[0].set_place(Place::Early);
        }
        let mut parts = items.iter_mut().map(|item| item.parts_mut()).listed();
        while !parts[0].is_empty() {
            let mut last = parts.iter_mut().filter_map(Vec::pop).listed();
            self.merge(&mut last, decisions);
        }
    }
}
