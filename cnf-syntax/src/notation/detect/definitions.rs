//! BNF, both kinds of EBNF, GBNF and some exercises all write `::=`.

use super::Trial;
use super::opening::FirstRule;
use super::spelling::Spelling;
use crate::notation::Notation::{self, Bnf, Ebnf, Gbnf, Iso, Textbook};
use crate::notation::cursor::Cursor;
use crate::notation::{class, for_each_leaf};
use crate::syntax::{ExprKind, Rule};

impl Trial<'_> {
    pub(super) fn among_definitions(&self, first: &FirstRule) -> Notation {
        if first.is_angled {
            let is_iso = !self.is_valid(Bnf) && self.is_complete(Iso) && self.is_quoted(Iso);
            return if is_iso { Iso } else { Bnf };
        }
        if self.is_gbnf() {
            return Gbnf;
        }
        // W3C EBNF takes the text between two primes for a string, even if a rule starts there.
        let holds_rule = |kind: &ExprKind, written: &str| {
            matches!(kind, ExprKind::Literal { .. }) && written.contains("::=")
        };
        if (!self.is_valid(Ebnf) || self.has_leaf(Ebnf, &holds_rule)) && self.has_primed_name() {
            return Textbook;
        }
        if self.is_valid(Ebnf) && (first.is_wrapped || self.has_w3c_terminal()) {
            return Ebnf;
        }
        if self.is_valid(Textbook) && !self.is_quoted(Textbook) {
            return if self.is_ebnf_without_terminals(first) {
                Ebnf
            } else {
                Textbook
            };
        }
        if self.hint == Some(Gbnf) && !self.is_valid(Ebnf) {
            return Gbnf;
        }
        if !(first.is_wrapped || self.has_w3c_terminal() || marks_terminal(first.start)) {
            return Textbook;
        }
        let is_iso = first.follows_equals || first.sign != "::=";
        match self.least_faulty(&if is_iso { [Iso, Ebnf] } else { [Ebnf, Iso] }) {
            faulty if !self.is_valid(faulty) && self.may_be_gbnf() && !self.is_valid(Gbnf) => {
                self.least_faulty(&[Gbnf, faulty])
            }
            notation => notation,
        }
    }

    /// A file named `.ebnf` may hold only names, whose rules are elsewhere.
    fn is_ebnf_without_terminals(&self, first: &FirstRule) -> bool {
        let rest = first.start.rest();
        self.hint == Some(Ebnf)
            && self.is_valid(Ebnf)
            && !rest.contains(['#', '[', '@', '<'])
            && !(rest.contains("(*") || rest.contains("(1)"))
            && !self.names_are_letters(Textbook)
            && Spelling::of(self, Textbook).terminal_like.is_none()
    }

    /// A string, a number such as `#x41`, or a class that is hardly a pair of bracket terminals.
    fn has_w3c_terminal(&self) -> bool {
        let are_letters = self.names_are_letters(Ebnf);
        let mut found = false;
        for_each_leaf(self.reading(Ebnf), &mut |kind, span| {
            let written = &self.text[span.range()];
            found |= match kind {
                ExprKind::Literal { .. } => written.starts_with(['"', '\'', '#']),
                ExprKind::Set(_) => {
                    written.starts_with("[^")
                        || written.contains(['-', '#', '\\', '"', '\''])
                        || self.text[span.range().end..].starts_with(['?', '*', '+'])
                        || !(are_letters || written.contains(' '))
                }
                _ => false,
            };
        });
        found
    }

    fn may_be_gbnf(&self) -> bool {
        self.hint == Some(Gbnf)
            || (self.text.contains("root") && self.reading(Gbnf).start.is_some())
    }

    /// Most GBNF is also W3C EBNF, with another meaning if it has escapes or `root` comes late.
    fn is_gbnf(&self) -> bool {
        if !self.may_be_gbnf() || !self.is_valid(Gbnf) {
            return false;
        }
        let has_terminal = self.has_leaf(Gbnf, &|kind, _| is_terminal(kind));
        if self.hint == Some(Gbnf) {
            return has_terminal || self.is_complete(Gbnf);
        }
        let gbnf = self.reading(Gbnf);
        if !has_terminal || !gbnf.diagnostics.is_empty() || self.text.contains("#x") {
            return false;
        }
        if !self.is_valid(Ebnf) {
            // Wirth ends each rule with what GBNF takes for any character.
            let ends_with_dot = |rule: &Rule| {
                let last = rule.alternatives.last();
                last.is_some_and(|last| self.text[last.span.range()].ends_with('.'))
            };
            let is_wirth = gbnf.rules.iter().all(ends_with_dot)
                && (gbnf.rules.len() > 1 || self.hint == Some(Ebnf));
            return !is_wirth;
        }
        let is_used = |used: &str| {
            self.has_leaf(
                Gbnf,
                &|kind, _| matches!(kind, ExprKind::Name(name) if name == used),
            )
        };
        self.hint != Some(Ebnf)
            && (self.has_leaf(Gbnf, &|_, written| written.contains('\\'))
                || (!is_used("root") && is_used(&gbnf.rules[0].name)))
    }
}

/// Whether a text that no reader may get through has a quote, a class or a number such as `#x41`.
fn marks_terminal(mut cursor: Cursor) -> bool {
    loop {
        match cursor.peek() {
            None => return false,
            Some('"' | '\'' | '‘' | '“' | '`') => return true,
            Some('[' | '#') if class::is_evident(cursor) || class::at_number(cursor) => {
                return true;
            }
            Some(c) => cursor.offset += c.len_utf8(),
        }
    }
}

fn is_terminal(kind: &ExprKind) -> bool {
    match kind {
        ExprKind::Literal { text, .. } => !text.is_empty(),
        _ => matches!(kind, ExprKind::Set(_)),
    }
}
