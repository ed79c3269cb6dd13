//! What the terminals of a grammar are.

use std::ops::Range;
use std::sync::Arc;

use super::{Grammar, Vocabulary};
use crate::base::TerminalSet;

/// What the numbers in a [`TerminalSet`] stand for.
#[derive(Clone, Debug)]
pub(crate) enum Terminals {
    Characters,
    Words(Arc<Vocabulary>),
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

/// One terminal of an input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Terminal {
    /// As a [`TerminalSet`] holds it. Text that is no terminal has a number that no set holds.
    pub number: u32,
    pub span: Range<usize>,
}

impl Grammar {
    #[doc(hidden)]
    pub fn unit(&self) -> Unit {
        match self.kind {
            Terminals::Characters => Unit::Character,
            Terminals::Words(_) => Unit::Word,
        }
    }

    /// A text that is read as this member of a [`TerminalSet`].
    #[doc(hidden)]
    pub fn text_of(&self, terminal: u32) -> Vec<u8> {
        match &self.kind {
            Terminals::Characters => String::from_iter(char::from_u32(terminal)).into_bytes(),
            Terminals::Words(vocabulary) => {
                vocabulary.words[terminal as usize].clone().into_bytes()
            }
        }
    }

    /// The terminals of `input`, which must be UTF-8 unless the grammar reads bytes.
    #[doc(hidden)]
    pub fn cut(&self, input: &[u8]) -> Vec<Terminal> {
        let text = str::from_utf8(input).unwrap_or_default();
        let terminal = |number: u32, piece: &str| {
            let start = piece.as_ptr().addr() - text.as_ptr().addr();
            Terminal {
                number,
                span: start..start + piece.len(),
            }
        };
        match &self.kind {
            Terminals::Characters => (text.split_inclusive(|_| true).zip(text.chars()))
                .map(|(piece, c)| terminal(c.into(), piece))
                .collect(),
            Terminals::Words(vocabulary) => (text.split_whitespace())
                .map(|word| terminal(vocabulary.number(word), word))
                .collect(),
        }
    }
}
