//! Turns all findings into the few that a user should read.

use crate::base::diagnostic::{Diagnostic, Lint, Severity};
use crate::base::sorted;
use crate::base::source::SourceId;

const ERRORS_SHOWN: usize = 50;

/// Of each lint.
const INLINE_WARNINGS_SHOWN: usize = 20;

/// Of each lint, in all files together. A published grammar cannot be edited.
const FILE_WARNINGS_SHOWN: usize = 1;

/// Findings of one severity that share a limit.
struct Tally {
    kind: (Severity, usize),
    count: usize,
    last_shown: usize,
}

/// Drops allowed warnings, sorts by position, and counts what there is too much of.
pub(crate) fn condense(findings: &[Diagnostic], allowed: &[Lint]) -> Vec<Diagnostic> {
    let mut shown: Vec<Diagnostic> = Vec::new();
    let mut tallies: Vec<Tally> = Vec::new();
    for index in sorted(findings.len(), &|a, b| {
        findings[a].span.cmp(&findings[b].span)
    }) {
        let finding = &findings[index];
        let is_inline = finding
            .span
            .is_none_or(|span| span.source == SourceId::Inline);
        let limit = match finding.severity {
            _ if shown.last() == Some(finding) => continue,
            Severity::Error => ERRORS_SHOWN,
            Severity::Warning(lint) if allowed.contains(&lint) => continue,
            Severity::Warning(_) if is_inline => INLINE_WARNINGS_SHOWN,
            Severity::Warning(_) => FILE_WARNINGS_SHOWN,
        };
        let kind = (finding.severity, limit);
        let known = tallies.iter().position(|tally| tally.kind == kind);
        let number = known.unwrap_or_else(|| {
            tallies.push(Tally {
                kind,
                count: 0,
                last_shown: 0,
            });
            tallies.len() - 1
        });
        let tally = &mut tallies[number];
        tally.count += 1;
        if tally.count <= limit {
            tally.last_shown = shown.len();
            shown.push(finding.clone());
        }
    }
    for tally in &tallies {
        let (severity, limit) = tally.kind;
        shown[tally.last_shown].message += &match (severity, tally.count.saturating_sub(limit)) {
            (_, 0) => continue,
            (Severity::Error, hidden) => format!(" (further errors not shown: {hidden})"),
            (Severity::Warning(_), hidden) => format!(" (and {hidden} more like it)"),
        };
    }
    shown
}
