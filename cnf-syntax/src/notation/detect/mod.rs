//! Tells the notation by trying the readers.
//!
//! The sign after the first rule's name picks a family of notations. Their readers then read the
//! text, and what each made of it decides. A reading without errors is not always enough, because
//! the textbook reader takes almost any text, and a slip must not change the language in silence.

mod arrows;
mod definitions;
mod equals;
mod foreign;
mod opening;
mod spelling;

use std::cell::OnceCell;

pub(super) use foreign::refusal;

use self::opening::{Opening, opening, skip_comments};
use super::Notation::{self, Abnf, Bnf, Ebnf, Iso, Nltk, Rules, Textbook};
use super::cursor::{Cursor, Step, is_blank};
use super::rules::{Token, lex};
use super::{error_count, for_each_leaf, read_as, undefined_names};
use crate::base::diagnostic::Diagnostic;
use crate::syntax::{Document, ExprKind};

/// One text, and its readings so far. No reader runs twice, so the time stays linear.
struct Trial<'t> {
    top: Cursor<'t>,
    text: &'t str,
    /// The notation that the file's extension suggests.
    hint: Option<Notation>,
    readings: [OnceCell<Document>; Notation::ALL.len()],
    rules_tokens: OnceCell<Vec<Token>>,
    /// Says that the chosen reading has a likely rival.
    warning: OnceCell<Diagnostic>,
}

/// Reads the text at `top` in the notation that it shows, or says why there is none.
pub(super) fn read(top: Cursor, hint: Option<Notation>) -> Step<(Notation, Document)> {
    let mut trial = Trial {
        top,
        text: top.rest(),
        hint,
        readings: Default::default(),
        rules_tokens: OnceCell::new(),
        warning: OnceCell::new(),
    };
    if let Some(refusal) = foreign::by_declaration(top) {
        return Err(refusal);
    }
    let by_content = trial.by_content();
    let by_extension = trial.by_extension(by_content.as_ref().ok().copied());
    let notation = by_extension.map_or(by_content, Ok)?;
    trial.reading(notation);
    let mut document = trial.readings[notation as usize].take().unwrap_or_default();
    if by_extension.is_none() {
        document.diagnostics.extend(trial.warning.take());
    }
    Ok((notation, document))
}

/// The notation that the text reads in without errors, unless that is only the textbook's.
pub(super) fn valid_notation(top: Cursor) -> Option<Notation> {
    let (notation, document) = read(top, None).ok()?;
    let is_valid = !document.rules.is_empty() && error_count(&document) == 0;
    (is_valid && notation != Textbook).then_some(notation)
}

impl Trial<'_> {
    fn by_content(&self) -> Step<Notation> {
        let opening = opening(self.top);
        if self.is_plainly_rules(&opening) {
            return Ok(Rules);
        }
        match opening {
            // What looked like a rule may have stood in a comment.
            Opening::Arrow(first) | Opening::Definition(first)
                if first.follows_equals && self.is_valid(Iso) =>
            {
                self.among_equals()
            }
            Opening::Arrow(first) => self.among_arrows(&first),
            Opening::Definition(first) => Ok(self.among_definitions(&first)),
            Opening::Equals => self.among_equals(),
            Opening::Known(notation) => Ok(notation),
            Opening::Unknown => self.without_plain_rule(),
        }
    }

    /// No line starts with one name and a sign that we know.
    fn without_plain_rule(&self) -> Step<Notation> {
        let mut top = self.top;
        skip_comments(&mut top);
        let (start, rest) = (top.offset, top.rest());
        if let Some(refusal) = refusal(self.top).or_else(|| foreign::python(self.top)) {
            return Err(refusal);
        }
        let has_arrow = rest.contains("->") || rest.contains('→');
        match self.hint {
            _ if self.is_valid(Nltk) => Ok(Nltk),
            _ if self.has_rules(Textbook) && (has_arrow || !rest.contains("::=")) => Ok(Textbook),
            _ if !has_arrow && rest.contains("::=") && rest.starts_with('<') => Ok(Bnf),
            _ if rest.contains("::=") && (!has_arrow || self.is_valid(Ebnf)) => {
                Ok(self.least_faulty(&[Ebnf, Iso]))
            }
            _ if rest.contains('=') && self.is_valid(Iso) => Ok(Iso),
            _ if has_arrow && rest.trim_end().ends_with(';') => Ok(Rules),
            _ if has_arrow => Ok(Textbook),
            _ if rest.is_empty() => Ok(self.hint.unwrap_or(Textbook)),
            Some(hint) if hint != Textbook => Ok(self.least_faulty(&self.hinted())),
            _ => {
                top.offset += { top }.take_line().trim_end_matches(is_blank).len();
                let message = "no line of this text is a rule in a known notation";
                Err(top.error_from(start, message).with_help(
                    "a rule looks like `S -> a S b`, `<s> ::= \"a\"`, `s ::= 'a'` or `s = \"a\"`",
                ))
            }
        }
    }

    /// The extension's notation, if the text reads in that and would fail in the `chosen` one.
    fn by_extension(&self, chosen: Option<Notation>) -> Option<Notation> {
        let hinted = self.hinted();
        let valid = chosen.filter(|&chosen| self.is_valid(chosen));
        if valid.is_some_and(|valid| hinted.contains(&valid)) {
            return None;
        }
        hinted.into_iter().find(|&hint| match (hint, valid) {
            // `.bnf` is also on W3C's files, which the BNF reader would hand to the textbook's.
            (Bnf, _) if !self.text.contains('<') => false,
            // These would only be complete by taking the missing names for something else.
            (Bnf | Textbook, Some(_)) => false,
            (Iso, Some(valid)) if valid != Abnf => false,
            (Nltk, Some(_)) if !self.is_quoted(Nltk) => false,
            (_, Some(valid)) => !self.is_complete(valid) && self.is_complete(hint),
            (Bnf, None) => self.is_valid(Bnf) && self.starts_angled(Bnf),
            (_, None) => self.is_valid(hint),
        })
    }

    /// `.ebnf` is the extension of both kinds of EBNF.
    fn hinted(&self) -> Vec<Notation> {
        match self.hint {
            Some(Ebnf) => vec![Ebnf, Iso],
            hint => hint.into_iter().collect(),
        }
    }

    fn reading(&self, notation: Notation) -> &Document {
        self.readings[notation as usize].get_or_init(|| read_as(notation, self.top, false))
    }

    /// The text as `rules` cuts it, which tells what stands outside strings and comments.
    fn rules_tokens(&self) -> &[Token] {
        (self.rules_tokens).get_or_init(|| lex(self.text, self.top.source()))
    }

    fn has_rules(&self, notation: Notation) -> bool {
        !self.reading(notation).rules.is_empty()
    }

    fn is_valid(&self, notation: Notation) -> bool {
        self.has_rules(notation) && error_count(self.reading(notation)) == 0
    }

    /// Whether the reading is valid, and needs no rule from elsewhere.
    fn is_complete(&self, notation: Notation) -> bool {
        self.is_valid(notation) && undefined_names(self.reading(notation)).is_empty()
    }

    /// The first of those with the fewest errors.
    fn least_faulty(&self, notations: &[Notation]) -> Notation {
        let faults = |notation| {
            (
                !self.has_rules(notation),
                error_count(self.reading(notation)),
            )
        };
        let mut best = notations[0];
        for &notation in &notations[1..] {
            if !self.is_valid(best) && faults(notation) < faults(best) {
                best = notation;
            }
        }
        best
    }

    fn starts_angled(&self, notation: Notation) -> bool {
        let first = self.reading(notation).rules.first();
        first.is_some_and(|rule| self.text[rule.span.range()].starts_with('<'))
    }

    /// Whether the reading has a terminal or name for which `test` holds, given its text.
    fn has_leaf(&self, notation: Notation, test: &dyn Fn(&ExprKind, &str) -> bool) -> bool {
        let mut found = false;
        for_each_leaf(self.reading(notation), &mut |kind, span| {
            found = found || test(kind, &self.text[span.range()]);
        });
        found
    }

    /// Whether the reading has a terminal in straight quotes.
    fn is_quoted(&self, notation: Notation) -> bool {
        self.has_leaf(notation, &|kind, written| match kind {
            ExprKind::Literal { text, .. } if text == written => false,
            ExprKind::Name(_) => false,
            _ => written.contains(['"', '\'']),
        })
    }

    /// Only the textbook notation has names such as `E'`.
    fn has_primed_name(&self) -> bool {
        let rules = &self.reading(Textbook).rules;
        rules
            .iter()
            .any(|rule| rule.name.ends_with(['\'', '’', '′']))
    }

    fn names_are_letters(&self, notation: Notation) -> bool {
        let rules = &self.reading(notation).rules;
        (rules.iter()).all(|rule| super::textbook::is_letter_name(&rule.name))
    }
}
