//! The lexer of a `tokens` grammar: its kinds of token, and the minimal DFA that tells them apart.
//!
//! [`subsets`] determinizes the union of all tokens, and [`dfa`] minimizes the result and
//! answers questions about it. A kind's number is both its priority and its terminal.

mod dfa;
mod subsets;

use std::sync::OnceLock;

pub(crate) use dfa::{Dfa, LexerStateId};
pub(crate) use subsets::{Pattern, determinize};

use super::Vocabulary;
use crate::base::TerminalSet;

cnf_runtime::id! {
    /// A kind of token. Of two that match the same text, the lower wins.
    pub(crate) struct KindId;
}

/// Under `bytes`, each character of a text here stands for the byte with its number.
#[derive(Debug)]
pub struct Lexicon {
    pub(crate) kinds: Vec<Kind>,
    pub(crate) dfa: Dfa,
    /// The literals, which are the first kinds.
    pub(crate) literals: Vocabulary,
    pub(crate) reads_bytes: bool,
    /// The scanner's tables for `Grammar::cut`, made on first use.
    pub(crate) scanner_tables: OnceLock<Vec<u8>>,
}

#[derive(Debug)]
pub(crate) struct Kind {
    /// A literal's text, or a rule's name.
    pub(crate) name: String,
    /// What errors call it.
    pub(crate) display_name: String,
    pub(crate) origin: KindOrigin,
    /// Whether the rules never see it.
    pub(crate) is_dropped: bool,
    /// A shortest text that is read as this kind. `None` if others always win.
    pub(crate) example: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum KindOrigin {
    Literal {
        ignores_case: bool,
    },
    /// The definition with this index.
    Rule(usize),
}

impl Lexicon {
    /// The kinds that can reach the rules.
    pub(crate) fn all(&self) -> TerminalSet {
        let seen = (self.kinds.iter().zip(0..))
            .filter(|(kind, _)| !kind.is_dropped && kind.example.is_some());
        TerminalSet::from_ranges(seen.map(|(_, number)| (number, number)).collect())
    }

    /// The input that one of its texts stands for.
    pub(crate) fn to_input(&self, text: &str) -> Vec<u8> {
        if self.reads_bytes {
            text.chars().map(|c| c as u8).collect()
        } else {
            text.into()
        }
    }
}
