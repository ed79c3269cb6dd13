//! What documents and rules say about the lexer.

pub use cnf_runtime::format::lexer::ModeChange;

use super::{Expr, ExprKind};
use crate::base::source::Span;

#[derive(Clone, Debug, Default)]
pub struct DocumentLexing {
    /// Whether the notation has a lexer, with or without the `tokens` option.
    pub implies_tokens: bool,
    /// Where `@terminals` stands.
    pub terminals_heading: Option<Span>,
    /// All that the lexer matches, in order of priority, where the notation spells that out.
    pub patterns: Vec<Pattern>,
    /// Literals that stand for a token rule, with that rule's name.
    pub aliases: Vec<(String, String)>,
}

/// One thing that a lexer matches, and what it does then.
#[derive(Clone, Debug)]
pub struct Pattern {
    /// The name of a token rule, or the characters of a literal.
    pub expr: Expr,
    /// The mode in which it is tried. The lexer starts in mode 0.
    pub mode: u32,
    pub yields: Yield,
    /// Whether the token goes to a channel that the rules do not see.
    pub is_hidden: bool,
    pub changes: Vec<ModeChange>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Yield {
    /// A token that the name of this rule stands for.
    Rule(String),
    /// A token that this literal stands for.
    Literal(String),
    Nothing,
    /// The text is the beginning of the next token.
    More,
}

impl Pattern {
    /// The name of its rule, unless it is a literal.
    pub fn rule(&self) -> Option<&str> {
        match &self.expr.kind {
            ExprKind::Name(name) => Some(name),
            _ => None,
        }
    }
}

impl DocumentLexing {
    /// Adds what a further document says.
    pub fn absorb(&mut self, other: Self) {
        self.implies_tokens |= other.implies_tokens;
        self.terminals_heading = self.terminals_heading.or(other.terminals_heading);
        self.patterns.extend(other.patterns);
        self.aliases.extend(other.aliases);
    }
}

#[derive(Clone, Debug, Default)]
pub struct RuleLexing {
    /// Marked `/* ws: explicit */`, which makes it a token rule under `tokens`.
    pub has_explicit_space: bool,
    /// A token rule that the lexer never tries by itself.
    pub is_fragment: bool,
}

impl RuleLexing {
    pub(super) fn absorb(&mut self, other: Self, _first_alternative: usize) {
        self.has_explicit_space |= other.has_explicit_space;
        self.is_fragment |= other.is_fragment;
    }
}
