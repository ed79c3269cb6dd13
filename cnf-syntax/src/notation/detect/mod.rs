//! Decides which notation a text is in, by one rule.
//!
//! 1. The `notation` option decides.
//! 2. Otherwise the first row of the table in [`guess`] that fits the text names the notation.
//!    The file's extension overrules a guess that leaves errors or missing rules, if it leaves none.
//! 3. If the extension's notation was not taken, or if there is none and a second plausible reader
//!    makes other rules of the text, one warning shows both readings. Only [`rival`] words it.
//!
//! A text that no reader gets through keeps the errors of the guess, unless it is in a [`foreign`]
//! format, which one error names.

mod foreign;
mod guess;
mod opening;
mod rival;
mod traits;

use std::cell::OnceCell;

pub(super) use self::opening::{Opening, Sign};
use super::Notation::{self, Bnf, Ebnf, Iso, Rules, Textbook};
use super::cursor::Cursor;
use super::rules::{Token, lex};
use super::{error_count, read_as, refused, undefined_names};
use crate::base::source::Span;
use crate::base::{Listed, diagnostic::Diagnostic};
use crate::options::Options;
use crate::syntax::{Document, Expr, ExprKind, Rule, RuleKind};

/// One text, and its readings so far. No reader runs twice, so the time stays linear.
struct Trial<'t> {
    top: Cursor<'t>,
    text: &'t str,
    opening: Opening<'t>,
    extension: Option<Notation>,
    options: &'t Options,
    readings: [OnceCell<Document>; Notation::ALL.len()],
    tokens: OnceCell<Vec<Token>>,
}

/// Reads the text at `top`. `extension` is the notation that its file is named for.
pub(super) fn read(
    top: Cursor,
    extension: Option<Notation>,
    options: &Options,
) -> (Notation, Document) {
    let trial = Trial {
        top,
        text: top.rest(),
        opening: Opening::of(top),
        extension,
        options,
        readings: Default::default(),
        tokens: OnceCell::new(),
    };
    match options.notation {
        Some(notation) => (notation, trial.read_named(notation)),
        None => trial.read_guessed(),
    }
}

impl Trial<'_> {
    fn read_named(&self, notation: Notation) -> Document {
        let mut document = read_as(notation, self.top, self.options, true);
        // The `rules` reader has its own advice on signs from other notations.
        if error_count(&document) == 0 || notation == Rules {
            return document;
        }
        if let Some(refusal) = self.foreign().filter(|_| notation != Iso) {
            return refused(refusal);
        }
        // The textbook's reader takes almost any text, so its success shows nothing.
        if let Some(other) = self
            .guess()
            .filter(|&it| it != Textbook && self.is_clean(it))
        {
            let name = other.name();
            let advice =
                format!("the text reads as `{name}`, which the `notation` option can name");
            advise(&mut document, &advice);
        }
        document
    }

    fn read_guessed(mut self) -> (Notation, Document) {
        let guess = self.guess();
        let chosen = self.overruling(guess).or(guess);
        let is_read = chosen.is_some_and(|it| error_count(self.reading(it)) == 0);
        let refusal = if is_read { None } else { self.foreign() };
        let (Some(chosen), None) = (chosen, &refusal) else {
            let refusal = refusal.unwrap_or_else(|| self.no_rules());
            return (self.extension.unwrap_or(Rules), refused(refusal));
        };
        let warning = self.is_valid(chosen).then(|| self.rival(chosen)).flatten();
        let may_be_iso = !is_read && self.is_plausible(Iso, chosen);
        let mut document = self.readings[chosen as usize].take().unwrap_or_default();
        if let Some(warning) = warning {
            // Both readings of a rule say more than a reader's own doubts about it.
            let extent = warning.span.map_or(0..0, Span::range);
            let is_inside = |span: Span| extent.contains(&span.range().start);
            (document.diagnostics)
                .retain(|it| it.severity != warning.severity || !it.span.is_some_and(is_inside));
            document.diagnostics.push(warning);
        } else if !document.rules.is_empty() {
            let name = chosen.name();
            let advice = match may_be_iso {
                true => format!("read as `{name}`; if it is EBNF, set `notation = \"iso\"`"),
                false => format!("read as `{name}`; the `notation` option overrides that"),
            };
            advise(&mut document, &advice);
        }
        (chosen, document)
    }

    /// The extension's notation, if it reads the text where `guess` does not.
    fn overruling(&self, guess: Option<Notation>) -> Option<Notation> {
        let valid = guess.filter(|&guess| self.is_valid(guess));
        if valid.is_some_and(|valid| self.named().contains(&valid) || self.is_complete(valid)) {
            return None;
        }
        self.named().into_iter().find(|&named| match valid {
            // These would be complete only by taking the missing names for something else.
            Some(valid) if named == Iso && valid != Notation::Abnf => false,
            Some(_) => !matches!(named, Bnf | Textbook) && self.is_complete(named),
            None => {
                self.is_valid(named)
                    && (named != Bnf || self.top.at_start_of(self.rules(Bnf)[0].span).at("<"))
            }
        })
    }

    /// The notations of the extension. `.ebnf` stands for both kinds of EBNF.
    fn named(&self) -> Vec<Notation> {
        match self.extension {
            Some(Ebnf) => vec![Ebnf, Iso],
            extension => extension.listed(),
        }
    }

    fn reading(&self, notation: Notation) -> &Document {
        let read = || read_as(notation, self.top, self.options, false);
        self.readings[notation as usize].get_or_init(read)
    }

    /// The text as `rules` cuts it, which tells what stands outside strings and comments.
    fn tokens(&self) -> &[Token] {
        (self.tokens).get_or_init(|| lex(self.text, self.top.source()))
    }

    fn rules(&self, notation: Notation) -> &[Rule] {
        &self.reading(notation).rules
    }

    fn ends_with(&self, sign: char) -> bool {
        self.text.trim_end().ends_with(sign)
    }

    fn holds(&self, needles: &[&str]) -> bool {
        needles.iter().any(|needle| self.text.contains(needle))
    }

    /// Whether some line starts with one of `prefixes`.
    fn has_line(&self, prefixes: &[&str]) -> bool {
        let starts = |line: &str| prefixes.iter().any(|it| line.trim_start().starts_with(it));
        self.holds(prefixes) && self.text.lines().any(starts)
    }

    fn has_rules(&self, notation: Notation) -> bool {
        !self.rules(notation).is_empty()
    }

    /// Whether the reading has rules and no error.
    fn is_valid(&self, notation: Notation) -> bool {
        self.has_rules(notation) && error_count(self.reading(notation)) == 0
    }

    /// Whether the reading is valid, and draws no warning.
    fn is_clean(&self, notation: Notation) -> bool {
        self.has_rules(notation) && self.reading(notation).diagnostics.is_empty()
    }

    /// Whether the reading is valid, and needs no rule from elsewhere.
    fn is_complete(&self, notation: Notation) -> bool {
        self.is_valid(notation) && undefined_names(self.reading(notation)).is_empty()
    }

    /// Whether `test` holds for some expression of the reading, given the text that it stands for.
    fn has(&self, notation: Notation, test: &dyn Fn(&Expr, &str) -> bool) -> bool {
        self.any(self.rules(notation), test)
    }

    fn any(&self, rules: &[Rule], test: &dyn Fn(&Expr, &str) -> bool) -> bool {
        let mut found = false;
        for rule in rules.iter().filter(|it| it.kind != RuleKind::BuiltIn) {
            rule.walk(&mut |it| found = found || test(it, self.top.text_of(it.span)));
        }
        found
    }

    /// Whether the reading has a terminal in straight quotes.
    fn is_quoted(&self, notation: Notation) -> bool {
        self.has(notation, &|expr, written| match &expr.kind {
            ExprKind::Literal { text, .. } if text == written => false,
            ExprKind::Name(_) => false,
            _ => expr.operands().next().is_none() && written.contains(['"', '\'']),
        })
    }
}

/// Adds to the help of the first error, since the fault may lie in the notation and not in the line.
fn advise(document: &mut Document, advice: &str) {
    let mut findings = document.diagnostics.iter_mut();
    if let Some(Diagnostic { help, .. }) = findings.find(|finding| finding.is_error()) {
        let own = help.take().map(|own| own + " ").unwrap_or_default();
        *help = Some(format!("{own}({advice})"));
    }
}
