//! Reads ANTLR's files, and joins them into one document.
//!
//! [`header`] and [`rules`] parse one file. [`files`] decides which files make up the grammar,
//! and [`link`] turns their rules into ours, with a list of patterns for the lexer.

mod characters;
mod code;
mod commands;
mod elements;
mod files;
mod header;
mod link;
mod literals;
mod parser;
mod rules;
mod start;

pub(crate) use files::add_companions;

use self::files::Files;
use crate::base::diagnostic::Lint;
use crate::base::source::{Source, SourceId};
use crate::notation::damage;
use crate::options::Options;
use crate::syntax::Document;

/// Reads the sources whose indices are in `own`, which is not empty, into their `documents`.
///
/// All the rules go into the document of the main grammar. Takes about linear time.
pub(crate) fn read(
    sources: &[Source],
    own: &[usize],
    options: &Options,
    documents: &mut [Document],
) {
    let mut files = match Files::new(sources, own) {
        Ok(files) => files,
        Err(error) => return documents[own[0]].diagnostics.push(error),
    };
    let main = files.main;
    let mut grammar = files.read();
    let mut findings = std::mem::take(&mut grammar.errors);
    if !options.allow.contains(&Lint::Code) {
        findings.extend(code::report(&grammar.code));
    }
    let mut document = link::link(sources, grammar, &mut findings);
    if options.start.is_none() && !findings.iter().any(|f| f.is_error()) {
        document.start = start::choose(&document.rules, files.name_span(), &mut findings);
    }
    document.diagnostics = findings;
    for &index in own {
        damage::report(
            &sources[index].text,
            SourceId::Text(index as u32),
            &mut document,
        );
    }
    documents[main] = document;
}
