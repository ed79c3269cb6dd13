//! Finds levels that do less than they seem to.

use super::forms::Splitter;
use crate::base::diagnostic::{Diagnostic, Lint};
use crate::base::source::Span;
use crate::base::{PushAll, reach};
use crate::front::syntax::precedence::Associativity;
use crate::front::syntax::{Definition, Expr, ExprKind, Resolved};

/// Judges the rules that `is_judged` by their spans. ANTLR's have levels that nobody wrote.
pub(crate) fn check(
    resolved: &Resolved,
    is_judged: &dyn Fn(Span) -> bool,
    findings: &mut Vec<Diagnostic>,
) {
    findings.push_all(nonassoc_in_token(resolved));
    for (rule, definition) in resolved.definitions.iter().enumerate() {
        if definition.attributes.precedence.levels.is_empty() || !is_judged(definition.span) {
            continue;
        }
        let name = &definition.name;
        let mut warnings = Vec::new();
        let mut warn = |span, message: String, help: &str| {
            warnings.push(Diagnostic::warning(Lint::Operator, span, message).with_help(help));
        };
        let splitter = || Splitter::new(rule, &resolved.values);
        let is_operator = |expr: &Expr| {
            let forms = splitter().forms(expr);
            forms
                .iter()
                .any(|form| form.is_right_open || form.is_left_open && form.items.len() > 1)
        };
        for alternative in &definition.alternatives {
            let mut splitter = splitter();
            let forms = splitter.forms(alternative);
            let is_chain = forms.iter().any(|form| {
                form.is_left_open
                    && form.is_right_open
                    && form.items.iter().any(|item| repeats_operand(item, rule))
            });
            if let Some(&span) = splitter.unsplit.first() {
                warn(
                    span,
                    format!("this hides an operand of `{name}` from precedence"),
                    "write the operator as plain items, with any label on the operand itself",
                );
            } else if is_chain {
                warn(
                    alternative.span,
                    format!("precedence restricts only the first and the last `{name}` here"),
                    "write the operator once, without repetition: its level lets it be chained",
                );
            } else if let ExprKind::Rule(other) = alternative.kind
                && other != rule
                && resolved.definitions[other]
                    .alternatives
                    .iter()
                    .any(is_operator)
            {
                let other = &resolved.definitions[other].name;
                warn(
                    alternative.span,
                    format!("precedence does not reach the operands of `{name}` inside `{other}`"),
                    "write that rule's alternatives here, in place of its name",
                );
            }
        }
        if warnings.is_empty() && !definition.alternatives.iter().any(is_operator) {
            let message = format!(
                "`{name}` has levels of precedence, but no operator: no alternative starts or ends with `{name}`"
            );
            let help = "separate alternatives with `|`; to match the character, quote it: `'>'`";
            warnings.push(
                Diagnostic::warning(Lint::Operator, definition.span, message).with_help(help),
            );
        }
        findings.append(&mut warnings);
    }
}

/// The lexer reads rules without their levels.
fn nonassoc_in_token(resolved: &Resolved) -> Option<Diagnostic> {
    let rejects = |definition: &Definition| {
        let mut levels = definition.attributes.precedence.levels.iter();
        levels.any(|level| level.associativity == Associativity::None)
    };
    if !resolved.tokens || !resolved.definitions.iter().any(rejects) {
        return None;
    }
    let rules = 0..resolved.definitions.len();
    let tokens = rules.clone().filter(|&rule| resolved.is_token(rule));
    let is_inside = reach(&resolved.uses(), tokens.map(|rule| rule as u32));
    let mut inside = rules
        .filter(|&rule| is_inside[rule])
        .map(|rule| &resolved.definitions[rule]);
    let guilty = inside.find(|definition| rejects(definition))?;
    let message = format!(
        "`#[nonassoc]` cannot work in `{}`, which is part of a token",
        guilty.name
    );
    Some(Diagnostic::error(guilty.span, message).with_help("give the operands a rule of their own"))
}

/// `(op E)*`, where `op` is all that parts one operand from the next.
fn repeats_operand(expr: &Expr, rule: usize) -> bool {
    let ExprKind::Repeat { item, max, .. } = &expr.kind else {
        return false;
    };
    let is_operand = |item: Option<&Expr>| matches!(item, Some(Expr { kind: ExprKind::Rule(id), .. }) if *id == rule);
    *max != Some(1)
        && matches!(&item.kind, ExprKind::Sequence(items) if is_operand(items.first()) || is_operand(items.last()))
}
