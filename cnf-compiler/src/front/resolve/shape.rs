//! Tells whether two expressions are written alike.

use std::fmt::Write;

use crate::front::syntax::{Expr, ExprKind};

/// Equal for ABNF that differs only in layout, comments, number bases and ignored case.
pub(super) fn shape(alternatives: &[Expr]) -> String {
    let mut text = String::new();
    for alternative in alternatives {
        write(alternative, true, &mut text);
    }
    text
}

/// The same, but `"a"` and `"A"` differ even where case is ignored: many RFCs list both.
pub(crate) fn exact_shape(expr: &Expr) -> String {
    let mut text = String::new();
    write(expr, false, &mut text);
    text
}

/// Looks through brackets that hold one alternative.
pub(crate) fn ungrouped(mut expr: &Expr) -> &Expr {
    while let ExprKind::Choice(items) | ExprKind::Sequence(items) = &expr.kind
        && let [only] = items.as_slice()
    {
        expr = only;
    }
    expr
}

fn write(expr: &Expr, folds_case: bool, out: &mut String) {
    let expr = ungrouped(expr);
    let written = match &expr.kind {
        ExprKind::Name(name) => out.write_str(&name.to_ascii_lowercase()),
        ExprKind::Literal { text, ignore_case } if folds_case => {
            match *ignore_case && text.contains(|c: char| c.is_ascii_alphabetic()) {
                true => write!(out, "%i{:?}", text.to_ascii_lowercase()),
                false => write!(out, "{text:?}"),
            }
        }
        ExprKind::Repeat { item, min, max } => match (min, max) {
            (1, Some(1)) => return write(item, folds_case, out),
            _ => write!(out, "{min}*{max:?}"),
        },
        ExprKind::Sequence(_) => out.write_str(","),
        ExprKind::Choice(_) => out.write_str("/"),
        ExprKind::Not(_) => out.write_str("!"),
        ExprKind::Lazy(_) => out.write_str("?"),
        ExprKind::Difference(..) => out.write_str("-"),
        leaf => write!(out, "{leaf:?}"),
    };
    debug_assert!(written.is_ok());
    out.push('(');
    for operand in expr.operands() {
        write(operand, folds_case, out);
    }
    out.push(')');
}
