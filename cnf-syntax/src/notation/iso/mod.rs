//! ISO 14977 and Wirth's EBNF, with the liberties that language manuals take.
//!
//! What a sign means can depend on the rest of the file: `a b` is one name or two, and `.` may end
//! a rule. So the text is first cut into tokens, and those are then read in the light of them all.

mod keywords;
mod lexer;
mod parser;
mod token;

use super::cursor::Cursor;
use super::escape::{self, Backslash};
use crate::syntax::Document;

/// The standard has no escapes, but most authors use them.
pub(super) fn read(top: Cursor) -> Document {
    let read = |top: Cursor, backslash| parser::parse(lexer::lex(top, backslash));
    let mut document = escape::read_either_way(top, Backslash::Escapes, read);
    document.keywords = keywords::find(&document);
    document
}
