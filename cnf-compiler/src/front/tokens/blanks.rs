//! Warns where the `skip` rule and the tokens compete for the same text.

use super::findings::describe;
use super::kinds::Kinds;
use crate::base::diagnostic::{Diagnostic, Lint};
use crate::grammar::lexer::{Dfa, KindId, KindOrigin, LexerStateId};

const BLANKS: [&str; 4] = [" ", "\n", "\t", "\r"];

/// Bounds the number and the length of the skipped texts that are tried before each token.
const COMMENTS: usize = 16;

/// `paths` has a text for each state of the lexer. Gives at most one warning for each token.
pub(super) fn check(list: &Kinds, dfa: &Dfa, paths: &[(LexerStateId, String)]) -> Vec<Diagnostic> {
    let mut comments = Vec::new();
    for (state, text) in paths {
        let is_skipped = dfa.accepts[*state].is_some_and(|id| list.kinds[id].is_dropped);
        // The `\n` of a `\r\n` belongs to the comment.
        if is_skipped && !text.ends_with('\r') && comments.len().max(text.len()) < COMMENTS {
            comments.push(text.as_str());
        }
    }
    let mut warnings = Vec::new();
    for (id, kind) in KindId::all(list.kinds.len()).zip(&list.kinds) {
        let is_unused = matches!(kind.origin, KindOrigin::Rule(rule) if !list.outside[rule]);
        let Some(example) = (kind.example.as_deref()).filter(|_| !kind.is_dropped && !is_unused)
        else {
            continue;
        };
        // That some names or operators begin a comment is as ordinary as that some are keywords.
        // So a token is judged by its plainest text, and by a line break if that can end it.
        let token = Token { list, dfa, id };
        let line_break = (token.first("\na") == Some((id, 1))).then_some("\n");
        let mut texts = line_break.into_iter().chain([example]);
        let swallowed = texts.find_map(|text| token.swallowed(text, &comments));
        warnings.extend(swallowed.or_else(|| token.spaced(example)));
    }
    warnings
}

struct Token<'t> {
    list: &'t Kinds,
    dfa: &'t Dfa,
    id: KindId,
}

impl Token<'_> {
    /// Whether skipped text before or after `text`, which is this token, takes it along.
    fn swallowed(&self, text: &str, comments: &[&str]) -> Option<Diagnostic> {
        let kind = &self.list.kinds[self.id];
        let is_skipped = |text: &str| self.skipped(text) == text.len();
        // A comment that is still open takes any text, as it should.
        let is_closed = |text: &str| self.skipped(&format!("{text}a{text}")) == text.len();
        let repeats = |comment: &&&str| is_closed(comment) && is_skipped(&comment.repeat(2));
        let mut leads = BLANKS.iter().chain(comments.iter().filter(repeats));
        let before = leads.find_map(|lead| {
            let input = format!("{lead}{text}");
            (is_skipped(lead) && self.skipped(&input) > lead.len()).then_some(input)
        });
        // A blank after a token may be meant to make it skipped, as after MySQL's `--`. It is not
        // if a letter goes on with the token, or does the same, as where `#` begins comments.
        let longer = format!("{text}a");
        let may_lead = self.skipped(&longer) > text.len()
            || self.first(&longer) == Some((self.id, longer.len()));
        let mut ends = BLANKS.iter().map(|blank| format!("{text}{blank}"));
        let input = before.or_else(|| ends.find(|input| may_lead && is_skipped(input)))?;

        let token = describe(kind);
        let message =
            format!("skipped text can swallow the token {token}, as it does in {input:?}");
        let help = if kind.is_literal && input.starts_with(text) {
            "the longest match wins, so keep the `skip` rule from beginning with this token"
        } else {
            "the longest match wins, so take this text out of the `skip` rule, \
             or let that rule match one piece at a time, with no `+` or `*` round it"
        };
        let span = self.list.sources[self.id].span;
        Some(Diagnostic::warning(Lint::Hidden, span, message).with_help(help))
    }

    /// Whether this is a literal that holds skipped white space.
    fn spaced(&self, text: &str) -> Option<Diagnostic> {
        let (kind, source) = (&self.list.kinds[self.id], &self.list.sources[self.id]);
        let words = Vec::from_iter(kind.name.split_ascii_whitespace());
        let is_held = |blank: &&str| text.contains(blank) && self.skipped(blank) > 0;
        if matches!(kind.origin, KindOrigin::Rule(_)) || !BLANKS.iter().any(is_held) {
            return None;
        }
        // Whoever spells a lexer out means the spacing, but hardly that `not in` takes `not inside`.
        let first = words.first()?;
        let is_keyword =
            |(id, length): (KindId, usize)| self.list.kinds[id].is_literal && length == first.len();
        let cuts_short =
            text.ends_with(char::is_alphabetic) && self.first(first).is_some_and(is_keyword);
        let message = format!(
            "the literal {} holds white space, so it is one token that needs just that spacing, and it can cut a longer word short",
            describe(kind)
        );
        let quoted = Vec::from_iter(words.iter().map(|word| format!("{word:?}"))).join(" ");
        let help = format!("write `{quoted}`, or make it a token rule if that is meant");
        let warning = Diagnostic::warning(Lint::Tokens, source.span, message).with_help(help);
        (cuts_short || !source.is_pattern).then_some(warning)
    }

    /// The kind and the length of the first token of `text`, in this token's mode.
    fn first(&self, text: &str) -> Option<(KindId, usize)> {
        let (mut state, mut longest) = (self.dfa.starts[self.list.kinds[self.id].mode], None);
        for (offset, c) in text.char_indices() {
            state = self.dfa.step(state, c);
            if let Some(id) = self.dfa.accepts[state] {
                longest = Some((id, offset + c.len_utf8()));
            }
        }
        longest
    }

    /// That length if the token is skipped, or else 0.
    fn skipped(&self, text: &str) -> usize {
        let Some((id, length)) = self.first(text) else {
            return 0;
        };
        let kind = &self.list.kinds[id];
        let is_skipped = kind.is_dropped && !kind.has_effect();
        if is_skipped { length } else { 0 }
    }
}
