//! Tells whether two rules are written alike, before their names are bound.

use std::fmt::Write;

use crate::front::syntax::{Expr, ExprKind};

/// Equal for ABNF that differs only in layout, comments, number bases and ignored case.
pub(super) fn shape(alternatives: &[Expr]) -> String {
    let mut text = String::new();
    for alternative in alternatives {
        write(alternative, &mut text);
    }
    text
}

fn write(expr: &Expr, out: &mut String) {
    let written = match &expr.kind {
        ExprKind::Name(name) => out.write_str(&name.to_ascii_lowercase()),
        ExprKind::Literal { text, ignore_case }
            if *ignore_case && text.contains(|c: char| c.is_ascii_alphabetic()) =>
        {
            write!(out, "%i{:?}", text.to_ascii_lowercase())
        }
        ExprKind::Literal { text, .. } => write!(out, "{text:?}"),
        ExprKind::Set(set) => write!(out, "{:?}", set.ranges()),
        ExprKind::Prose(text) => write!(out, "<{text}>"),
        ExprKind::Repeat { min, max, .. } => write!(out, "{min}*{max:?}"),
        ExprKind::Sequence(_) => out.write_str(","),
        ExprKind::Choice(_) => out.write_str("/"),
        // ABNF has no others, so each is like no other.
        _ => write!(out, "@{}", expr.span.start),
    };
    debug_assert!(written.is_ok());
    out.push('(');
    for operand in expr.operands() {
        write(operand, out);
    }
    out.push(')');
}
