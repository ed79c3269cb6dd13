//! Parses the attributes of a rule.

use super::parser::{Parsed, Parser};
use super::token::TokenKind;
use crate::base::diagnostic::Diagnostic;
use crate::syntax::Attributes;

impl Parser<'_> {
    pub fn attributes(&mut self) -> Parsed<Attributes> {
        let mut attributes = Attributes::default();
        while self.sees("#[") {
            let start = self.at;
            self.at += 1;
            self.skip_brackets();
            let span = self.span_from(start);
            if let Err((message, help)) = self.attribute(start + 2, &mut attributes) {
                self.report(Diagnostic::error(span, message).with_help(help));
            }
            if self.at == self.tokens.len() {
                let message = "expected a rule after this attribute";
                return Err(Diagnostic::error(span, message));
            }
        }
        Ok(attributes)
    }

    /// Applies the attribute just read, whose first word is at `first`, or gives a fault and its cure.
    fn attribute(
        &self,
        first: usize,
        attributes: &mut Attributes,
    ) -> Result<(), (&'static str, &'static str)> {
        let (name, help) = match (self.word_at(first), self.at - first) {
            (Some("token"), length) => {
                attributes.is_token = true;
                if length == 2 {
                    return Ok(());
                }
                let is_bracketed = length == 7 && self.sees_at(first + 1, "(");
                (
                    self.name_at(first + 2).filter(|_| is_bracketed),
                    "write `#[token]` or `#[token(name = \"a number\")]`",
                )
            }
            (Some("name"), length) => (
                self.name_at(first).filter(|_| length == 4),
                "write it like `#[name = \"a value\"]`",
            ),
            (Some("left" | "right" | "nonassoc"), _) => {
                return Err((
                    "this applies to a level of precedence, and not to a rule",
                    "write it first in the level, right after `->` or `>`",
                ));
            }
            (Some("grammar"), _) => {
                return Err((
                    "options cannot stand among the rules",
                    "move `#[grammar(…)]` to the top of the macro, above any `struct` line",
                ));
            }
            _ => {
                return Err((
                    "the attributes of a rule are `#[token]` and `#[name = \"…\"]`",
                    "attributes of the type go above its `struct` line",
                ));
            }
        };
        let name = name.ok_or(("this attribute is malformed", help))?;
        match attributes.display_name.replace(name) {
            Some(_) => Err(("this rule has a name for errors already", "keep one")),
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
