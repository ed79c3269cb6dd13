//! The lexer of a `tokens` grammar: its kinds of token, and the minimal DFA that tells them apart.
//!
//! `union` builds the minimal automaton for all tokens at once, and `dfa` holds it and
//! answers questions about it. A token that is more than a regular language gets a DFA of its
//! own first, from `explore`. A kind's number is both its priority and its terminal.

mod dfa;
mod explore;
mod machine;
mod union;

use std::sync::OnceLock;

use cnf_runtime::format::lexer::ModeChange;
use cnf_runtime::format::nesting::Entry;

pub(crate) use dfa::{Dfa, LexerStateId};
pub(crate) use machine::Machine;
pub(crate) use union::{Language, determinize};

use super::Vocabulary;
use crate::base::{Listed, TerminalSet};

cnf_runtime::id! {
    /// A kind of token. Of two that match the same text, the lower wins.
    pub(crate) struct KindId;
}

/// Under `bytes`, each character of a text here stands for the byte with its number.
#[derive(Debug)]
pub struct Lexicon {
    pub(crate) kinds: Vec<Kind>,
    pub(crate) dfa: Dfa,
    /// The programs of the tokens that nest.
    pub(crate) machine: Machine,
    /// The literals, which are the first kinds.
    pub(crate) literals: Vocabulary,
    pub(crate) claimed: Claimed,
    pub(crate) reads_bytes: bool,
    /// The scanner's tables for `Grammar::cut`, made on first use.
    pub(crate) scanner_tables: OnceLock<Vec<u8>>,
}

/// Further literals, sorted, each with the kinds that it stands for. Those are counted from the
/// first kind after the other literals.
pub(crate) type Claimed = Vec<(String, Vec<u32>)>;

pub(crate) fn claim_of<'c>(claimed: &'c Claimed, text: &str) -> Option<&'c [u32]> {
    let place = claimed.partition_point(|claim| *claim.0 < *text);
    Some(&claimed.get(place).filter(|claim| claim.0 == text)?.1)
}

#[derive(Debug)]
pub(crate) struct Kind {
    /// A literal's text, or a rule's name.
    pub(crate) name: String,
    /// What errors call it.
    pub(crate) display_name: String,
    pub(crate) origin: KindOrigin,
    /// Whether errors quote its name, as the text itself.
    pub(crate) is_literal: bool,
    /// Whether the rules never see it.
    pub(crate) is_dropped: bool,
    /// The mode in which it is tried.
    pub(crate) mode: usize,
    pub(crate) commands: Commands,
    /// Where its program begins, if it can nest deeper than the DFA follows.
    pub(crate) program: Option<Entry>,
    /// False if others always take its text.
    pub(crate) can_win: bool,
    /// A shortest text that is read as this kind wherever it stands, if there is one.
    pub(crate) example: Option<String>,
}

/// What the lexer does after a token, as ANTLR's `->` tells it to.
#[derive(Debug, Default)]
pub(crate) struct Commands {
    pub(crate) changes: Vec<ModeChange>,
    /// Whether its text is the beginning of the next token.
    pub(crate) is_piece: bool,
    pub(crate) is_hidden: bool,
}

impl Kind {
    /// A plain token of the first mode.
    pub(crate) fn new(name: &str, origin: KindOrigin) -> Self {
        Self {
            name: name.to_owned(),
            display_name: name.to_owned(),
            origin,
            is_literal: matches!(origin, KindOrigin::Literal { .. }),
            is_dropped: false,
            mode: 0,
            commands: Commands::default(),
            program: None,
            can_win: false,
            example: None,
        }
    }

    /// Whether the next token depends on this one.
    pub(crate) fn has_effect(&self) -> bool {
        self.commands.is_piece || !self.commands.changes.is_empty()
    }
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
        let seen =
            (self.kinds.iter().zip(0..)).filter(|(kind, _)| !kind.is_dropped && kind.can_win);
        TerminalSet::from_ranges(seen.map(|(_, number)| (number, number)).listed())
    }

    /// The kinds that a literal outside token rules stands for.
    pub(crate) fn matching(&self, text: &str, ignores_case: bool) -> TerminalSet {
        let Some(kinds) = claim_of(&self.claimed, text) else {
            return self.literals.matching(text, ignores_case);
        };
        let first = self.literals.words.len() as u32 - 1;
        TerminalSet::from_ranges(
            kinds
                .iter()
                .map(|kind| (first + kind, first + kind))
                .listed(),
        )
    }

    /// Whether the lexer is more than a DFA, and so cannot run in a `const fn` or without `alloc`.
    pub(crate) fn needs_memory(&self) -> bool {
        let start = self.dfa.starts[0];
        let of_empty_input = self.dfa.accepts[self.dfa.at_end(start)].or(self.dfa.accepts[start]);
        of_empty_input.is_some_and(|kind| !self.kinds[kind].is_dropped)
            || (self.kinds.iter()).any(|kind| kind.has_effect() || kind.program.is_some())
    }

    /// The input that one of its texts stands for.
    pub(crate) fn to_input(&self, text: &str) -> Vec<u8> {
        if self.reads_bytes {
            text.chars().map(|c| c as u8).listed()
        } else {
            text.into()
        }
    }
}
