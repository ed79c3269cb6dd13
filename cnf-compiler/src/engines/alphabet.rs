//! The scanner's tables, with which each engine's own begin.

use cnf_runtime::format::TerminalRange;
use cnf_runtime::format::alphabet::{AlphabetData, VocabularyData};

use crate::base::TerminalSet;
use crate::base::classes::Classes;
use crate::grammar::{Grammar, Terminals};

pub(crate) fn alphabet(grammar: &Grammar, classes: &Classes) -> AlphabetData {
    let single_bytes = match grammar.kind {
        Terminals::Characters => 0..0x80,
        Terminals::Words(_) => 0..0,
    };
    AlphabetData {
        vocabulary: vocabulary(grammar),
        // Classes are numbered from the lowest terminal up, so those of ASCII fit in a byte.
        single_bytes: single_bytes
            .map(|byte| classes.class_of(byte).0 as u8)
            .collect(),
        intervals: classes.intervals.clone(),
    }
}

pub(crate) fn vocabulary(grammar: &Grammar) -> VocabularyData {
    grammar
        .kind
        .vocabulary()
        .map_or_else(VocabularyData::default, |vocabulary| VocabularyData {
            words: vocabulary.words.clone(),
            exact_count: vocabulary.exact_count,
        })
}

pub(crate) fn ranges(set: &TerminalSet) -> Vec<TerminalRange> {
    set.ranges()
        .iter()
        .map(|&(first, last)| TerminalRange { first, last })
        .collect()
}
