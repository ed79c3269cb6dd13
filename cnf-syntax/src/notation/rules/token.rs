//! What the parser reads.

use crate::base::source::Span;

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
    /// What lies between the previous token and this one. Only warnings depend on it.
    pub gap: Gap,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// A name, a number, `ε` or `_`.
    Word(String),
    /// A character or string literal, with its escapes replaced.
    Literal { text: String, ignore_case: bool },
    /// `b"…"` or `b'…'`, likewise.
    Bytes(Vec<u8>),
    /// The block of Rust after `=>` or `=>?`.
    Code,
    /// Any other character. Brackets need not pair up, and `->` is two tokens.
    Punct(char),
    /// Text that is no token, and why.
    Malformed(&'static str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gap {
    None,
    Space,
    /// Another macro put the two tokens together.
    Unknown,
}

/// Whether a block after `tokens` is an action.
pub fn awaits_code(tokens: &[Token]) -> bool {
    let is_at = |back: usize, punct| {
        tokens.len() >= back && tokens[tokens.len() - back].punct() == Some(punct)
    };
    let mark = usize::from(is_at(1, '?'));
    is_at(mark + 1, '>') && is_at(mark + 2, '=')
}

impl Token {
    pub(super) fn is_quoted(&self) -> bool {
        matches!(self.kind, TokenKind::Literal { .. } | TokenKind::Bytes(_))
    }

    pub(crate) fn word(&self) -> Option<&str> {
        match &self.kind {
            TokenKind::Word(word) => Some(word),
            _ => None,
        }
    }

    pub(crate) fn punct(&self) -> Option<char> {
        match self.kind {
            TokenKind::Punct(punct) => Some(punct),
            _ => None,
        }
    }
}
