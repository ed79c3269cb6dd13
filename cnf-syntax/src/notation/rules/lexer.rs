//! Splits text into tokens where Rust's lexer would.

use super::literal;
use super::token::{Gap, Token, TokenKind, awaits_code};
use crate::base::unicode::is_name_mark;
use crate::base::{PushAll, source::SourceId};
use crate::notation::cursor::Cursor;

/// The tokens of `text`, less its comments.
pub fn lex(text: &str, source: SourceId) -> Vec<Token> {
    let (mut tokens, mut cursor) = (Vec::new(), Cursor::new(text, source));
    let mut end = None;
    while let Some(first) = skip_to_token(&mut cursor) {
        let start = cursor.offset;
        let is_tight = end == Some(start);
        let gap = if is_tight { Gap::None } else { Gap::Space };
        let before = tokens.last().and_then(Token::punct);
        let is_in_type = matches!(before, Some('&' | '<' | ',' | '+'));
        let kind = match first {
            '{' if awaits_code(&tokens) => code(&mut cursor),
            _ => token(&mut cursor, first, is_in_type),
        };
        let span = cursor.span_from(start);
        let with_kind = |kind| Token { kind, span, gap };
        match kind {
            TokenKind::Punct('→') => {
                tokens.push_all(['-', '>'].map(TokenKind::Punct).map(with_kind))
            }
            _ => tokens.push(with_kind(kind)),
        }
        end = Some(cursor.offset);
    }
    tokens
}

/// Skips white space and comments, and gives the character after them.
fn skip_to_token(cursor: &mut Cursor) -> Option<char> {
    loop {
        cursor.skip_while(char::is_whitespace);
        if cursor.at("//") {
            cursor.take_line();
        } else if !cursor.nested_comment(["/*", "*/"], false) {
            return cursor.peek();
        }
    }
}

/// Reads a block of Rust, in whose literals and comments braces do not count.
fn code(cursor: &mut Cursor) -> TokenKind {
    let mut depth = 0;
    while let Some(first) = skip_to_token(cursor) {
        match token(cursor, first, true) {
            TokenKind::Punct('{') => depth += 1,
            TokenKind::Punct('}') if depth == 1 => return TokenKind::Code,
            TokenKind::Punct('}') => depth -= 1,
            _ => {}
        }
    }
    TokenKind::Malformed("this action has no closing `}`")
}

/// Where no lifetime can stand, `'a` is a literal that lacks its closing quote.
fn token(cursor: &mut Cursor, first: char, may_be_lifetime: bool) -> TokenKind {
    if cursor.at("/*") {
        cursor.offset += cursor.rest().len();
        return TokenKind::Malformed("this comment has no closing `*/`");
    }
    let mut ahead = *cursor;
    let is_lifetime = may_be_lifetime
        && ahead.eat("'")
        && (ahead.take_while(is_word_char)).starts_with(|c: char| c.is_alphabetic() || c == '_')
        && !ahead.at("'");
    if !is_lifetime && let Some(literal) = literal::take(cursor) {
        return literal;
    }
    if !first.is_alphanumeric() && first != '_' {
        cursor.bump();
        return TokenKind::Punct(first);
    }
    if cursor.at("r#") && cursor.rest()[2..].starts_with(is_word_char) {
        cursor.offset += 2;
    }
    TokenKind::Word(cursor.take_while(is_word_char).to_owned())
}

pub(super) fn is_word_char(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || is_name_mark(c)
}
