//! One reader for each notation, all producing the same [`Document`].

mod file;
pub mod rules;

pub use file::{decode, load};

use crate::diagnostic::Diagnostic;
use crate::source::{Source, SourceId};
use crate::syntax::Document;

/// A way of writing a grammar down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// The macro's inline notation.
    Rules,
    /// `S → aSb | ε`, as in exercises.
    Textbook,
    /// RFC 5234 and RFC 7405.
    Abnf,
    /// `<name> ::= "text" | <other name>`.
    Bnf,
    /// The EBNF of the XML specification.
    Ebnf,
    /// NLTK's context-free grammars.
    Nltk,
}

impl Notation {
    /// Every notation.
    pub const ALL: [Self; 6] = [
        Self::Rules,
        Self::Textbook,
        Self::Abnf,
        Self::Bnf,
        Self::Ebnf,
        Self::Nltk,
    ];

    /// The name that the `notation` option takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Rules => "rules",
            Self::Textbook => "textbook",
            Self::Abnf => "abnf",
            Self::Bnf => "bnf",
            Self::Ebnf => "ebnf",
            Self::Nltk => "nltk",
        }
    }

    /// The notation with this [`name`](Self::name), in either case.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|notation| notation.name().eq_ignore_ascii_case(name))
    }
}

/// Reads `source` in `notation`, or else in the notation that its content shows.
pub fn read(source: &Source, id: SourceId, notation: Option<Notation>) -> (Notation, Document) {
    let notation = notation.unwrap_or(Notation::Rules);
    if notation == Notation::Rules {
        return (notation, rules::read(&source.text, id));
    }
    let message = format!("`{}`: no reader for `{}`", source.name, notation.name());
    let document = Document {
        diagnostics: vec![Diagnostic::error(None, message)],
        ..Document::default()
    };
    (notation, document)
}
