//! What the terminals of a grammar are.

use std::sync::Arc;

use super::lexer::{KindOrigin, Lexicon};
use super::{Grammar, Vocabulary};
use crate::base::TerminalSet;

/// What the numbers in a [`TerminalSet`] stand for.
#[derive(Clone, Debug)]
pub(crate) enum Terminals {
    Characters,
    Bytes,
    Words(Arc<Vocabulary>),
    Tokens(Arc<Lexicon>),
}

impl Terminals {
    pub(crate) fn vocabulary(&self) -> Option<&Vocabulary> {
        match self {
            Self::Words(vocabulary) => Some(vocabulary),
            _ => None,
        }
    }

    /// Every terminal.
    pub(crate) fn all(&self) -> TerminalSet {
        match self {
            Self::Characters => TerminalSet::chars('\0', char::MAX),
            Self::Words(vocabulary) => vocabulary.all(),
            Self::Bytes => TerminalSet::chars('\0', '\u{FF}'),
            Self::Tokens(lexicon) => lexicon.all(),
        }
    }
}

/// What one terminal is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Character,
    Byte,
    Word,
    Token,
}

impl Grammar {
    #[doc(hidden)]
    pub fn unit(&self) -> Unit {
        match self.kind {
            Terminals::Characters => Unit::Character,
            Terminals::Bytes => Unit::Byte,
            Terminals::Words(_) => Unit::Word,
            Terminals::Tokens(_) => Unit::Token,
        }
    }

    /// Whether the input is bytes, which may be cut into tokens.
    #[doc(hidden)]
    pub fn reads_bytes(&self) -> bool {
        match &self.kind {
            Terminals::Tokens(lexicon) => lexicon.reads_bytes,
            kind => matches!(kind, Terminals::Bytes),
        }
    }

    /// A shortest text that is read as this member of a [`TerminalSet`]. Empty if there is none.
    #[doc(hidden)]
    pub fn text_of(&self, terminal: u32) -> Vec<u8> {
        match &self.kind {
            Terminals::Characters => String::from_iter(char::from_u32(terminal)).into_bytes(),
            Terminals::Bytes => vec![terminal as u8],
            Terminals::Words(vocabulary) => {
                vocabulary.words[terminal as usize].clone().into_bytes()
            }
            Terminals::Tokens(lexicon) => lexicon.to_input(
                lexicon.kinds[terminal as usize]
                    .example
                    .as_deref()
                    .unwrap_or_default(),
            ),
        }
    }

    /// Whether [`text_of`](Self::text_of) is known to be the only text of this terminal.
    #[doc(hidden)]
    pub fn has_one_text(&self, terminal: u32) -> bool {
        match &self.kind {
            Terminals::Characters | Terminals::Bytes => true,
            Terminals::Words(vocabulary) => (terminal as usize) < vocabulary.exact_count,
            Terminals::Tokens(lexicon) => {
                lexicon.kinds[terminal as usize].origin
                    == KindOrigin::Literal {
                        ignores_case: false,
                    }
            }
        }
    }
}
