//! Warns where the `skip` rule and the tokens compete for white space.

use super::findings::describe;
use super::kinds::Kinds;
use crate::base::diagnostic::{Diagnostic, Lint};
use crate::grammar::lexer::{Dfa, Kind, KindOrigin, LexerStateId};

/// `paths` has a text for each state of the lexer. Gives at most one warning for each token.
pub(super) fn check(list: &Kinds, dfa: &Dfa, paths: &[(LexerStateId, String)]) -> Vec<Diagnostic> {
    let (mut warnings, mut is_reported) = (Vec::new(), vec![false; list.kinds.len()]);
    for (state, text) in paths {
        let Some(id) = dfa.accepts[*state] else {
            continue;
        };
        let (kind, span) = (&list.kinds[id], list.sources[id].span);
        let is_literal = match kind.origin {
            KindOrigin::Rule(rule) if !list.outside[rule] => continue,
            _ if kind.is_dropped || is_reported[id] => continue,
            origin => matches!(origin, KindOrigin::Literal { .. }),
        };
        let skipped = |text: &str| skipped_at_start(list, dfa, kind, text);
        let blanks = Vec::from_iter(
            [" ", "\n", "\t", "\r"]
                .into_iter()
                .filter(|blank| skipped(blank) > 0),
        );
        // A blank after a literal may be meant to make it a comment, as after MySQL's `--`.
        // It is not if a letter does the same, as after `#include` where `#` begins comments.
        let needs_blank = is_literal && skipped(&format!("{text}a")) <= text.len();
        let swallowed = blanks.iter().find_map(|blank| {
            let (before, after) = (format!("{blank}{text}"), format!("{text}{blank}"));
            let takes_after = !needs_blank && skipped(&after) == after.len();
            (skipped(&before) > 1)
                .then_some(before)
                .or(takes_after.then_some(after))
        });
        let words = Vec::from_iter(
            kind.name
                .split_ascii_whitespace()
                .map(|word| format!("{word:?}")),
        );
        let token = describe(kind);
        let warning = if let Some(input) = swallowed {
            let message =
                format!("skipped text can swallow the token {token}, as it does in {input:?}");
            let help = match input.starts_with(text) && is_literal {
                true => {
                    "the longest match wins, so keep the `skip` rule from beginning with this token"
                }
                false => {
                    "the longest match wins, so take this text out of the `skip` rule, \
                          or let that rule match one piece at a time, with no `+` or `*` round it"
                }
            };
            Diagnostic::warning(Lint::Hidden, span, message).with_help(help)
        } else if is_literal && !words.is_empty() && blanks.iter().any(|blank| text.contains(blank))
        {
            let message = format!(
                "the literal {token} holds white space, so it is one token that needs just that spacing, and it can cut a longer word short"
            );
            let help = format!(
                "write `{}`, or make it a token rule if that is meant",
                words.join(" ")
            );
            Diagnostic::warning(Lint::Tokens, span, message).with_help(help)
        } else {
            continue;
        };
        warnings.push(warning);
        is_reported[id] = true;
    }
    warnings
}

/// How many bytes the first token of `text` takes in the mode of `kind`, if it is skipped, or else 0.
fn skipped_at_start(list: &Kinds, dfa: &Dfa, kind: &Kind, text: &str) -> usize {
    let (mut state, mut length) = (dfa.starts[kind.mode], 0);
    for (offset, c) in text.char_indices() {
        state = dfa.step(state, c);
        match dfa.accepts[state].map(|id| &list.kinds[id]) {
            Some(kind) if kind.is_dropped && !kind.has_effect() => length = offset + c.len_utf8(),
            Some(_) => length = 0,
            None if state == LexerStateId::DEAD => break,
            None => {}
        }
    }
    length
}
