//! From tokens to rules.

use std::collections::HashMap;

use super::lexer::Lexer;
use super::token::{Kind, Token, name_of};
use crate::base::TerminalSet;
use crate::base::diagnostic::{Diagnostic, fault};
use crate::base::source::Span;
use crate::notation::builder::{Blank, Builder};
use crate::notation::cursor::{Step, is_among};
use crate::notation::node::{Count, literal, only_char};
use crate::syntax::{Document, ExprKind, RuleKind};

/// What a comment says that stands for the empty string.
const MEANS_EMPTY: &str = "empty nothing epsilon ε";

struct Parser<'p> {
    tokens: &'p [Token<'p>],
    /// The index of the next token.
    at: usize,
    builder: Builder,
    /// The names that have rules, by their spelling without spaces, which mean nothing in a name.
    names: HashMap<String, &'p str>,
    rules: usize,
    /// How often each ASCII sign occurs in the file.
    signs: [usize; 128],
}

pub(super) fn parse(mut lexer: Lexer) -> Document {
    let mut parser = Parser {
        tokens: &lexer.tokens,
        at: 0,
        builder: Builder::new(Blank::EmptyString, "name = \"a\" | { other name } ;"),
        names: HashMap::new(),
        rules: 0,
        signs: [0; 128],
    };
    for token in parser.tokens {
        match &token.kind {
            Kind::Head(name) => {
                parser.names.entry(name.replace(' ', "")).or_insert(name);
                parser.rules += 1;
            }
            Kind::Sign(sign) => parser.signs[*sign as usize] += 1,
            _ => {}
        }
    }
    while let Some(token) = parser.tokens.get(parser.at) {
        parser.at += 1;
        if let Err(error) = parser.token(token) {
            parser.builder.fail(error);
            // What is left of the rule could only echo the error.
            while !matches!(parser.next(), None | Some(Kind::Head(_))) {
                parser.at += 1;
            }
        }
    }
    let mut document = parser.builder.finish();
    document.diagnostics.append(&mut lexer.findings);
    document
}

impl<'p> Parser<'p> {
    fn token(&mut self, token: &Token) -> Step {
        let span = token.span;
        match &token.kind {
            Kind::Head(name) => {
                let name = self.defined(name).unwrap_or(name);
                self.builder.begin_rule(name, span, RuleKind::Plain);
                self.warn_of_leading_bar();
                if matches!(self.next(), None | Some(Kind::Head(_))) {
                    let error = Diagnostic::error(span, "this rule has no right side");
                    return Err(error.with_help("write `\"\"` for the empty string"));
                }
                Ok(())
            }
            Kind::Word => self.words(),
            Kind::Angled => {
                let text = name_of(&self.tokens[self.at - 1..self.at]);
                match self.defined(&text) {
                    Some(name) => self.builder.name(name, span),
                    None if text.contains(' ') => self.builder.item(ExprKind::Prose(text), span),
                    None => self.builder.name(&text, span),
                }
            }
            Kind::Number => self.number(token),
            Kind::Item(ExprKind::Set(_)) if self.is_optional_exception(token.text) => {
                self.builder.operator('[', span)?;
                self.word(&token.text[1..token.text.len() - 1], span)?;
                self.builder.operator(']', span)
            }
            Kind::Item(kind) => {
                self.warn_of_doubled_quote(token);
                self.item(kind, span)
            }
            Kind::Comment if self.ends_rule() || (self.ends_alternative() && self.follows('|')) => {
                let text = token.text.trim_matches(|c| "(*/)#- \t\n".contains(c));
                if text.is_empty() || is_among(&text.to_ascii_lowercase(), MEANS_EMPTY) {
                    return self.builder.literal("", span);
                }
                self.builder.item(ExprKind::Prose(text.to_owned()), span)
            }
            Kind::Comment => Ok(()),
            Kind::Dots if self.follows('|') && self.eat('|') => self.builder.ellipsis(span),
            Kind::Dots => self.builder.item(ExprKind::Prose("…".to_owned()), span),
            Kind::Count(count) => self.builder.repeat(*count, span),
            Kind::Sign(sign) => self.sign(*sign, span),
            Kind::Bad(error) => Err(error.clone()),
        }
    }

    /// Where commas join items, words that stand side by side are one name.
    fn words(&mut self) -> Step {
        let first = self.at - 1;
        let has_commas = self.count(',') > 0;
        while matches!(self.next(), Some(Kind::Word))
            || (has_commas && matches!(self.next(), Some(Kind::Number)) && !self.precedes_star())
        {
            self.at += 1;
        }
        let words = &self.tokens[first..self.at];
        let whole = name_of(words);
        let span = words[0].span.to(words[words.len() - 1].span);
        match self.defined(&whole) {
            Some(name) if has_commas || name.contains(' ') => return self.builder.name(name, span),
            None if has_commas
                && words.len() > 1
                && words.iter().any(|word| self.defined(word.text).is_none()) =>
            {
                return self.builder.name(&whole, span);
            }
            _ => {}
        }
        for word in words {
            self.word(word.text, word.span)?;
        }
        Ok(())
    }

    /// The standard has no hyphen in names, so `letter-e` may be an exception.
    fn word(&mut self, word: &str, span: Span) -> Step {
        if self.defined(word).is_none()
            && let Some((kept, removed)) = word.split_once('-')
            && let (Some(kept), Some(removed)) = (self.defined(kept), self.defined(removed))
        {
            let message = format!("`{word}` has no rule, and is read as `{kept} - {removed}`");
            self.builder
                .warn(span, &message, "put spaces round the `-` of an exception");
            self.builder.name(kept, span)?;
            self.builder.operator('-', span)?;
            return self.builder.name(removed, span);
        }
        self.builder.name(word, span)
    }

    /// `[a-b]` is no class if `a` and `b` have rules.
    fn is_optional_exception(&self, class: &str) -> bool {
        let ends = class[1..class.len() - 1].split_once('-');
        ends.is_some_and(|(first, last)| self.defined(first).and(self.defined(last)).is_some())
    }

    /// Wirth's `"a""b"` is one string, but in other dialects it is two.
    fn warn_of_doubled_quote(&mut self, token: &Token) {
        if let Some(next) = self.tokens.get(self.at)
            && next.span.start == token.span.end
            && token
                .text
                .ends_with(|c| matches!(c, '"' | '\'') && next.text.starts_with(c))
        {
            let message = "these are read as two strings, but could be one with a doubled quote";
            let help = "put a space between two strings, or write a quote within the other kind";
            self.builder.warn(token.span.to(next.span), message, help);
        }
    }

    /// The count of `3 * x`, or a digit that is a whole alternative.
    fn number(&mut self, number: &Token) -> Step {
        if !self.eat('*') {
            let is_first = self.follows('|') || matches!(self.previous(), Some(Kind::Head(_)));
            if number.text.len() == 1 && is_first && self.ends_alternative() {
                return self.item(&literal(number.text), number.span);
            }
            let message = "this number is neither a count nor a terminal";
            let help = "write `3 * x` for three of `x`, and put a terminal in quotes";
            return Err(fault(number.span, message, help));
        }
        let span = number.span.to(self.tokens[self.at - 1].span);
        let count = number.text.parse().unwrap_or(u32::MAX);
        let is_tight = span.range().len() == number.text.len() + 1;
        if is_tight && (count < 2 || !self.is_terminated()) {
            let message = format!("this means exactly {count} here, but at least {count} in ABNF");
            let help =
                format!("write `{count} * x` for the first, and add `{{ x }}` for the second");
            return Err(fault(span, &message, &help));
        }
        self.builder.prefix(Count::new(count, Some(count)), span)
    }

    /// An item, or the range that it starts.
    fn item(&mut self, kind: &ExprKind, span: Span) -> Step {
        let Some((first, last, is_minus)) = self.range_from(kind) else {
            return self.builder.item(kind.clone(), span);
        };
        let span = span.to(self.tokens[self.at + 1].span);
        if first > last {
            return Err(Diagnostic::error(span, "this range runs backwards"));
        }
        if is_minus {
            let message = "this is read as a range, though `-` otherwise means \"except\"";
            self.builder
                .warn(span, message, "write a range as `\"a\" … \"z\"`");
        }
        self.at += 2;
        let set = TerminalSet::chars(first, last);
        self.builder.item(ExprKind::Set(set), span)
    }

    /// The ends of the range that `first` starts, and whether a `-` joins them.
    fn range_from(&self, first: &ExprKind) -> Option<(char, char, bool)> {
        let (Kind::Item(last), between) = (&self.tokens.get(self.at + 1)?.kind, self.next()?)
        else {
            return None;
        };
        let (first, last) = (only_char(first)?, only_char(last)?);
        let is_run = first < last && first.is_alphanumeric() && last.is_alphanumeric();
        let is_minus = matches!(between, Kind::Sign('-')) && is_run;
        (is_minus || matches!(between, Kind::Dots)).then_some((first, last, is_minus))
    }

    fn sign(&mut self, sign: char, span: Span) -> Step {
        let fail = |message, help| Err(fault(span, message, help));
        let opens_alternative = matches!(
            self.previous(),
            None | Some(Kind::Head(_) | Kind::Sign('|' | '(' | '[' | '{' | ';' | '.'))
        );
        match sign {
            ',' if opens_alternative => fail("`,` follows no item", "write a comma as `\",\"`"),
            ',' => Ok(()),
            '.' if self.count('.') * 2 < self.rules || self.count(';') > self.count('.') => fail(
                "this `.` could end the rule, match any character, or be a terminal",
                "end all rules alike; write a full stop as `\".\"`, and any character as `? any ?`",
            ),
            ';' | '.' if self.follows(';') || self.follows('.') => fail(
                "the rule has already ended here",
                "put a terminal in quotes, and write any character as `? any ?`",
            ),
            '.' => self.builder.operator(';', span),
            // The standard allows `/` for `|`, but a grammar with PEG's other signs means PEG's.
            '/' if self.count('|') + self.count('?') + self.count('+') > 0
                || (self.count('*') > 0 && self.count(',') == 0)
                || !self.is_terminated() =>
            {
                fail(
                    "`/` could separate alternatives, be an ordered choice, or be a terminal",
                    "write `|` between alternatives, and `\"/\"` for the terminal",
                )
            }
            '/' => self.builder.operator('|', span),
            // The standard's `x - ,` is `x` without the empty string.
            '-' if self.is_terminated() && (self.ends_alternative() || self.eat(',')) => {
                self.builder.minus(span)?;
                self.builder.literal("", span)
            }
            '}' => {
                // The standard writes one or more as `{ x }-`, and others as `{ x }+`.
                let close = self.at;
                let is_some =
                    self.eat('+') || (self.eat('-') && (self.ends_alternative() || self.eat(',')));
                if !is_some {
                    self.at = close;
                    self.eat('*');
                }
                let span = span.to(self.tokens[self.at - 1].span);
                let count = if is_some { Count::SOME } else { Count::ANY };
                self.builder.close('}', Some(count), span)
            }
            _ => self.builder.operator(sign, span),
        }
    }

    /// Some authors put a `|` before every alternative, the first included.
    fn warn_of_leading_bar(&mut self) {
        if let Some(bar) = self.tokens.get(self.at)
            && bar.sign() == Some('|')
            && bar.starts_line
        {
            let message = "the alternative before this `|` is the empty string";
            let help = "remove the `|`, or write `\"\"` before it";
            self.builder.warn(bar.span, message, help);
        }
    }

    fn defined(&self, name: &str) -> Option<&'p str> {
        self.names.get(&name.replace(' ', "")).copied()
    }

    fn count(&self, sign: char) -> usize {
        self.signs[sign as usize]
    }

    fn is_terminated(&self) -> bool {
        (self.count(';') + self.count('.')) * 2 > self.rules
    }

    fn next(&self) -> Option<&'p Kind> {
        self.tokens.get(self.at).map(|token| &token.kind)
    }

    /// The token before the one just taken.
    fn previous(&self) -> Option<&'p Kind> {
        self.at.checked_sub(2).map(|index| &self.tokens[index].kind)
    }

    fn follows(&self, sign: char) -> bool {
        matches!(self.previous(), Some(Kind::Sign(found)) if *found == sign)
    }

    fn precedes_star(&self) -> bool {
        self.tokens.get(self.at + 1).and_then(Token::sign) == Some('*')
    }

    fn eat(&mut self, sign: char) -> bool {
        let found = matches!(self.next(), Some(Kind::Sign(found)) if *found == sign);
        self.at += usize::from(found);
        found
    }

    fn ends_rule(&self) -> bool {
        matches!(
            self.next(),
            None | Some(Kind::Head(_) | Kind::Sign(';' | '.'))
        )
    }

    fn ends_alternative(&self) -> bool {
        self.ends_rule() || matches!(self.next(), Some(Kind::Sign('|' | ')' | ']' | '}')))
    }
}
