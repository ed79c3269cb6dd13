//! Brackets and minus signs that were meant as terminals, as in a textbook's `F -> ( E )`.
//!
//! The parser of the `rules` notation looks for `+` and `*`, which takes the spacing.

use super::Context;
use super::overlap::may_overlap;
use crate::base::diagnostic::{Diagnostic, Lint};
use crate::front::notation::Notation;
use crate::front::resolve::ungrouped;
use crate::front::syntax::{Expr, ExprKind};

pub(super) fn check(context: &Context, findings: &mut Vec<Diagnostic>) {
    for (owner, definition) in context.relevant() {
        for alternative in &definition.alternatives {
            if context.notation(alternative.span) == Notation::Rules {
                Check { context, owner }.visit(alternative, None, findings);
            }
        }
    }
}

struct Check<'c> {
    context: &'c Context<'c>,
    owner: usize,
}

impl Check<'_> {
    fn visit(&self, expr: &Expr, parent: Option<&ExprKind>, findings: &mut Vec<Diagnostic>) {
        let warning = |message: &str| Diagnostic::warning(Lint::Operator, expr.span, message);
        match &expr.kind {
            ExprKind::Choice(items) if items.len() == 1 && self.is_pointless(&items[0], parent) => {
                let message = "these brackets only group, and do not match `(` and `)`";
                let help =
                    "to match the characters, quote them: `'('` and `')'`; or else remove them";
                findings.push(warning(message).with_help(help));
            }
            ExprKind::Difference(kept, removed) => {
                if let Some(effect) = self.fault_of_difference(kept, removed) {
                    let message = format!("this `-` means \"except\", and {effect}");
                    let help =
                        "to match the character, quote it: `'-'`; a range is written `'a'..='z'`";
                    findings.push(warning(&message).with_help(help));
                }
            }
            _ => {}
        }
        for operand in expr.operands() {
            self.visit(operand, Some(&expr.kind), findings);
        }
    }

    /// The parser has already dropped the brackets that hold a quoted literal.
    fn is_pointless(&self, inside: &Expr, parent: Option<&ExprKind>) -> bool {
        match parent {
            // `(Item)*` is a common style, but `S -> (S)*` is a grammar of brackets.
            Some(ExprKind::Repeat { .. }) => inside.rule() == Some(self.owner),
            Some(ExprKind::Not(_) | ExprKind::Difference(..)) => false,
            _ if matches!(inside.kind, ExprKind::Difference(..)) => false,
            _ => {
                let mut recurs = false;
                inside.walk(&mut |expr| recurs |= self.recurs(expr));
                let is_text = exact_text(inside).is_some_and(|text| !text.is_empty());
                recurs || is_text || inside.rule().is_some()
            }
        }
    }

    fn recurs(&self, expr: &Expr) -> bool {
        let component = &self.context.component;
        matches!(expr.kind, ExprKind::Rule(index) if component[index] == component[self.owner])
    }

    fn fault_of_difference(&self, kept: &Expr, removed: &Expr) -> Option<&'static str> {
        let (kept, removed) = (ungrouped(kept), ungrouped(removed));
        if self.recurs(kept) || self.recurs(removed) {
            return Some("does not match a `-`");
        }
        let texts = exact_text(kept).zip(exact_text(removed));
        let rules = kept.rule().zip(removed.rule());
        if rules.is_some_and(|(a, b)| a == b) || texts.is_some_and(|(a, b)| a == b) {
            return Some("removes everything");
        }
        let is_idle = texts.is_some() || !may_overlap(self.context.definitions, kept, removed);
        is_idle.then_some("removes nothing")
    }
}

fn exact_text(expr: &Expr) -> Option<&str> {
    match &expr.kind {
        ExprKind::Literal {
            text,
            ignore_case: false,
        } => Some(text),
        _ => None,
    }
}
