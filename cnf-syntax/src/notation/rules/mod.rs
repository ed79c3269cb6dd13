//! The `rules` notation. Text and the macro's input both become [`Token`]s for one parser.

mod alternative;
mod attribute;
mod expression;
mod infix;
mod lexer;
mod literal;
mod parser;
mod set;
mod stray;
mod token;
mod values;

pub use lexer::lex;
pub(super) use parser::MISSING_END;
pub use parser::parse;
pub use token::{Gap, Token, TokenKind, awaits_code};

use crate::base::source::SourceId;
use crate::syntax::Document;

/// Reads text in the `rules` notation. Takes linear time.
pub fn read(text: &str, source: SourceId) -> Document {
    parse(&lex(text, source))
}
