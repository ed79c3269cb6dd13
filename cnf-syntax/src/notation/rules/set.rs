//! Parses sets: `'a'..='z'`, `b'a'..=b'z'` and `@Greek`.

use super::parser::Parser;
use super::token::TokenKind;
use crate::base::diagnostic::fault;
use crate::base::{TerminalSet, unicode};
use crate::notation::cursor::Step;
use crate::syntax::ExprKind;

impl Parser<'_> {
    pub fn range(&mut self) -> Step<ExprKind> {
        let start = self.at;
        self.at += 3;
        let is_inclusive = self.eat("=");
        let ends = self.range_end(start).zip(self.range_end(self.at));
        if !self.sees_end_of_sequence() && self.punct_at(self.at).is_none() {
            self.at += 1;
        }
        let span = self.span_from(start);
        let Some(((first, is_byte), (last, ends_in_byte))) = ends else {
            let message = "each end of a range must be one quoted character";
            return Err(fault(span, message, "write it like `'a'..='z'`"));
        };
        if is_byte != ends_in_byte {
            let message = "one end of this range is a byte, and the other a character";
            let help = "write it like `b'a'..=b'z'` or `'a'..='z'`";
            return Err(fault(span, message, help));
        }
        let [low, high] = [first.min(last), first.max(last)].map(|end| match is_byte {
            true => format!("b'{}'", (end as u8).escape_ascii()),
            false => format!("{end:?}"),
        });
        let message = match is_byte {
            _ if !is_inclusive => "a range includes both ends, and is written with `..=`",
            _ if first > last => &format!("this range is empty, because {high} comes after {low}"),
            true => return Ok(ExprKind::Bytes(vec![(first as u8, last as u8)])),
            false => return Ok(ExprKind::Set(TerminalSet::chars(first, last))),
        };
        self.report(fault(span, message, &format!("write `{low}..={high}`")));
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

    /// The character at `index`, and whether it stands for the byte of its number.
    fn range_end(&self, index: usize) -> Option<(char, bool)> {
        match &self.tokens.get(index)?.kind {
            TokenKind::Literal { text, ignore_case } if !ignore_case => {
                Some((text.parse().ok()?, false))
            }
            TokenKind::Bytes(bytes) if bytes.len() == 1 => Some((bytes[0].into(), true)),
            _ => None,
        }
    }
}
