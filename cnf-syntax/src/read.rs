//! Reads all the sources of one grammar.

use crate::base::diagnostic::Diagnostic;
use crate::base::source::{Source, SourceId};
use crate::notation::{self, Notation, antlr};
use crate::options::Options;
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
            notation::read(source, SourceId::Text(index as u32), options.notation)
        };
        notations.push(notation);
        documents.push(document);
    }
    if !antlr_sources.is_empty() {
        antlr::read(sources, &antlr_sources, options, &mut documents);
    }
    for (document, source) in documents.iter_mut().zip(sources) {
        document.is_import = source.is_import;
    }
    (notations, documents)
}
