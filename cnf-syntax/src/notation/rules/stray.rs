//! Explains punctuation that stands where an item belongs, which is often another notation's.

use super::literal::UNCLOSED;
use super::parser::{Parsed, Parser};
use super::token::Gap;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::notation::node::literal;
use crate::syntax::ExprKind;

impl Parser<'_> {
    /// Reads on as if `punct` were quoted, when that is likely meant.
    pub fn stray(&mut self, punct: char) -> Parsed<ExprKind> {
        let start = self.at;
        if self.eat("->") {
            return Err(
                Diagnostic::error(self.span_from(start), "a rule has only one `->`")
                    .with_help("end the rule before it with `;`, or quote it: `\"->\"`"),
            );
        }
        if self.sees_parameters_at(start) {
            return Err(no_parameters(self.tokens[start - 1].span.to(self.span())));
        }
        if punct == '<'
            && self.word_at(start + 1).is_some()
            && self.punct_at(start + 2) == Some('>')
        {
            self.at += 3;
            return Err(Diagnostic::error(
                self.span_from(start),
                "names are written without `<…>`",
            )
            .with_help("remove the brackets, or quote them to match them: `'<'` and `'>'`"));
        }
        let message = match punct {
            '\'' => return Err(Diagnostic::error(self.span(), UNCLOSED)),
            '[' | '{' => return Err(self.foreign_brackets(punct)),
            '?' | '*' | '+' | '-' => format!("the operator `{punct}` needs an item before it"),
            _ => format!("`{}` is not an operator", punct.escape_debug()),
        };
        let help = match punct {
            '/' => format!("separate alternatives with `|`; {}", quote_it(punct)),
            ',' => format!("separate items with spaces; {}", quote_it(punct)),
            '.' => format!("write `_` for any character; {}", quote_it(punct)),
            '&' => format!(
                "a context-free grammar has no lookahead: under `tokens` the longest token wins, \
                 and `X - Y` leaves out some text; {}",
                quote_it(punct)
            ),
            _ => quote_it(punct),
        };
        self.report(Diagnostic::error(self.span(), message).with_help(help));
        self.at += 1;
        Ok(literal(&punct.to_string()))
    }

    /// Whether `index` is at the `<` of `List<Item>` or `Pair<A, B>`.
    pub fn sees_parameters_at(&self, index: usize) -> bool {
        self.sees_at(index, "<")
            && self.tokens[index].gap != Gap::Space
            && self
                .word_at(index - 1)
                .is_some_and(|name| name.chars().count() > 1)
            && matches!(self.punct_at(index + 2), Some('>' | ',' | '<'))
    }

    pub fn foreign_brackets(&mut self, opening: char) -> Diagnostic {
        let span = self.span_of_brackets();
        if opening == '[' {
            Diagnostic::error(span, "`[…]` is not an operator").with_help(
                "write `(…)?` for an optional part, `'a'..='z'` for a range, \
                 or `'['` and `']'` to match the brackets",
            )
        } else {
            Diagnostic::error(span, "`{…}` must follow an item and hold a count").with_help(
                "write `X{3}`, `X{2,}` or `X{0,5}` to count, `(…)*` to repeat, \
                 or `'{'` and `'}'` to match the braces",
            )
        }
    }

    /// Looks no further than the next `;`, as the partner may be missing.
    fn span_of_brackets(&self) -> Span {
        let inside = self.tokens[self.at..]
            .iter()
            .map(|token| (token.punct(), token.span));
        let closing = inside
            .take_while(|(punct, _)| *punct != Some(';'))
            .find(|(punct, _)| matches!(punct, Some(']' | '}')));
        closing.map_or(self.span(), |(_, span)| self.span().to(span))
    }
}

pub(super) fn no_parameters(span: Span) -> Diagnostic {
    Diagnostic::error(span, "a rule takes no parameters").with_help(
        "write a rule for each use, such as `Numbers -> Number (',' Number)*;`; \
         to match the brackets, quote them: `'<'` and `'>'`",
    )
}

pub(super) fn quote_it(punct: char) -> String {
    format!("to match the character, quote it: `{punct:?}`")
}
