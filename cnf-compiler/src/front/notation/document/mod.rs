//! Finds the ABNF in an RFC's text, or in a Markdown file.

use super::Notation;
use crate::base::source::{Source, SourceId};
use crate::front::syntax::Document;

/// `None` if the source is no such document.
pub(super) fn read(
    _source: &Source,
    _id: SourceId,
    _notation: Option<Notation>,
) -> Option<Document> {
    None
}
