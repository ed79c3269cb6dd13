//! ABNF and ISO EBNF both write `=`, and `a = "x";` is valid in both.

use super::{Trial, foreign};
use crate::base::diagnostic::{Diagnostic, Lint};
use crate::notation::Notation::{self, Abnf, Ebnf, Iso, Textbook};
use crate::notation::cursor::Step;
use crate::syntax::{ExprKind, Rule, RuleKind};

impl Trial<'_> {
    pub(super) fn among_equals(&self) -> Step<Notation> {
        let names_iso = matches!(self.hint, Some(Ebnf | Iso));
        if self.hint == Some(Abnf) {
            return Ok(Abnf);
        }
        if self.is_valid(Abnf) {
            let is_terminated = self.most_rules_end_with_semicolon();
            if is_terminated && !self.has_abnf_operator() {
                return Ok(Iso);
            }
            // To ABNF, the comment `# note` is a list of `note`.
            let has_comment = |line: &str| line.trim_start().starts_with("# ");
            if (self.hint == Some(Iso) || self.text.lines().any(has_comment)) && self.is_valid(Iso)
            {
                return Ok(Iso);
            }
            if (names_iso || is_terminated) && self.is_valid(Iso) {
                self.warn_of_iso(names_iso);
            }
            return Ok(Abnf);
        }
        let is_name = |kind: &ExprKind, _: &str| matches!(kind, ExprKind::Name(_));
        let has_names = self.is_valid(Iso) && self.has_leaf(Iso, &is_name);
        let python = foreign::python(self.top).filter(|_| !has_names);
        if let Some(refusal) = python.or_else(|| foreign::pest(self.top, self.is_valid(Iso))) {
            return Err(refusal);
        }
        // A tuple such as `P = {S → aA, A → b}`.
        if !self.is_valid(Iso) && self.has_rules(Textbook) {
            return Ok(Textbook);
        }
        let is_iso = names_iso || self.text.trim_end().ends_with(';');
        Ok(self.least_faulty(&if is_iso { [Iso, Abnf] } else { [Abnf, Iso] }))
    }

    fn most_rules_end_with_semicolon(&self) -> bool {
        let (mut rules, mut passed) = (0, 0);
        for rule in &self.reading(Abnf).rules {
            if rule.kind != RuleKind::BuiltIn {
                rules += 1;
                passed += usize::from(self.ends_with_semicolon(rule));
            }
        }
        passed * 2 > rules
    }

    /// Whether a comment follows the rule that is empty, or that ends as further rules would.
    fn ends_with_semicolon(&self, rule: &Rule) -> bool {
        let end = rule.alternatives.last().map_or(rule.span, |last| last.span);
        let line = self.text[end.range().end..].lines().next().unwrap_or("");
        let comment = line.trim_start_matches([')', ']', ' ', '\t']).trim_end();
        comment.starts_with(';') && (comment.ends_with(';') || comment.ends_with("*)"))
    }

    /// `/`, `%` or `*`.
    fn has_abnf_operator(&self) -> bool {
        let mut found = false;
        for rule in &self.reading(Abnf).rules {
            if rule.kind == RuleKind::BuiltIn {
                continue;
            }
            found |= rule.kind == RuleKind::Extension || rule.alternatives.len() > 1;
            for alternative in &rule.alternatives {
                alternative.walk(&mut |expr| {
                    let written = &self.text[expr.span.range()];
                    found |= matches!(expr.kind, ExprKind::Choice(_))
                        || (written.trim_start_matches(char::is_numeric)).starts_with(['%', '*']);
                });
            }
        }
        found
    }

    /// Points at a place where the two readings differ.
    fn warn_of_iso(&self, is_named: bool) {
        for rule in &self.reading(Abnf).rules {
            for alternative in &rule.alternatives {
                alternative.walk(&mut |expr| {
                    let written = &self.text[expr.span.range()];
                    let difference = match expr.kind {
                        ExprKind::Literal { .. } if is_named => {
                            (written.contains(char::is_alphabetic)).then_some("strings ignore case")
                        }
                        ExprKind::Repeat { .. } if written.starts_with(char::is_numeric) => {
                            Some("this count is a minimum")
                        }
                        _ => None,
                    };
                    if let Some(difference) = difference {
                        let message = format!("the file is read as ABNF, in which {difference}");
                        let help = "set `notation = \"iso\"` if it is EBNF, or else \
                                    `notation = \"abnf\"`";
                        let warning = Diagnostic::warning(Lint::Reading, expr.span, message);
                        self.warning.get_or_init(|| warning.with_help(help));
                    }
                });
            }
        }
    }
}
