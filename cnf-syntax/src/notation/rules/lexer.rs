//! Splits text into tokens where Rust's lexer would.

use super::literal;
use super::token::{Gap, Token, TokenKind, awaits_code};
use crate::base::source::{SourceId, Span};
use crate::base::unicode::is_name_mark;
use crate::notation::cursor::Cursor;

/// The tokens of `text`, less its comments.
pub fn lex(text: &str, source: SourceId) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut rest = text;
    let mut gap = Gap::Space;
    while let Some(first) = rest.chars().next() {
        let start = text.len() - rest.len();
        if let Some(after) = strip_blank(rest, first) {
            (rest, gap) = (after, Gap::Space);
            continue;
        }
        let is_in_type = matches!(
            tokens.last().and_then(Token::punct),
            Some('&' | '<' | ',' | '+')
        );
        let kind = match first {
            '{' if awaits_code(&tokens) => take_code(&mut rest),
            _ => next_token(&mut rest, first, is_in_type),
        };
        let span = Span::new(source, start, text.len() - rest.len());
        if kind == TokenKind::Punct('→') {
            tokens.extend(['-', '>'].map(|punct| Token {
                kind: TokenKind::Punct(punct),
                span,
                gap,
            }));
        } else {
            tokens.push(Token { kind, span, gap });
        }
        gap = Gap::None;
    }
    tokens
}

/// Removes one white space character or one whole comment.
fn strip_blank(text: &str, first: char) -> Option<&str> {
    match text.as_bytes() {
        [b'/', b'/', ..] => Some(text.split_once('\n').map_or("", |(_, rest)| rest)),
        [b'/', b'*', ..] => {
            let mut cursor = Cursor::new(text, SourceId::Inline);
            cursor
                .nested_comment(["/*", "*/"], false)
                .then(|| cursor.rest())
        }
        _ if first.is_whitespace() => Some(&text[first.len_utf8()..]),
        _ => None,
    }
}

/// Removes a block of Rust, in whose literals and comments braces do not count.
fn take_code(rest: &mut &str) -> TokenKind {
    let mut depth = 0;
    while let Some(first) = rest.chars().next() {
        if let Some(after) = strip_blank(rest, first) {
            *rest = after;
            continue;
        }
        match next_token(rest, first, true) {
            TokenKind::Punct('{') => depth += 1,
            TokenKind::Punct('}') if depth == 1 => return TokenKind::Code,
            TokenKind::Punct('}') => depth -= 1,
            _ => {}
        }
    }
    TokenKind::Malformed("this action has no closing `}`")
}

/// Where no lifetime can stand, `'a` is a literal that lacks its closing quote.
fn next_token(rest: &mut &str, first: char, may_be_lifetime: bool) -> TokenKind {
    if first == '\'' && may_be_lifetime {
        let (name, after) = split_word(&rest[1..]);
        if name.starts_with(|c: char| c.is_alphabetic() || c == '_') && !after.starts_with('\'') {
            *rest = &rest[1..];
            return TokenKind::Punct(first);
        }
    }
    if first == '/' && rest.starts_with("/*") {
        *rest = "";
        return TokenKind::Malformed("this comment has no closing `*/`");
    }
    if let Some(literal) = literal::take(rest) {
        return literal;
    }
    if !first.is_alphanumeric() && first != '_' {
        *rest = &rest[first.len_utf8()..];
        return TokenKind::Punct(first);
    }
    if let Some(name) = rest.strip_prefix("r#")
        && name.starts_with(is_word_char)
    {
        *rest = name;
    }
    let (word, after) = split_word(rest);
    *rest = after;
    TokenKind::Word(word.to_owned())
}

pub(super) fn split_word(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c| !is_word_char(c)).unwrap_or(text.len()))
}

fn is_word_char(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || is_name_mark(c)
}
