//! What documents and rules say about the lexer.

use std::collections::HashMap;

pub use cnf_runtime::format::lexer::ModeChange;

use super::{Definition, Expr, ExprKind};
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
    pub(crate) fn rule(&self) -> Option<&str> {
        match &self.expr.kind {
            ExprKind::Name(name) => Some(name),
            _ => None,
        }
    }
}

impl DocumentLexing {
    /// Adds what a further document says.
    pub(crate) fn absorb(&mut self, other: Self) {
        self.implies_tokens |= other.implies_tokens;
        self.terminals_heading = self.terminals_heading.or(other.terminals_heading);
        self.patterns.extend(other.patterns);
        self.aliases.extend(other.aliases);
    }

    /// The definition of each name, if there are patterns. They go by name, so that an inline rule
    /// can replace a token's text and keep its priority and commands.
    pub(crate) fn ids<'d>(&self, definitions: &'d [Definition]) -> HashMap<&'d str, usize> {
        let mut ids = HashMap::new();
        if !self.patterns.is_empty() {
            for (id, definition) in definitions.iter().enumerate() {
                ids.insert(&*definition.name, id);
            }
        }
        ids
    }

    /// The definitions that the lexer matches, whether or not any rule uses them.
    pub(crate) fn roots(&self, definitions: &[Definition]) -> Vec<usize> {
        let (ids, mut roots) = (self.ids(definitions), Vec::new());
        for pattern in &self.patterns {
            roots.extend(pattern.rule().and_then(|name| ids.get(name)));
        }
        roots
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
