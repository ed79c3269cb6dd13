//! What documents and rules say about the lexer.

use crate::base::source::Span;

#[derive(Clone, Debug, Default)]
pub struct DocumentLexing {
    /// Whether the notation has a lexer, with or without the `tokens` option.
    pub implies_tokens: bool,
    /// Where `@terminals` stands.
    pub terminals_heading: Option<Span>,
}

impl DocumentLexing {
    /// Adds what a further document says.
    pub(crate) fn absorb(&mut self, other: Self) {
        self.implies_tokens |= other.implies_tokens;
        self.terminals_heading = self.terminals_heading.or(other.terminals_heading);
    }
}

#[derive(Clone, Debug, Default)]
pub struct RuleLexing {
    /// Marked `/* ws: explicit */`, which makes it a token rule under `tokens`.
    pub has_explicit_space: bool,
}

impl RuleLexing {
    pub(super) fn absorb(&mut self, other: Self, _first_alternative: usize) {
        self.has_explicit_space |= other.has_explicit_space;
    }
}
