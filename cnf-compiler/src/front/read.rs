//! Reads all the sources of one grammar.

use crate::base::diagnostic::Diagnostic;
use crate::base::source::{Source, SourceId};
use crate::front::notation::{self, Notation};
use crate::front::options::Options;
use crate::front::syntax::Document;

/// Appends the files that `sources` need and that lie beside them.
pub fn add_companions(_sources: &mut Vec<Source>, _options: &Options) -> Result<(), Diagnostic> {
    Ok(())
}

/// One document for each source, with the notation that it was read in.
pub(crate) fn read_all(sources: &[Source], options: &Options) -> (Vec<Notation>, Vec<Document>) {
    (sources.iter().zip(0..))
        .map(|(source, index)| {
            let (notation, mut document) =
                notation::read(source, SourceId::Text(index), options.notation);
            document.is_import = source.is_import;
            (notation, document)
        })
        .unzip()
}
