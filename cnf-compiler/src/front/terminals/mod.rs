//! What a terminal is, as the options say: a character, a byte, a word or a token, and in which case.

mod bytes;
mod case;
#[cfg(feature = "antlr")]
mod end;
pub(crate) mod literals;
mod tokens;

use std::borrow::Cow;

use crate::base::diagnostic::Diagnostic;
use crate::base::source::Source;
use crate::front::notation::Notation;
use crate::front::options::Options;
use crate::front::syntax::{CasePolicy, Resolved};

/// Applies the options to a grammar without errors.
pub(crate) fn analyze(
    resolved: &mut Resolved,
    options: &Options,
    sources: &[Source],
    notations: &[Notation],
    findings: &mut Vec<Diagnostic>,
) {
    if resolved.words && (resolved.tokens || resolved.bytes) {
        let other = if resolved.tokens { "tokens" } else { "bytes" };
        let message =
            format!("`words` splits text at white space, so it cannot be used with `{other}`");
        findings.push(
            Diagnostic::error(None, message).with_help(
                "remove `words`, and use `tokens` with a `skip` rule for the white space",
            ),
        );
    }
    bytes::analyze(resolved, sources, notations, findings);
    case::analyze(resolved, options, findings);
    case::check_letters(resolved, notations, findings);
}

/// The same rules, with literals and sets that lowering can take at face value.
///
/// Any definitions that it adds come after the others.
pub(crate) fn rewrite(resolved: &Resolved) -> Cow<'_, Resolved> {
    #[allow(
        unused_mut,
        reason = "only ANTLR's rules can name the end of the input"
    )]
    let mut rewritten = rewrite_but_for_end(resolved);
    #[cfg(feature = "antlr")]
    if resolved.lexicon.is_some() {
        end::rewrite(rewritten.to_mut());
    }
    rewritten
}

/// The same, for a parser that can test for the end of the input.
pub(crate) fn rewrite_but_for_end(resolved: &Resolved) -> Cow<'_, Resolved> {
    let mut rewritten = Cow::Borrowed(resolved);
    if let Some(lexicon) = &resolved.lexicon {
        tokens::rewrite(rewritten.to_mut(), lexicon);
        return rewritten;
    }
    if resolved.case != CasePolicy::default() {
        case::rewrite(rewritten.to_mut());
    }
    if resolved.bytes {
        bytes::rewrite(rewritten.to_mut());
    }
    rewritten
}
