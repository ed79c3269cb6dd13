//! The scanner's tables, with which each engine's own begin.

use cnf_runtime::format::alphabet::{AlphabetData, VocabularyData};

use super::lexer;
use crate::base::Listed;
use crate::base::classes::Classes;
use crate::grammar::{Grammar, Terminals};

pub(crate) fn alphabet(grammar: &Grammar, classes: &Classes) -> AlphabetData {
    let mut data = AlphabetData {
        intervals: classes.intervals.clone(),
        reads_bytes: grammar.reads_bytes(),
        group_names: grammar.named.iter().map(|rule| rule.name.clone()).listed(),
        groups: grammar
            .named
            .iter()
            .map(|rule| rule.first.records())
            .listed(),
        ..AlphabetData::default()
    };
    // Classes are numbered from the lowest terminal up, so at most the last byte's is too large.
    let single_bytes = |count| {
        (0..count)
            .map_while(|byte| u8::try_from(classes.class_of(byte).0).ok())
            .listed()
    };
    match &grammar.kind {
        Terminals::Characters => data.single_bytes = single_bytes(0x80),
        Terminals::Bytes => data.single_bytes = single_bytes(0x100),
        Terminals::Words(vocabulary) => {
            data.vocabulary = VocabularyData {
                words: vocabulary.words.clone(),
                exact_count: vocabulary.exact_count,
            };
        }
        Terminals::Tokens(lexicon) => {
            data.lexer = lexer::build(lexicon);
            data.token_classes = lexer::token_classes(lexicon, classes);
        }
    }
    data
}

/// The first and the last character whose UTF-8 begins with `byte`. `None` if it only continues one.
pub(crate) fn characters_beginning_with(byte: u8) -> Option<(u32, u32)> {
    let (payload, shift, least, most) = match u32::from(byte) {
        ascii @ 0..=0x7F => return Some((ascii, ascii)),
        0x80..=0xC1 | 0xF5.. => return None,
        0xED => (0xD, 12, 0, 0xD7FF),
        lead @ 0xC2..=0xDF => (lead & 0x1F, 6, 0x80, 0x7FF),
        lead @ 0xE0..=0xEF => (lead & 0xF, 12, 0x800, 0xFFFF),
        lead => (lead & 0x7, 18, 0x1_0000, 0x10_FFFF),
    };
    Some((
        (payload << shift).max(least),
        (((payload + 1) << shift) - 1).min(most),
    ))
}
