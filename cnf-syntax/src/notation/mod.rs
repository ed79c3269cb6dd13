//! One reader for each notation, all producing the same [`Document`].

mod abnf;
pub(crate) mod antlr;
mod bnf;
mod builder;
mod class;
mod cursor;
mod damage;
mod detect;
pub mod document;
mod ebnf;
mod escape;
mod file;
mod gbnf;
mod iso;
mod nltk;
mod node;
pub mod rules;
mod textbook;

pub use file::{decode, load};

use std::collections::HashSet;

use self::cursor::Cursor;
use self::textbook::Symbols;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::{Source, SourceId, Span};
use crate::syntax::{Document, ExprKind};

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
    /// ISO 14977 and Wirth's EBNF, as language manuals write it.
    Iso,
    /// The notation of llama.cpp.
    Gbnf,
}

impl Notation {
    /// Every notation.
    pub const ALL: [Self; 9] = [
        Self::Rules,
        Self::Textbook,
        Self::Abnf,
        Self::Bnf,
        Self::Ebnf,
        Self::Nltk,
        Self::Antlr,
        Self::Iso,
        Self::Gbnf,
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
            Self::Iso => "iso",
            Self::Gbnf => "gbnf",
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
            "isoebnf" => Some(Self::Iso),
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
    let top = Cursor::new(&source.text, id);
    let hint = Notation::from_extension(&source.name);
    let (chosen, mut document) = match notation {
        Some(notation) => (notation, read_as(notation, top, true)),
        None => detect::read(top, hint)
            .unwrap_or_else(|refusal| (hint.unwrap_or(Notation::Rules), refused(refusal))),
    };
    blame_notation(top, chosen, notation.is_some(), &mut document);
    damage::report(&source.text, id, &mut document);
    (chosen, document)
}

/// Where a reading fails, the fault may lie in the notation and not in the line.
fn blame_notation(top: Cursor, chosen: Notation, is_explicit: bool, document: &mut Document) {
    let has_rules = !document.rules.is_empty();
    let Some(first) = document.diagnostics.iter().position(Diagnostic::is_error) else {
        return;
    };
    // The `rules` reader has its own advice on signs from other notations.
    if is_explicit && chosen == Notation::Rules {
        return;
    }
    if (has_rules || is_explicit)
        && !(is_explicit && chosen == Notation::Iso)
        && let Some(refusal) = detect::refusal(top)
    {
        *document = refused(refusal);
        return;
    }
    let advice = if !is_explicit && has_rules {
        let name = chosen.name();
        format!("(read as `{name}`; the `notation` option overrides that)")
    } else if is_explicit && let Some(other) = detect::valid_notation(top) {
        let name = other.name();
        format!("(the text reads as `{name}`, which the `notation` option can name)")
    } else {
        return;
    };
    let error = &mut document.diagnostics[first];
    let help = error.help.take().map(|help| help + " ").unwrap_or_default();
    error.help = Some(help + &advice);
}

fn read_as(notation: Notation, top: Cursor, is_explicit: bool) -> Document {
    let (text, id) = (top.rest(), top.source());
    match notation {
        Notation::Rules => rules::read(text, id),
        Notation::Textbook if is_explicit => textbook::read(text, id, Symbols::AreTerminals),
        Notation::Textbook => textbook::read(text, id, Symbols::MayBeOperators),
        Notation::Abnf => abnf::read(text, id),
        Notation::Bnf => bnf::read(text, id),
        Notation::Ebnf => ebnf::read(text, id),
        Notation::Nltk => nltk::read(text, id),
        Notation::Iso => iso::read(text, id),
        Notation::Gbnf => gbnf::read(text, id),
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

fn error_count(document: &Document) -> usize {
    let errors = document.diagnostics.iter().filter(|found| found.is_error());
    errors.count()
}

/// Calls `visit` on each name, terminal and piece of prose.
fn for_each_leaf<'d>(document: &'d Document, visit: &mut dyn FnMut(&'d ExprKind, Span)) {
    for rule in &document.rules {
        for alternative in &rule.alternatives {
            alternative.walk(&mut |expr| {
                if expr.operands().next().is_none() {
                    visit(&expr.kind, expr.span);
                }
            });
        }
    }
}

/// The names that `document` uses and has no rule for, each once, in the order of first use.
fn undefined_names(document: &Document) -> Vec<&str> {
    let key = |name: &str| match document.ignores_case {
        true => name.to_ascii_lowercase(),
        false => name.to_owned(),
    };
    let mut seen = HashSet::new();
    for rule in &document.rules {
        seen.insert(key(&rule.name));
    }
    let mut names = Vec::new();
    for_each_leaf(document, &mut |kind, _| {
        if let ExprKind::Name(name) = kind
            && seen.insert(key(name))
        {
            names.push(name.as_str());
        }
    });
    names
}
