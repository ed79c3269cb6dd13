//! ANTLR 4. One grammar may span several files: a parser, its lexer, and what each imports.
//!
//! Without the Cargo feature `antlr`, only the part that recognizes such a file is compiled.

#[cfg(feature = "antlr")]
mod reader;

#[cfg(feature = "antlr")]
pub(crate) use reader::{add_companions, read};

use super::Notation;
use super::cursor::{Cursor, is_word};
use crate::base::source::{Source, SourceId};

/// Whether `source` is to be read as ANTLR. `notation` is the option.
pub(crate) fn is_antlr(source: &Source, notation: Option<Notation>) -> bool {
    match notation {
        Some(notation) => notation == Notation::Antlr,
        None => {
            Notation::from_extension(&source.name) == Some(Notation::Antlr)
                || has_declaration(Cursor::new(&source.text, SourceId::Inline))
        }
    }
}

/// Whether the text opens with `grammar Name;`, perhaps after `lexer` or `parser`.
fn has_declaration(mut cursor: Cursor) -> bool {
    let mut word = || {
        skip_trivia(&mut cursor);
        cursor.take_while(is_word)
    };
    let is_declared = match word() {
        "lexer" | "parser" => word() == "grammar",
        first => first == "grammar",
    };
    is_declared && !word().is_empty() && word().is_empty() && cursor.at(";")
}

/// Skips white space and comments. As in ANTLR, a comment may be left open at the end of the file.
fn skip_trivia(cursor: &mut Cursor) {
    cursor.skip_space_and_comments("//");
    while cursor.at("/*") && cursor.block_comment().is_ok() {
        cursor.skip_space_and_comments("//");
    }
}

#[cfg(not(feature = "antlr"))]
pub(crate) use without_feature::{add_companions, read};

#[cfg(not(feature = "antlr"))]
mod without_feature {
    use crate::base::diagnostic::{Diagnostic, fault};
    use crate::base::source::{Source, SourceId, Span};
    use crate::options::Options;
    use crate::syntax::Document;

    pub(crate) fn add_companions(_: &mut Vec<Source>, _: &Options) -> Result<(), Diagnostic> {
        Ok(())
    }

    pub(crate) fn read(_: &[Source], own: &[usize], _: &Options, documents: &mut [Document]) {
        let span = Span::new(SourceId::Text(own[0] as u32), 0, 0);
        let message = "this is an ANTLR grammar, which needs the Cargo feature `antlr`";
        let help = "add `features = [\"antlr\"]` to cnf-grammar in Cargo.toml";
        (documents[own[0]].diagnostics).push(fault(span, message, help));
    }
}
