//! Terminals as text, whether they are characters, bytes, words or tokens.

use std::fmt::Display;

use cnf_compiler::Grammar;
pub use cnf_compiler::grammar::Unit;

use crate::text::counted;

pub fn noun(unit: Unit) -> &'static str {
    match unit {
        Unit::Character => "character",
        Unit::Byte => "byte",
        Unit::Word => "word",
        Unit::Token => "token",
    }
}

/// "3 characters" or "1 word".
pub fn length(count: impl Display, unit: Unit) -> String {
    counted(count, noun(unit))
}

/// A text that is cut into these terminals, spelled as `pieces` if it can be. `None` if none is found.
pub fn join(grammar: &Grammar, pieces: &[&[u8]], terminals: &[u32]) -> Option<Vec<u8>> {
    if matches!(grammar.unit(), Unit::Character | Unit::Byte) {
        return Some(pieces.concat());
    }
    // The library spells each token in its own way, but shows what it takes to keep two apart.
    let gap = |pair: &[u32]| {
        let text = grammar.join(pair)?;
        let rest = text.strip_prefix(&*grammar.text_of(pair[0]))?;
        Some(rest.strip_suffix(&*grammar.text_of(pair[1]))?.to_vec())
    };
    let gaps = terminals.windows(2).filter_map(gap);
    let separators = [b" ".to_vec(), Vec::new()].into_iter().chain(gaps);
    let mut texts = separators.map(|separator| pieces.join(&*separator));
    (texts.find(|text| numbers(grammar, text) == terminals)).or_else(|| grammar.join(terminals))
}

/// The terminals that a grammar cuts `text` into.
pub fn numbers(grammar: &Grammar, text: &[u8]) -> Vec<u32> {
    let terminals = grammar.cut(text).into_iter();
    terminals.map(|terminal| terminal.number).collect()
}

/// All that a terminal of the rules matches, if that is at most `most` texts.
pub fn members(grammar: &Grammar, terminal: u32, most: usize) -> Option<Vec<String>> {
    let ranges = grammar.terminal(terminal).ranges().iter();
    let numbers = ranges.flat_map(|&(first, last)| first..=last);
    let only_text = |number: u32| {
        let text = String::from_utf8(grammar.text_of(number)).ok();
        text.filter(|_| grammar.has_one_text(number))
    };
    let members: Option<Vec<String>> = numbers.take(most + 1).map(only_text).collect();
    members.filter(|members| members.len() <= most)
}
