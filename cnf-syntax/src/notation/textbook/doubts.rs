//! Text that reads well as terminals, but was likely meant as something else.

use super::Symbols;
use super::layout::Production;
use super::names::Names;
use super::token::{Kind, Token, span_of};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::notation::cursor::{Cursor, Step};
use crate::notation::nltk;

/// The last two are `ε` and `λ` after a trip through Latin-1.
const EPSILON_LOOKALIKES: [&str; 7] = ["∈", "∊", "Є", "є", "∅", "Îµ", "Î»"];

const QUOTE_OR_SET_NOTATION: &str =
    "quote the terminals; if every such sign is a terminal, set `notation = \"textbook\"`";

pub(super) struct Doubts<'a> {
    pub text: &'a str,
    pub names: &'a Names<'a>,
    pub symbols: Symbols,
}

fn doubt(span: Span, message: impl Into<String>, help: impl Into<String>) -> Step {
    Err(Diagnostic::error(span, message).with_help(help))
}

impl<'a> Doubts<'a> {
    pub fn text_of(&self, tokens: &[Token]) -> &'a str {
        if tokens.is_empty() {
            ""
        } else {
            &self.text[span_of(tokens).range()]
        }
    }

    /// NLTK's probabilities and features are on every line, and saying so once is enough.
    pub fn annotation(&self, productions: &[Production]) -> Option<Diagnostic> {
        let bare = productions
            .iter()
            .filter(|rule| !rule.head.is_angled() && rule.arrow != "::=");
        let tokens = bare.flat_map(|production| &production.body);
        let mut brackets = tokens.filter(|token| token.text == "[");
        let refusal = brackets.find_map(|bracket| {
            let mut cursor = Cursor::new(self.text, bracket.span.source);
            cursor.offset = bracket.span.range().start;
            nltk::refusal(cursor)
        });
        refusal.filter(|_| self.symbols == Symbols::MayBeOperators)
    }

    /// In compact writing, `aB → ab` and `CB → BC` are context-sensitive rules.
    pub fn check_head(&self, head: &Token) -> Step {
        let name = head.text;
        if self.names.is_spaced || head.is_angled() || !(2..=3).contains(&name.chars().count()) {
            return Ok(());
        }
        let has_rule = |c: char| self.names.has_rule(c.encode_utf8(&mut [0; 4]));
        let in_context = name.starts_with(char::is_lowercase) && name.ends_with(char::is_uppercase);
        if (in_context && name.chars().any(has_rule)) || name.chars().all(has_rule) {
            return doubt(
                head.span,
                format!("`{name}` looks like several symbols, but a left side must be one name"),
                "if it is one name, put spaces between the symbols on the right sides",
            );
        }
        Ok(())
    }

    /// `rest` is the alternative `tokens` and all after it in `production`.
    pub fn check(&self, production: &Production, tokens: &[Token], rest: &[Token]) -> Step {
        if tokens.is_empty() {
            return Ok(());
        }
        self.check_shorthand(tokens, tokens.len() == rest.len())?;
        self.check_remarks(tokens)?;
        if self.symbols == Symbols::MayBeOperators {
            check_group(tokens, rest)?;
            if production.arrow == "::=" {
                check_brackets(tokens)?;
            }
            if !self.names.are_letters {
                self.check_postfix(tokens)?;
            }
        }
        Ok(())
    }

    fn check_shorthand(&self, tokens: &[Token], is_last: bool) -> Step {
        let (text, span) = (self.text_of(tokens), span_of(tokens));
        if EPSILON_LOOKALIKES.contains(&text) && !self.names.has_rule(text) {
            let message = format!("`{text}` could be a terminal or stand for the empty string");
            return doubt(
                span,
                message,
                format!("write `ε`, or `'{text}'` for the terminal"),
            );
        }
        if is_last && matches!(text, "..." | "…") {
            let help = "list the alternatives, or write `'...'` for the terminal";
            return doubt(span, "it is not clear what this ellipsis leaves out", help);
        }
        let range = text
            .trim_start_matches('[')
            .trim_end_matches([']', '*', '+']);
        let is_range =
            [("0", "9"), ("1", "9"), ("a", "z"), ("A", "Z")]
                .iter()
                .any(|(first, last)| {
                    let after = range.strip_prefix(first).unwrap_or("");
                    let end = after.trim_start_matches([' ', '-', '.', '…', '–']);
                    end.starts_with(last) && !after.trim_start().starts_with(last)
                });
        if is_range {
            let message = format!("`{text}` looks like a range, which this notation lacks");
            return doubt(
                span,
                message,
                "write it like `0 | ... | 9`, or quote the terminals",
            );
        }
        Ok(())
    }

    fn check_remarks(&self, tokens: &[Token]) -> Step {
        for (index, token) in tokens.iter().enumerate() {
            if let Kind::Quoted(inner) = token.kind
                && inner.starts_with(' ')
                && self.names.has_rule(inner.trim())
            {
                let message = "these quotes could enclose a string, or be terminals around a name";
                return doubt(token.span, message, "write a quote as `'\"'`");
            }
            let is_prose = |word: &Token| {
                word.text.len() > 2
                    && word.text.chars().all(char::is_alphabetic)
                    && word.text.ends_with(char::is_lowercase)
                    && !self.names.has_rule(word.text)
            };
            if token.text == "#"
                && index > 0
                && !tokens[index - 1].touches(token)
                && tokens[index + 1..].iter().take(3).any(is_prose)
            {
                let help = "start a comment with `//`, or write `'#'` for the terminal";
                return doubt(
                    token.span,
                    "this `#` could start a comment or be a terminal",
                    help,
                );
            }
        }
        Ok(())
    }

    /// `<digit>+` is likely a repetition, unlike the `+` of `<a>+<b>` or `<a> + <b>`.
    fn check_postfix(&self, tokens: &[Token]) -> Step {
        for (index, pair) in tokens.windows(2).enumerate() {
            let (item, sign) = (&pair[0], &pair[1]);
            if matches!(sign.text, "*" | "+" | "?")
                && item.touches(sign)
                && tokens
                    .get(index + 2)
                    .is_none_or(|next| !sign.touches(next) || next.text == ")")
                && (item.is_angled() || item.text == ")" || self.names.has_rule(item.text))
            {
                let message = format!(
                    "`{}` is ambiguous: it could repeat an item or be a terminal",
                    sign.text
                );
                return doubt(sign.span, message, QUOTE_OR_SET_NOTATION);
            }
        }
        Ok(())
    }
}

/// `( a | b )`: a bracket that one alternative opens and a later one closes.
fn check_group(tokens: &[Token], rest: &[Token]) -> Step {
    let balance = |tokens: &[Token]| -> isize {
        let step = |token: &Token| match token.text {
            "(" | "[" | "{" => 1,
            ")" | "]" | "}" => -1,
            _ => 0,
        };
        tokens.iter().map(step).sum()
    };
    if tokens.len() > 1 && balance(tokens) > 0 {
        // Stopping at the next unbalanced alternative keeps this linear.
        let mut later = rest.split(Token::is_bar).skip(1);
        let closing = later.find(|other| balance(other) != 0);
        if closing.is_some_and(|other| other.len() > 1 && balance(other) < 0) {
            let message =
                "these brackets are ambiguous: they could group alternatives or be terminals";
            return doubt(span_of(tokens), message, QUOTE_OR_SET_NOTATION);
        }
    }
    Ok(())
}

fn check_brackets(tokens: &[Token]) -> Step {
    for (open, close, meaning) in [("{", "}", "a repetition"), ("[", "]", "an option")] {
        if let Some(first) = tokens.iter().position(|token| token.text == open)
            && let Some(inside) = tokens[first..].iter().position(|token| token.text == close)
            && inside > 1
        {
            let message =
                format!("`{open} … {close}` is ambiguous: it could mark {meaning} or be terminals");
            return doubt(
                span_of(&tokens[first..=first + inside]),
                message,
                QUOTE_OR_SET_NOTATION,
            );
        }
    }
    Ok(())
}
