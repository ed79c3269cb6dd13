//! Turns all findings into the few that a user should read.

use std::collections::BTreeMap;

use crate::diagnostic::{Diagnostic, Lint, Severity};
use crate::source::SourceId;

const ERRORS_SHOWN: usize = 50;

/// Of each lint.
const INLINE_WARNINGS_SHOWN: usize = 20;

/// Of each lint, in all files together. A published grammar cannot be edited.
const FILE_WARNINGS_SHOWN: usize = 1;

/// Drops allowed warnings, sorts by position, and tallies what there is too much of.
pub(crate) fn condense(findings: &[Diagnostic], allowed: &[Lint]) -> Vec<Diagnostic> {
    let mut kinds: BTreeMap<(Severity, usize), Vec<&Diagnostic>> = BTreeMap::new();
    for finding in findings {
        let is_inline = finding
            .span
            .is_none_or(|span| span.source == SourceId::Inline);
        let limit = match finding.severity {
            Severity::Error => ERRORS_SHOWN,
            Severity::Warning(lint) if allowed.contains(&lint) => continue,
            Severity::Warning(_) if is_inline => INLINE_WARNINGS_SHOWN,
            Severity::Warning(_) => FILE_WARNINGS_SHOWN,
        };
        kinds
            .entry((finding.severity, limit))
            .or_default()
            .push(finding);
    }

    let mut shown: Vec<Diagnostic> = Vec::new();
    for ((severity, limit), mut kind) in kinds {
        kind.sort_by_key(|finding| finding.span);
        kind.dedup();
        shown.extend(kind.iter().take(limit).copied().cloned());
        if let (hidden @ 1.., Some(last)) = (kind.len().saturating_sub(limit), shown.last_mut()) {
            last.message += &match severity {
                Severity::Error => format!(" (further errors not shown: {hidden})"),
                Severity::Warning(_) => format!(" (and {hidden} more like it)"),
            };
        }
    }
    shown.sort_by_key(|finding| finding.span);
    shown
}
