//! The terminals of a parsed input, by number. A lexer has state, so none is ever scanned twice.

use alloc::vec::Vec;

use crate::format::ClassId;
use crate::format::alphabet::Alphabet;
use crate::input::Token;

/// A [`Token`] in 12 bytes.
#[derive(Clone, Copy)]
pub(super) struct Terminal {
    pub(super) start: u32,
    pub(super) end: u32,
    pub(super) class: ClassId,
}

impl From<Token> for Terminal {
    #[inline(always)]
    fn from(token: Token) -> Self {
        Self {
            start: token.start as u32,
            end: token.end as u32,
            class: token.class,
        }
    }
}

#[derive(Clone)]
pub(super) enum Terminals<'a> {
    /// Each byte is one, and has its class in `classes`.
    Bytes {
        input: &'a [u8],
        classes: &'a [u8],
    },
    Listed(Vec<Terminal>),
}

impl<'a> Terminals<'a> {
    /// Ready to be given each terminal of `input`.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn new(alphabet: &Alphabet<'a>, input: &'a [u8]) -> Self {
        let classes = alphabet.single_bytes;
        if alphabet.is_direct() && (classes.len() > 0xFF || input.is_ascii()) {
            Self::Bytes { input, classes }
        } else {
            Self::Listed(Vec::new())
        }
    }

    #[inline(always)]
    pub(super) fn push(&mut self, token: Token) {
        if let Self::Listed(list) = self {
            list.push(token.into());
        }
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn len(&self) -> u32 {
        match self {
            Self::Bytes { input, .. } => input.len() as u32,
            Self::Listed(list) => list.len() as u32,
        }
    }

    #[inline(always)]
    pub(super) fn get(&self, number: u32) -> Terminal {
        match self {
            Self::Bytes { input, classes } => Terminal {
                start: number,
                end: number + 1,
                class: ClassId(classes[input[number as usize] as usize].into()),
            },
            Self::Listed(list) => list[number as usize],
        }
    }
}
