//! Explains punctuation that stands where an item belongs, which is often another notation's.

use super::literal::UNCLOSED;
use super::parser::Parser;
use super::token::Gap;
use crate::base::diagnostic::{Diagnostic, fault};
use crate::base::source::Span;
use crate::notation::cursor::Step;
use crate::notation::node::literal;
use crate::syntax::ExprKind;

impl Parser<'_> {
    /// Reads on as if `punct` were quoted, when that is likely meant.
    pub fn stray(&mut self, punct: char) -> Step<ExprKind> {
        let start = self.at;
        if self.eat("->") {
            let message = "a rule has only one `->`";
            let help = "end the rule before it with `;`, or quote it: `\"->\"`";
            return Err(fault(self.span_from(start), message, help));
        }
        if self.sees_parameters_at(start) {
            return Err(no_parameters(self.tokens[start - 1].span.to(self.span())));
        }
        if punct == '<' && self.word_at(start + 1).is_some() && self.sees_at(start + 2, ">") {
            self.at += 3;
            let message = "names are written without `<…>`";
            let help = "remove the brackets, or quote them to match them: `'<'` and `'>'`";
            return Err(fault(self.span_from(start), message, help));
        }
        let message = match punct {
            '\'' => return Err(Diagnostic::error(self.span(), UNCLOSED)),
            '[' | '{' => return Err(self.foreign_brackets(punct)),
            '?' | '*' | '+' | '-' => format!("the operator `{punct}` needs an item before it"),
            _ => format!("`{}` is not an operator", punct.escape_debug()),
        };
        let habit = match punct {
            '/' => "separate alternatives with `|`; ",
            ',' => "separate items with spaces; ",
            '.' => "write `_` for any character; ",
            '&' => {
                "a context-free grammar has no lookahead: under `tokens` the longest token wins, \
                 and `X - Y` leaves out some text; "
            }
            _ => "",
        };
        let help = format!("{habit}{}", quote_it(punct));
        self.report(fault(self.span(), &message, &help));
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
            let help = "write `(…)?` for an optional part, `'a'..='z'` for a range, \
                        or `'['` and `']'` to match the brackets";
            fault(span, "`[…]` is not an operator", help)
        } else {
            let message = "`{…}` must follow an item and hold a count";
            let help = "write `X{3}`, `X{2,}` or `X{0,5}` to count, `(…)*` to repeat, \
                        or `'{'` and `'}'` to match the braces";
            fault(span, message, help)
        }
    }

    /// Looks no further than the next `;`, as the partner may be missing.
    fn span_of_brackets(&self) -> Span {
        let rest = self.tokens[self.at..].iter();
        let mut inside = rest.take_while(|it| it.punct() != Some(';'));
        let closing = inside.find(|it| matches!(it.punct(), Some(']' | '}')));
        closing.map_or(self.span(), |it| self.span().to(it.span))
    }
}

pub(super) fn no_parameters(span: Span) -> Diagnostic {
    let help = "write a rule for each use, such as `Numbers -> Number (',' Number)*;`; \
                to match the brackets, quote them: `'<'` and `'>'`";
    fault(span, "a rule takes no parameters", help)
}

pub(super) fn quote_it(punct: char) -> String {
    format!("to match the character, quote it: `{punct:?}`")
}
