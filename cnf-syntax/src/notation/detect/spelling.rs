//! How the right sides of a reading are spelt. Where two readers both succeed, only that can tell
//! the `+` of `a+ b` from the `+` of `E + T`.

use std::collections::HashSet;

use super::Trial;
use crate::base::source::Span;
use crate::notation::Notation;
use crate::notation::rules::{Gap, Token, TokenKind, lex};
use crate::notation::textbook::plain_letter;

#[derive(Default)]
pub(super) struct Spelling {
    pub is_quoted: bool,
    /// A sign placed as in `E + T`, `E+T` or `( E )`.
    pub terminal_like: Option<Span>,
    /// A sign placed as in `a* b`, `(a | b)` or `a{2}`.
    pub operator_like: Option<Span>,
    /// A sign placed as in `a+b`.
    pub either_like: Option<Span>,
    /// Any sign but `|`.
    pub has_operator: bool,
    /// A sign that is no operator of regular expressions, such as `>`.
    has_other_sign: bool,
    pub has_epsilon: bool,
    /// A lone small letter or digit that has no rule.
    pub has_bare_terminal: bool,
    /// Any other word that has no rule.
    has_long_terminal: bool,
    /// A word such as `aSb` holds a name, and no name is a word; or the letters are a formula's.
    pub is_compact: bool,
}

/// What `rules` takes for a terminal without quotes.
pub(super) fn is_bare_terminal(word: &str) -> bool {
    let is_terminal = |c: char| c.is_lowercase() || c.is_ascii_digit();
    word != "λ" && word.parse().is_ok_and(is_terminal)
}

impl Spelling {
    pub fn of(trial: &Trial, notation: Notation) -> Self {
        let rules = &trial.reading(notation).rules;
        let (mut names, mut initials) = (HashSet::new(), HashSet::new());
        for rule in rules {
            names.insert(rule.name.as_str());
            initials.extend(rule.name.chars().next().filter(|c| c.is_uppercase()));
        }
        let are_letters = trial.names_are_letters(notation);
        let mut spelling = Self {
            is_quoted: trial.is_quoted(notation),
            ..Self::default()
        };
        for rule in rules {
            let Some(last) = rule.alternatives.last() else {
                continue;
            };
            // Start at the name, since a label or an attribute lies outside its alternative.
            let start = rule.span.end;
            let end = last.span.end.max(start);
            let mut tokens = lex(&trial.text[start as usize..end as usize], rule.span.source);
            for token in &mut tokens {
                token.span.start += start;
                token.span.end += start;
            }
            let arrow = tokens.iter().position(|token| sign(token) == Some('>'));
            let body = &tokens[arrow.map_or(0, |arrow| arrow + 1)..];
            spelling.has_other_sign |= arrow != Some(1);
            spelling.signs(body, &rule.name);
            for token in body {
                match &token.kind {
                    TokenKind::Word(word) if word.chars().any(|c| plain_letter(c).is_some()) => {
                        (spelling.is_compact, spelling.has_long_terminal) = (true, true);
                    }
                    TokenKind::Word(word) if word == "ε" || word == "ϵ" => {
                        spelling.has_epsilon = true;
                    }
                    TokenKind::Word(word) if word == "_" => {
                        spelling.operator_like = Some(token.span);
                    }
                    TokenKind::Word(word) if !names.contains(word.as_str()) => {
                        spelling.undefined_word(word, are_letters, &initials);
                    }
                    // In an exercise, `b'+'` is the terminal `b` and a string.
                    TokenKind::Bytes(_) => spelling.has_bare_terminal = true,
                    _ => {}
                }
            }
        }
        spelling
    }

    /// With quotes, a long name may well have its rule in another file.
    pub fn fits_rules(&self) -> bool {
        !self.has_other_sign && (self.is_quoted || !self.has_long_terminal)
    }

    fn undefined_word(&mut self, word: &str, are_letters: bool, initials: &HashSet<char>) {
        if is_bare_terminal(word) {
            self.has_bare_terminal = true;
            return;
        }
        // A count, as in `a{12}`.
        let is_count = self.operator_like.is_some() && word.chars().all(|c| c.is_ascii_digit());
        self.has_long_terminal |= !is_count;
        let length = word.chars().count();
        let is_capitalized_word = length > 3 && word.chars().skip(1).all(char::is_lowercase);
        self.is_compact |= are_letters
            && length > 1
            && !is_capitalized_word
            && word.contains(|c| initials.contains(&c));
    }

    fn signs(&mut self, body: &[Token], name: &str) {
        // For each open `(`, whether the group has a purpose: a `|` inside it, or a `!` before it.
        let mut groups = Vec::new();
        for (index, token) in body.iter().enumerate() {
            let Some(found) = sign(token) else {
                continue;
            };
            let span = Some(token.span);
            let before = body[..index].last();
            let after = body.get(index + 1).filter(|next| next.gap == Gap::None);
            let follows_item =
                before.is_some_and(|before| !matches!(sign(before), Some('|' | '(')));
            let is_postfix = follows_item && token.gap == Gap::None;
            self.has_operator |= found != '|';
            match found {
                '|' => groups
                    .last_mut()
                    .into_iter()
                    .for_each(|group| *group = true),
                '(' => groups.push(before.and_then(sign) == Some('!')),
                ')' => match groups.pop().filter(|_| follows_item) {
                    Some(true) => self.operator_like = span,
                    Some(false) if !matches!(after.and_then(sign), Some('?' | '*' | '+' | '{')) => {
                        self.terminal_like = self.terminal_like.or(span);
                    }
                    Some(false) => {}
                    None => self.has_other_sign = true,
                },
                '?' | '*' | '+' | '-' if follows_item => {
                    let is_infix = after.is_some_and(|next| {
                        matches!(next.kind, TokenKind::Word(_) | TokenKind::Punct('('))
                    });
                    let follows_name = before.is_some_and(
                        |before| matches!(&before.kind, TokenKind::Word(word) if word == name),
                    );
                    if !is_postfix || (is_infix && follows_name) {
                        self.terminal_like = self.terminal_like.or(span);
                    } else if is_infix || found == '-' {
                        self.either_like = self.either_like.or(span);
                    } else {
                        self.operator_like = span;
                    }
                }
                '{' if is_postfix && is_count(&body[index + 1..]) => self.operator_like = span,
                '!' if after.is_some_and(|next| !matches!(next.kind, TokenKind::Word(_))) => {
                    self.either_like = span;
                }
                '=' if before.and_then(sign) == Some('.') => self.operator_like = span,
                '}' | ',' if self.operator_like.is_some() => {}
                '.' if [before, after].iter().any(|it| it.is_some_and(is_literal)) => {}
                '.' if before.and_then(sign) == Some('.') => {}
                ';' if index + 1 == body.len() => {}
                _ => self.has_other_sign = true,
            }
        }
        self.has_other_sign |= !groups.is_empty();
    }
}

fn sign(token: &Token) -> Option<char> {
    match token.kind {
        TokenKind::Punct(sign) => Some(sign),
        _ => None,
    }
}

fn is_literal(token: &Token) -> bool {
    matches!(token.kind, TokenKind::Literal { .. })
}

/// The rest of `{2,5}`.
fn is_count(tokens: &[Token]) -> bool {
    let length = tokens.iter().position(|token| match &token.kind {
        TokenKind::Word(word) => word.parse::<u64>().is_err(),
        kind => *kind != TokenKind::Punct(','),
    });
    length.is_some_and(|length| length > 0 && sign(&tokens[length]) == Some('}'))
}
