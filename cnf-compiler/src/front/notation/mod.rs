//! One reader for each notation, all producing the same [`Document`].

mod abnf;
pub(crate) mod antlr;
mod bnf;
mod builder;
mod cursor;
mod damage;
mod detect;
pub mod document;
mod ebnf;
mod file;
mod nltk;
mod node;
pub mod rules;
mod textbook;

pub use file::{decode, load};

use self::cursor::Cursor;
use self::textbook::Symbols;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::{Source, SourceId, Span};
use crate::front::syntax::Document;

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
    /// ANTLR 4.
    Antlr,
}

impl Notation {
    /// Every notation.
    pub const ALL: [Self; 7] = [
        Self::Rules,
        Self::Textbook,
        Self::Abnf,
        Self::Bnf,
        Self::Ebnf,
        Self::Nltk,
        Self::Antlr,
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
            Self::Antlr => "antlr",
        }
    }

    /// The notation with this [`name`](Self::name), in either case.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|notation| notation.name().eq_ignore_ascii_case(name))
    }

    /// What the extension of `path` suggests.
    pub(crate) fn from_extension(path: &str) -> Option<Self> {
        let (_, extension) = path.rsplit_once('.')?;
        match extension.to_ascii_lowercase().as_str() {
            "cfg" => Some(Self::Nltk),
            "g4" => Some(Self::Antlr),
            name => Self::from_name(name),
        }
    }
}

/// Reads `source` in `notation`, or else in the notation that its content shows.
///
/// Takes time linear in the text. If no notation fits, the document holds one error and no rules.
pub fn read(source: &Source, id: SourceId, notation: Option<Notation>) -> (Notation, Document) {
    if let Some(document) = document::read(source, id, notation) {
        return (Notation::Abnf, document);
    }
    let text = source.text.as_str();
    let hint = Notation::from_extension(&source.name);
    let (chosen, mut document) = match notation.map_or_else(|| detect::detect(text, id, hint), Ok) {
        Ok(chosen) => (chosen, read_as(chosen, text, id, notation.is_some())),
        Err(refusal) => (hint.unwrap_or(Notation::Rules), refused(refusal)),
    };
    let has_rules = !document.rules.is_empty();
    if let Some(error) = document
        .diagnostics
        .iter_mut()
        .find(|found| found.is_error())
    {
        // The `rules` reader has its own advice on signs from other notations.
        if notation != Some(Notation::Rules)
            && let Some(refusal) = detect::refusal(Cursor::new(text, id))
        {
            document = refused(refusal);
        } else if notation.is_none() && has_rules {
            // The fault may lie in the guess, and not in the line.
            let advice = error.help.take().map(|help| help + " ").unwrap_or_default();
            let name = chosen.name();
            error.help = Some(format!(
                "{advice}(read as `{name}`; the `notation` option overrides that)"
            ));
        }
    }
    damage::report(text, id, &mut document);
    (chosen, document)
}

fn read_as(notation: Notation, text: &str, id: SourceId, is_explicit: bool) -> Document {
    match notation {
        Notation::Rules => rules::read(text, id),
        Notation::Textbook if is_explicit => textbook::read(text, id, Symbols::AreTerminals),
        Notation::Textbook => textbook::read(text, id, Symbols::MayBeOperators),
        Notation::Abnf => abnf::read(text, id),
        Notation::Bnf => bnf::read(text, id),
        Notation::Ebnf => ebnf::read(text, id),
        Notation::Nltk => nltk::read(text, id),
        // A grammar may span several sources, so `front::read` takes these before they come here.
        Notation::Antlr => refused(
            Diagnostic::error(
                Span::new(id, 0, 0),
                "an ANTLR grammar starts with `grammar Name;`",
            )
            .with_help("add that line, or set the `notation` option to the file's notation"),
        ),
    }
}

fn refused(refusal: Diagnostic) -> Document {
    Document {
        diagnostics: vec![refusal],
        ..Document::default()
    }
}
