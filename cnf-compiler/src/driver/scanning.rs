//! Between text and terminals, for tools that work on a [`Grammar`] itself.

use std::ops::Range;

use cnf_runtime::format::alphabet::Alphabet;

use crate::base::classes::Classes;
use crate::base::{Listed, TerminalSet};
use crate::encode;
use crate::engines::alphabet::alphabet;
use crate::grammar::lexer::Lexicon;
use crate::grammar::{Grammar, Terminals};

/// One terminal of an input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Terminal {
    /// As a [`TerminalSet`] holds it. Text that is no terminal has a number that no set holds.
    pub number: u32,
    pub span: Range<usize>,
}

impl Grammar {
    /// The terminals of `input`, which must be UTF-8 unless the grammar reads bytes.
    #[doc(hidden)]
    pub fn cut(&self, input: &[u8]) -> Vec<Terminal> {
        let text = str::from_utf8(input).unwrap_or_default();
        let terminal = |number: u32, start: usize, length: usize| Terminal {
            number,
            span: start..start + length,
        };
        match &self.kind {
            Terminals::Characters => text
                .char_indices()
                .map(|(start, c)| terminal(c.into(), start, c.len_utf8()))
                .listed(),
            Terminals::Bytes => input
                .iter()
                .zip(0..)
                .map(|(&byte, start)| terminal(byte.into(), start, 1))
                .listed(),
            Terminals::Words(vocabulary) => (text.split_whitespace())
                .map(|word| {
                    terminal(
                        vocabulary.number(word),
                        word.as_ptr().addr() - text.as_ptr().addr(),
                        word.len(),
                    )
                })
                .listed(),
            Terminals::Tokens(lexicon) => (self.scanner(lexicon).cut(input).into_iter())
                .map(|(class, span)| Terminal {
                    number: class.0.wrapping_sub(1),
                    span,
                })
                .listed(),
        }
    }

    /// A text that is cut into these terminals, if one is found.
    #[doc(hidden)]
    pub fn join(&self, terminals: &[u32]) -> Option<Vec<u8>> {
        let texts = || {
            terminals
                .iter()
                .map(|&terminal| self.text_of(terminal))
                .listed()
        };
        match &self.kind {
            Terminals::Characters | Terminals::Bytes => Some(texts().concat()),
            Terminals::Words(_) => Some(texts().join(&b' ')),
            Terminals::Tokens(lexicon) => self.scanner(lexicon).spell(terminals),
        }
    }

    /// An alphabet in which kind `k` is class `k + 1`.
    fn scanner<'l>(&self, lexicon: &'l Lexicon) -> Alphabet<'l> {
        Alphabet::new(lexicon.scanner_tables.get_or_init(|| {
            let kinds = (0..lexicon.kinds.len() as u32)
                .map(|kind| TerminalSet::from_ranges(vec![(kind, kind)]));
            let sets: Vec<TerminalSet> = kinds.listed();
            encode::bytes::<Alphabet<'_>>(&alphabet(self, &Classes::new(&sets.iter().listed())))
        }))
    }
}
