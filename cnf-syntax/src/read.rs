//! Reads all the sources of one grammar.

use crate::base::diagnostic::Diagnostic;
use crate::base::source::{Source, SourceId};
use crate::notation::{self, Notation, antlr, document};
use crate::options::{Options, Setting};
use crate::syntax::Document;

/// Appends the files that `sources` need and that lie beside them: an ANTLR grammar's lexer and
/// imports. Each is named like the file that needs it, with the last part of the path replaced.
pub fn add_companions(sources: &mut Vec<Source>, options: &Options) -> Result<(), Diagnostic> {
    antlr::add_companions(sources, options)
}

/// One document for each source, with the notation that it was read in.
pub fn read_all(sources: &[Source], options: &Options) -> (Vec<Notation>, Vec<Document>) {
    let (mut notations, mut documents) = (Vec::new(), Vec::new());
    // These make up one grammar, and are read together.
    let mut antlr_sources = Vec::new();
    for (index, source) in sources.iter().enumerate() {
        let (notation, document) = if antlr::is_antlr(source, options.notation) {
            antlr_sources.push(index);
            (Notation::Antlr, Document::default())
        } else {
            notation::read_with(source, SourceId::Text(index as u32), options)
        };
        notations.push(notation);
        documents.push(document);
    }
    if !antlr_sources.is_empty() {
        antlr::read(sources, &antlr_sources, options, &mut documents);
    }
    for (index, (document, source)) in documents.iter_mut().zip(sources).enumerate() {
        document.is_import = source.is_import;
        if source.text.contains("{::include") {
            let id = SourceId::Text(index as u32);
            document
                .diagnostics
                .extend(document::includes(source, id, sources));
        }
    }
    let settings = [
        ("separator", &options.separator),
        ("epsilon", &options.epsilon),
    ];
    for (name, setting) in settings {
        let Some(Setting { value, span }) = setting else {
            continue;
        };
        let is_heeded = |at: usize| {
            notation::heeds(name, &sources[at].text, notations[at], &documents[at].rules)
        };
        let fault = fault_of_option(name, value, (0..sources.len()).any(is_heeded));
        if let (Some(fault), Some(first)) = (fault, documents.first_mut()) {
            let message = format!("the `{name}` option {fault}");
            first.diagnostics.push(Diagnostic::error(*span, message));
        }
    }
    (notations, documents)
}

/// What is wrong with an option that only the textbook's reader heeds.
fn fault_of_option(name: &str, value: &str, is_heeded: bool) -> Option<&'static str> {
    let is_symbol = value.chars().all(char::is_alphanumeric) || value.chars().count() == 1;
    if !is_heeded {
        Some(
            "has no effect here: it is only for rules in the textbook notation, like `S -> aS | b`",
        )
    } else if value.trim().is_empty() || (name == "separator" && !is_symbol) {
        Some("must be one sign or one word")
    } else {
        None
    }
}
