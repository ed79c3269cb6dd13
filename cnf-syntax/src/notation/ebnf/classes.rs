//! What only the whole file can tell about its classes.

use crate::base::diagnostic::{Diagnostic, Lint};
use crate::base::source::Span;
use crate::base::{PushAll, TerminalSet};
use crate::notation::class;
use crate::notation::escape::{self, Backslash};
use crate::syntax::{Document, ExprKind};

/// Reports the classes that were likely meant as something else.
pub(super) fn report_doubts(
    text: &str,
    classes: &[Span],
    backslash: Backslash,
    document: &mut Document,
) {
    let names = document.rules.iter().map(|rule| &*rule.name).collect();
    let findings = &mut document.diagnostics;
    for &span in classes {
        let class = &text[span.range()];
        findings.push_all(class::as_option(class, span, &names, "W3C EBNF"));
        findings.push_all(with_escape(class, span).filter(|_| backslash == Backslash::IsItself));
    }
}

/// `[+\-]` also matches a backslash. Before a quote, as in Turtle's `[tbnrf\"']`, one is meant.
fn with_escape(class: &str, span: Span) -> Option<Diagnostic> {
    let sign = escape::escaped_sign(class, |c| "-.+*?^$()[/|0fvDSWU".contains(c))?;
    let message = format!("W3C EBNF has no escapes, so `\\{sign}` here matches a backslash too");
    let help = "write a character by its number, such as `#x2D` for `-` and `#x5C` for `\\`";
    Some(Diagnostic::warning(Lint::Escape, span, message).with_help(help))
}

/// XML defines `[^<&]` as any `Char` but those, and its `Char` leaves out most control characters.
pub(super) fn keep_within_char(text: &str, document: &mut Document) {
    let mut ranges = Vec::new();
    for rule in document.rules.iter().filter(|rule| rule.name == "Char") {
        for alternative in &rule.alternatives {
            match &alternative.kind {
                ExprKind::Set(set) => ranges.extend_from_slice(set.ranges()),
                ExprKind::Literal { text, .. } if text.len() == 1 => {
                    let code = u32::from(text.as_bytes()[0]);
                    ranges.push((code, code));
                }
                _ => return,
            }
        }
    }
    let chars = TerminalSet::from_ranges(ranges);
    let excluded = chars.other_chars();
    let xml_1_0 = [(0, 8), (0xB, 0xC), (0xE, 0x1F), (0xFFFE, 0xFFFF)];
    let xml_1_1 = [(0, 0), (0xFFFE, 0xFFFF)];
    if excluded.ranges() != xml_1_0 && excluded.ranges() != xml_1_1 {
        return;
    }
    for rule in &mut document.rules {
        rule.rewrite(&mut |expr| {
            if let ExprKind::Set(set) = &mut expr.kind
                && text[expr.span.range()].starts_with("[^")
            {
                *set = set.difference(&excluded);
            }
        });
    }
}
