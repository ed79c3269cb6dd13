//! What literals and ranges mean when a terminal is a word.

use crate::base::diagnostic::Diagnostic;
use crate::base::limits::WORDS_IN_RANGE;
use crate::base::{Listed, TerminalSet};
use crate::front::syntax::{Expr, ExprKind, Resolved};
use crate::grammar::Vocabulary;

pub(super) fn vocabulary(resolved: &Resolved) -> Vocabulary {
    let mut all = Vec::new();
    for definition in &resolved.definitions {
        definition.walk(&mut |expr| all.extend(literals(expr).unwrap_or_default()));
    }
    Vocabulary::new(all)
}

/// The words that a literal or a range matches.
pub(super) fn matching(vocabulary: &Vocabulary, expr: &Expr) -> Result<TerminalSet, Diagnostic> {
    let mut ranges = Vec::new();
    for (text, ignore_case) in literals(expr)? {
        ranges.extend_from_slice(vocabulary.matching(&text, ignore_case).ranges());
    }
    Ok(TerminalSet::from_ranges(ranges))
}

/// Each word that the expression itself names, and whether it ignores case.
fn literals(expr: &Expr) -> Result<Vec<(String, bool)>, Diagnostic> {
    match &expr.kind {
        ExprKind::Literal { text, .. } if text.contains(char::is_whitespace) => {
            let message =
                format!("{text:?} holds white space, so under `words` it can never match");
            Err(Diagnostic::error(expr.span, message).with_help("write one literal for each word"))
        }
        ExprKind::Literal { text, ignore_case } if !text.is_empty() => {
            Ok(vec![(text.clone(), *ignore_case)])
        }
        ExprKind::Set(set) => {
            if set.len() <= WORDS_IN_RANGE {
                let chars = set
                    .members()
                    .into_iter()
                    .filter_map(char::from_u32)
                    .filter(|c| !c.is_whitespace());
                return Ok(chars.map(|c| (c.to_string(), false)).listed());
            }
            let message = format!(
                "under `words` a range stands for words of one character, and this one is past the limit of {WORDS_IN_RANGE}"
            );
            Err(Diagnostic::error(expr.span, message).with_help("write `_` for any word"))
        }
        _ => Ok(Vec::new()),
    }
}
