//! ISO 14977 and Wirth's EBNF, with the liberties that language manuals take.
//!
//! What a sign means can depend on the rest of the file: `a b` is one name or two, and `.` may end
//! a rule. So the text is first cut into tokens, and those are then read in the light of them all.

mod keywords;
mod lexer;
mod parser;
mod token;

use super::cursor::Cursor;
use super::escape::Backslash;
use super::{error_count, for_each_leaf};
use crate::base::diagnostic::{Diagnostic, Lint};
use crate::base::source::SourceId;
use crate::syntax::{Document, ExprKind};

/// The standard has no escapes, but most authors use them. A string such as `"\"` or `"\""` reads
/// in one way only, and so settles it.
pub(super) fn read(text: &str, source: SourceId) -> Document {
    let read_with = |backslash| parser::parse(lexer::lex(Cursor::new(text, source), backslash));
    let mut document = read_with(Backslash::Escapes);
    if text.contains('\\') {
        let standard = read_with(Backslash::IsItself);
        if error_count(&standard) < error_count(&document) {
            document = standard;
        } else if error_count(&standard) == 0 {
            warn_of_escapes(text, &mut document);
        }
    }
    document.keywords = keywords::find(&document);
    document
}

fn warn_of_escapes(text: &str, document: &mut Document) {
    let mut warnings = Vec::new();
    for_each_leaf(document, &mut |kind, span| {
        let written = &text[span.range()];
        if let ExprKind::Literal { text: meant, .. } = kind
            && written.contains('\\')
            && !written.starts_with('`')
        {
            let message = format!(
                "`{written}` is read with escapes, as {} character{}, though ISO 14977 has none",
                meant.chars().count(),
                if meant.chars().count() == 1 { "" } else { "s" },
            );
            warnings.push(Diagnostic::warning(Lint::Escape, span, message).with_help(
                "if that is meant, allow `escape`; between backquotes, a backslash is itself",
            ));
        }
    });
    document.diagnostics.append(&mut warnings);
}
