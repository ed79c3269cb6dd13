//! Parses the attributes of a rule.

use super::parser::Parser;
use super::token::TokenKind;
use crate::base::diagnostic::{Diagnostic, fault};
use crate::base::source::Span;
use crate::notation::cursor::Step;
use crate::syntax::Attributes;

impl Parser<'_> {
    pub fn attributes(&mut self) -> Step<Attributes> {
        let mut attributes = Attributes::default();
        while self.sees("#[") {
            let start = self.at;
            self.at += 1;
            self.skip_brackets();
            let span = self.span_from(start);
            if let Err(error) = self.attribute(start + 2, span, &mut attributes) {
                self.report(error);
            }
            if self.at == self.tokens.len() {
                let message = "expected a rule after this attribute";
                return Err(Diagnostic::error(span, message));
            }
        }
        Ok(attributes)
    }

    /// Applies the attribute just read, whose first word is at `first`.
    fn attribute(&self, first: usize, span: Span, attributes: &mut Attributes) -> Step {
        let fail = |message, help| Err(fault(span, message, help));
        let (name, help) = match (self.word_at(first), self.at - first) {
            (Some("token"), length) => {
                attributes.is_token = true;
                if length == 2 {
                    return Ok(());
                }
                let is_bracketed = length == 7 && self.sees_at(first + 1, "(");
                let help = "write `#[token]` or `#[token(name = \"a number\")]`";
                (self.name_at(first + 2).filter(|_| is_bracketed), help)
            }
            (Some("name"), length) => {
                let help = "write it like `#[name = \"a value\"]`";
                (self.name_at(first).filter(|_| length == 4), help)
            }
            (Some("left" | "right" | "nonassoc"), _) => {
                let message = "this applies to a level of precedence, and not to a rule";
                return fail(
                    message,
                    "write it first in the level, right after `->` or `>`",
                );
            }
            (Some("grammar"), _) => {
                let help = "move `#[grammar(…)]` to the top of the macro, above any `struct` line";
                return fail("options cannot stand among the rules", help);
            }
            _ => {
                let message = "the attributes of a rule are `#[token]` and `#[name = \"…\"]`";
                return fail(message, "attributes of the type go above its `struct` line");
            }
        };
        let name = name.ok_or_else(|| fault(span, "this attribute is malformed", help))?;
        match attributes.display_name.replace(name) {
            Some(_) => fail("this rule has a name for errors already", "keep one"),
            None => Ok(()),
        }
    }

    /// The text of `name = "…"`, unless it is empty.
    fn name_at(&self, index: usize) -> Option<String> {
        let is_name = self.word_at(index) == Some("name") && self.sees_at(index + 1, "=");
        match &self.tokens.get(index + 2)?.kind {
            TokenKind::Literal { text, .. } if is_name && !text.is_empty() => Some(text.clone()),
            _ => None,
        }
    }
}
