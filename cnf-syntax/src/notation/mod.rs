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
mod suspects;
mod textbook;

pub use file::{decode, load};

use std::collections::HashSet;
use std::ops::Range;

use self::cursor::Cursor;
use crate::base::diagnostic::{Diagnostic, fault};
use crate::base::source::{Source, SourceId, Span};
use crate::base::{Listed, named_enum};
use crate::options::Options;
use crate::syntax::{Document, ExprKind, Rule};

named_enum! {
    /// A way of writing a grammar down.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    #[non_exhaustive]
    pub enum Notation {
        /// The macro's inline notation.
        Rules = "rules",
        /// `S → aSb | ε`, as in exercises.
        Textbook = "textbook",
        /// RFC 5234 and RFC 7405.
        Abnf = "abnf",
        /// `<name> ::= "text" | <other name>`.
        Bnf = "bnf",
        /// The EBNF of the XML specification.
        Ebnf = "ebnf",
        /// NLTK's context-free grammars.
        Nltk = "nltk",
        /// ANTLR 4.
        Antlr = "antlr",
        /// ISO 14977 and Wirth's EBNF, as language manuals write it.
        Iso = "iso",
        /// The notation of llama.cpp.
        Gbnf = "gbnf",
    }
}

impl Notation {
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

/// Whether only its content shows that `source` is in `notation`, if no option names that.
pub fn is_guessed(source: &Source, notation: Notation) -> bool {
    let named = Notation::from_extension(&source.name);
    let is_named =
        named == Some(notation) || (named, notation) == (Some(Notation::Ebnf), Notation::Iso);
    let is_document =
        notation == Notation::Abnf && document::read(source, SourceId::Inline, None).is_some();
    !is_named && !is_document && notation != Notation::Antlr
}

/// Whether `option`, which is `separator` or `epsilon`, had a say in reading `text` as `rules`.
pub(crate) fn heeds(option: &str, text: &str, notation: Notation, rules: &[Rule]) -> bool {
    let is_key = |rule: &Rule| text[..rule.span.range().start].ends_with(['"', '\'']);
    match notation {
        // A dictionary has lists in place of a separator.
        Notation::Textbook => option != "separator" || !rules.iter().any(is_key),
        Notation::Bnf => {
            !bnf::quotes_terminals(Cursor::new(&only_rules(text, rules), SourceId::Inline))
        }
        _ => false,
    }
}

/// [`read_with`], given no other option than `notation`.
pub fn read(source: &Source, id: SourceId, notation: Option<Notation>) -> (Notation, Document) {
    let options = Options {
        notation,
        ..Options::default()
    };
    read_with(source, id, &options)
}

/// Reads `source` in the notation that `options` name, or else in the one that it shows.
///
/// Takes time linear in the text. If no notation fits, the document holds one error and no rules.
pub fn read_with(source: &Source, id: SourceId, options: &Options) -> (Notation, Document) {
    let extension = Notation::from_extension(&source.name);
    let (mut notation, mut document) = match document::read(source, id, options.notation) {
        Some(document) => (Notation::Abnf, document),
        None => detect::read(Cursor::new(&source.text, id), extension, options),
    };
    // A Markdown file that is neither ABNF nor a grammar as a whole may hold one in its blocks.
    let is_read = match &document.outline {
        Some(outline) => (outline.candidates.iter()).all(|it| !it.rule.alternatives.is_empty()),
        None => error_count(&document) == 0,
    };
    if !is_read && let Some((text, label)) = document::grammar_blocks(source) {
        let blocks = detect::read(Cursor::new(&text, id), label, options);
        if document.outline.is_none() || (blocks.0 == Notation::Iso && error_count(&blocks.1) == 0)
        {
            (notation, document) = blocks;
        }
    }
    if document.outline.is_none() {
        damage::report(&source.text, id, &mut document);
    }
    (notation, document)
}

/// Runs one reader, and checks its result. `is_named` tells whether the user asked for this one.
fn read_as(notation: Notation, top: Cursor, options: &Options, is_named: bool) -> Document {
    let (text, id) = (top.rest(), top.source());
    let mut document = match notation {
        Notation::Textbook => return textbook::read(top, options, is_named),
        Notation::Bnf if !bnf::quotes_terminals(top) => return textbook::read(top, options, false),
        Notation::Rules => rules::read(text, id),
        Notation::Abnf => abnf::read(top),
        Notation::Bnf => bnf::read(top),
        Notation::Ebnf => ebnf::read(top),
        Notation::Nltk => nltk::read(top),
        Notation::Iso => iso::read(top),
        Notation::Gbnf => gbnf::read(top, options),
        // A grammar may span several sources, so `read_all` takes these before they come here.
        Notation::Antlr => refused(fault(
            Span::new(id, 0, 0),
            "an ANTLR grammar starts with `grammar Name;`",
            "add that line, or set the `notation` option to the file's notation",
        )),
    };
    if error_count(&document) == 0 {
        suspects::check(top, is_named, &mut document);
    }
    document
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

/// `text` with all but `parts` blanked, so that spans and line numbers stay true.
fn blanked(text: &str, parts: &mut dyn Iterator<Item = Range<usize>>) -> String {
    let blank = |byte| if byte == b'\n' { byte } else { b' ' };
    let mut bytes: Vec<u8> = text.bytes().map(blank).listed();
    for part in parts {
        bytes[part.clone()].copy_from_slice(&text.as_bytes()[part]);
    }
    String::from_utf8(bytes).unwrap_or_default()
}

fn only_rules(text: &str, rules: &[Rule]) -> String {
    blanked(text, &mut rules.iter().map(|rule| rule.extent().range()))
}

/// Calls `visit` on each name, terminal and piece of prose.
fn for_each_leaf<'d>(document: &'d Document, visit: &mut dyn FnMut(&'d ExprKind, Span)) {
    for rule in &document.rules {
        rule.walk(&mut |expr| {
            if expr.operands().next().is_none() {
                visit(&expr.kind, expr.span);
            }
        });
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
