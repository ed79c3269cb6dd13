//! Parses sets: `'a'..='z'`, `b'a'..=b'z'` and `@Greek`.

use std::fmt;

use super::parser::{Parsed, Parser};
use super::token::TokenKind;
use crate::base::diagnostic::Diagnostic;
use crate::base::{TerminalSet, unicode};
use crate::syntax::ExprKind;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum End {
    Char(char),
    Byte(u8),
}

impl fmt::Display for End {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Char(c) => write!(f, "{c:?}"),
            Self::Byte(byte) => write!(f, "b'{}'", byte.escape_ascii()),
        }
    }
}

impl Parser<'_> {
    pub fn range(&mut self) -> Parsed<ExprKind> {
        let start = self.at;
        self.at += 3;
        let is_inclusive = self.eat("=");
        let ends = self.range_end(start).zip(self.range_end(self.at));
        if !self.sees_end_of_sequence() && self.punct_at(self.at).is_none() {
            self.at += 1;
        }
        let span = self.span_from(start);
        let Some((first, last)) = ends else {
            let message = "each end of a range must be one quoted character";
            return Err(Diagnostic::error(span, message).with_help("write it like `'a'..='z'`"));
        };
        let range = match (first, last) {
            (End::Char(first), End::Char(last)) if first <= last => {
                Some(ExprKind::Set(TerminalSet::chars(first, last)))
            }
            (End::Byte(first), End::Byte(last)) if first <= last => {
                Some(ExprKind::Bytes(vec![(first, last)]))
            }
            (End::Char(_), End::Char(_)) | (End::Byte(_), End::Byte(_)) => None,
            _ => {
                let message = "one end of this range is a byte, and the other a character";
                return Err(Diagnostic::error(span, message)
                    .with_help("write it like `b'a'..=b'z'` or `'a'..='z'`"));
            }
        };
        let fault = match range {
            _ if !is_inclusive => {
                "a range includes both ends, and is written with `..=`".to_owned()
            }
            Some(range) => return Ok(range),
            None => format!("this range is empty, because {first} comes after {last}"),
        };
        let help = format!("write `{}..={}`", first.min(last), first.max(last));
        self.report(Diagnostic::error(span, fault).with_help(help));
        Ok(ExprKind::Any)
    }

    /// `@Lu` or `@"Script=Greek"`.
    pub fn property(&mut self) -> ExprKind {
        self.at += 2;
        let name = self.property_at(self.at - 1).unwrap_or_default();
        match unicode::property(name, self.span_from(self.at - 2)) {
            Ok(set) => ExprKind::Set(set),
            Err(error) => {
                self.report(error);
                ExprKind::Any
            }
        }
    }

    /// A lone small letter is a terminal, and the `@` before it a sign that lacks its quotes.
    pub fn property_at(&self, index: usize) -> Option<&str> {
        match &self.tokens.get(index)?.kind {
            TokenKind::Word(name) if name.len() > 1 || name.starts_with(char::is_uppercase) => {
                Some(name)
            }
            TokenKind::Literal { text, .. } if text.len() > 1 => Some(text),
            _ => None,
        }
    }

    fn range_end(&self, index: usize) -> Option<End> {
        match &self.tokens.get(index)?.kind {
            TokenKind::Literal {
                text,
                ignore_case: false,
            } => text.parse().ok().map(End::Char),
            TokenKind::Bytes(bytes) if bytes.len() == 1 => Some(End::Byte(bytes[0])),
            _ => None,
        }
    }
}
