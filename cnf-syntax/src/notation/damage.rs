//! Characters that saving or pasting has left in doubt, where they would change the language.

use super::file::undecoded_byte;
use super::for_each_leaf;
use crate::base::source::{SourceId, Span};
use crate::base::{PushAll, diagnostic::fault};
use crate::syntax::{Document, ExprKind};

const NO_BREAK_SPACE: char = '\u{A0}';

/// Adds errors to `document`, which was read from `text`.
pub(super) fn report(text: &str, id: SourceId, document: &mut Document) {
    if text.is_ascii() {
        return;
    }
    let mut undecoded = Vec::new();
    let mut spaces = Vec::new();
    let mut offset = 0;
    for line in text.split_inclusive('\n') {
        if !line.is_ascii() {
            for (index, c) in line.char_indices() {
                let span = Span::new(id, offset + index, offset + index + c.len_utf8());
                match undecoded_byte(c) {
                    Some(byte) => undecoded.push((span, byte)),
                    None if c == NO_BREAK_SPACE => spaces.push(span),
                    None => {}
                }
            }
        }
        offset += line.len();
    }
    if !undecoded.is_empty() {
        report_code_page(&undecoded, document);
    }
    if !spaces.is_empty() {
        report_no_break_spaces(&spaces, document);
    }
}

/// One error is enough, since one fix cures them all.
fn report_code_page(undecoded: &[(Span, u8)], document: &mut Document) {
    let first_within = |outer: Span| {
        let index = undecoded.partition_point(|(span, _)| span.start < outer.start);
        undecoded
            .get(index)
            .filter(|(span, _)| span.start < outer.end)
    };
    let mut guilty = Vec::new();
    document.diagnostics.retain(|diagnostic| {
        let cause = diagnostic.span.and_then(first_within);
        guilty.push_all(cause);
        cause.is_none()
    });
    for rule in &document.rules {
        guilty.push_all(first_within(rule.span));
    }
    for_each_leaf(document, &mut |kind, span| {
        if !matches!(kind, ExprKind::Prose(_)) {
            guilty.push_all(first_within(span));
        }
    });
    if let Some(&(span, byte)) = guilty.into_iter().min() {
        let mut message = format!(
            "byte 0x{byte:02X} is not UTF-8, and what it means depends on the file's encoding"
        );
        if byte > 0xA0 {
            message += &format!(" (in Latin-1 it is `{}`)", char::from(byte));
        }
        let error = fault(span, &message, "save the file as UTF-8");
        document.diagnostics.insert(0, error);
    }
}

/// Where no-break spaces lay out the file, one in a terminal may have been a plain space.
fn report_no_break_spaces(spaces: &[Span], document: &mut Document) {
    let mut in_terminal = vec![false; spaces.len()];
    for_each_leaf(document, &mut |kind, span| {
        if matches!(kind, ExprKind::Literal { .. } | ExprKind::Set(_)) {
            let first = spaces.partition_point(|space| space.start < span.start);
            let end = spaces.partition_point(|space| space.start < span.end);
            in_terminal[first..end].fill(true);
        }
    });
    if in_terminal.contains(&false)
        && let Some(index) = in_terminal.iter().position(|&inside| inside)
    {
        let message = "this no-break space (U+00A0) may stand for a plain space, \
                       as others in the file do";
        let help = "replace the file's no-break spaces with plain ones, except where one is meant";
        let error = fault(spaces[index], message, help);
        document.diagnostics.push(error);
    }
}
