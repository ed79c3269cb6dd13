//! The literal tokens that an expression names.

use super::bytes;
use crate::base::limits::TOKENS_IN_SET;
use crate::base::{Listed, diagnostic::Diagnostic};
use crate::front::syntax::{Expr, ExprKind, Resolved};

/// A text as the [`Lexicon`](crate::grammar::lexer::Lexicon) holds it, and whether it ignores case.
pub(crate) type Literal = (String, bool);

/// The text as the lexicon holds it.
pub(crate) fn spell(resolved: &Resolved, text: &str) -> String {
    if resolved.bytes {
        bytes::spell(text)
    } else {
        text.to_owned()
    }
}

/// `None` unless the expression is a set, or a literal that is not empty.
pub(crate) fn of(resolved: &Resolved, expr: &Expr) -> Option<Result<Vec<Literal>, Diagnostic>> {
    let literal = |text: &str, as_written: bool| {
        let ignores_case = resolved.case.ignores(text, as_written);
        (spell(resolved, text), ignores_case)
    };
    let exact = |bytes: &[u8]| (bytes.iter().copied().map(char::from).collect(), false);
    Some(Ok(match &expr.kind {
        ExprKind::Literal { text, ignore_case } if !text.is_empty() => {
            vec![literal(text, *ignore_case)]
        }
        ExprKind::Bytes(ranges) => match ranges[..] {
            [] => return None,
            [(first, last)] => (first..=last).map(|byte| exact(&[byte])).listed(),
            _ => vec![exact(&ranges.iter().map(|range| range.0).listed())],
        },
        ExprKind::Set(set) if set.len() <= TOKENS_IN_SET => {
            let members = set.members().into_iter().filter_map(char::from_u32);
            members.map(|c| literal(&c.to_string(), false)).listed()
        }
        ExprKind::Set(_) => {
            let message = format!(
                "outside a token rule, each character of a set is a token of its own, and this set is past the limit of {TOKENS_IN_SET}"
            );
            let help = "mark the rule that spells the whole token with `#[token]`, or list it in `tokens(…)`";
            return Some(Err(Diagnostic::error(expr.span, message).with_help(help)));
        }
        _ => return None,
    }))
}
