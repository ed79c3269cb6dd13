//! Text that cannot be read without a guess: a left side of several symbols, and shorthands.

use super::layout::Production;
use super::names::Names;
use super::token::{Kind, Token, means_empty, span_of};
use crate::base::diagnostic::{Diagnostic, fault};

use crate::notation::builder::Builder;
use crate::notation::cursor::{Cursor, Step};
use crate::notation::nltk;

/// The last two are `ε` and `λ` after a trip through Latin-1.
const EPSILON_LOOKALIKES: [&str; 7] = ["∈", "∊", "Є", "є", "∅", "Îµ", "Î»"];

pub(super) struct Doubts<'a> {
    pub top: Cursor<'a>,
    pub names: &'a Names<'a>,
    /// The `epsilon` option.
    pub epsilon: Option<&'a str>,
}

impl<'a> Doubts<'a> {
    pub fn text_of(&self, tokens: &[Token]) -> &'a str {
        (tokens.first()).map_or("", |_| self.top.text_of(span_of(tokens)))
    }

    /// Whether a whole alternative spells the empty string.
    pub fn is_empty_string(&self, tokens: &[Token]) -> bool {
        let text = self.text_of(tokens);
        !text.is_empty()
            && (self.epsilon == Some(text) || (means_empty(text) && !self.names.has_rule(text)))
    }

    /// NLTK's probabilities and features are on every line, and saying so once is enough.
    pub fn annotation(&self, productions: &[Production]) -> Option<Diagnostic> {
        let bare =
            (productions.iter()).filter(|rule| !rule.head.is_angled() && rule.arrow != "::=");
        let mut brackets = bare.flat_map(|rule| &rule.body).filter(|it| it.text == "[");
        brackets.find_map(|bracket| nltk::refusal(self.top.at_start_of(bracket.span)))
    }

    /// In compact writing, `aB → ab` and `CB → BC` are context-sensitive rules.
    pub fn check_head(&self, head: &Token, builder: &mut Builder) -> Step {
        let name = head.text;
        if head.is_angled() && self.names.of(head) != head.name() {
            let message = format!("`{name}` and `{}` are two names", head.name());
            let help = "if they are meant as one, spell them alike";
            builder.warn(head.span, &message, help);
        }
        if self.names.is_spaced || head.is_angled() || !(2..=3).contains(&name.chars().count()) {
            return Ok(());
        }
        let has_rule = |c: char| self.names.has_rule(c.encode_utf8(&mut [0; 4]));
        let in_context = name.starts_with(char::is_lowercase) && name.ends_with(char::is_uppercase);
        if (in_context && name.chars().any(has_rule)) || name.chars().all(has_rule) {
            let message =
                format!("`{name}` looks like several symbols, but a left side must be one name");
            let help = "if it is one name, put spaces between the symbols on the right sides";
            return Err(fault(head.span, &message, help));
        }
        Ok(())
    }

    /// Checks one alternative, which may be the last of its rule.
    pub fn check(&self, tokens: &[Token], is_last: bool) -> Step {
        if tokens.is_empty() || self.is_empty_string(tokens) {
            return Ok(());
        }
        let (text, span) = (self.text_of(tokens), span_of(tokens));
        if EPSILON_LOOKALIKES.contains(&text) && !self.names.has_rule(text) {
            let message = format!("`{text}` could be a terminal or stand for the empty string");
            let help = format!(
                "write `ε` or set `epsilon = \"{text}\"`; write `'{text}'` for the terminal"
            );
            return Err(fault(span, &message, &help));
        }
        if is_last && matches!(text, "..." | "…") {
            let help = "list the alternatives, or write `'...'` for the terminal";
            let message = "it is not clear what this ellipsis leaves out";
            return Err(fault(span, message, help));
        }
        if is_range(text) {
            let message = format!("`{text}` looks like a range, which this notation lacks");
            let help = "write it like `0 | ... | 9`, or quote the terminals";
            return Err(fault(span, &message, help));
        }
        for token in tokens {
            if let Kind::Quoted(inner) = token.kind
                && inner.starts_with(' ')
                && self.names.has_rule(inner.trim())
            {
                let message = "these quotes could enclose a string, or be terminals around a name";
                return Err(fault(token.span, message, "write a quote as `'\"'`"));
            }
        }
        Ok(())
    }
}

/// Whether `text` starts as `0-9` or `[a..z]` does.
fn is_range(text: &str) -> bool {
    let mut rest = text.trim_start_matches('[').chars();
    let last = match rest.next() {
        Some('0' | '1') => '9',
        Some('a') => 'z',
        Some('A') => 'Z',
        _ => return false,
    };
    let end = (rest.as_str()).trim_start_matches([' ', '-', '.', '…', '–']);
    end.starts_with(last) && !rest.as_str().trim_start().starts_with(last)
}
