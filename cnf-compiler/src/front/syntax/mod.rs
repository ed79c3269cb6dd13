//! The readers' model of rules, and the grammar that they make once every name is bound.

mod case;

use std::collections::HashMap;
use std::sync::Arc;

pub use case::CasePolicy;
pub use cnf_syntax::syntax::*;

use self::lexing::DocumentLexing;
use self::values::Values;
use crate::base::reach;
use crate::base::source::Span;
use crate::grammar::lexer::Lexicon;

/// All documents joined into one grammar, with every name bound.
#[derive(Clone, Debug, Default)]
pub struct Resolved {
    /// Names are distinct.
    pub definitions: Vec<Definition>,
    pub start: usize,
    /// The rule named by the `skip` option.
    pub skip: Option<usize>,
    pub words: bool,
    pub bytes: bool,
    /// Whether a lexer cuts the input first.
    pub tokens: bool,
    /// That lexer, once it is built.
    pub lexicon: Option<Arc<Lexicon>>,
    pub case: CasePolicy,
    /// The rules named by the `keep` option.
    pub keep: Option<Vec<usize>>,
    /// Of all documents together.
    pub lexing: DocumentLexing,
    pub values: Values,
}

/// All the rules of one name.
#[derive(Clone, Debug)]
pub struct Definition {
    pub name: String,
    /// Of the name in its first rule, or in its first use if it has no rule.
    pub span: Span,
    /// Empty for a name without a rule.
    pub alternatives: Vec<Expr>,
    pub attributes: Attributes,
    pub shown: Shown,
}

/// How a definition appears in trees. Only rewrites make any but the first.
#[derive(Clone, Debug, Default)]
pub enum Shown {
    #[default]
    Itself,
    /// As a node of a written rule, with that rule's number for each alternative.
    As { rule: usize, alternatives: Vec<u32> },
    /// Its children stand in its parent.
    Inlined,
}

impl Shown {
    /// How a copy of the definition `rule`, which is shown like this, is shown.
    pub(crate) fn of_copy(&self, rule: usize) -> Self {
        let alternatives = Vec::new();
        match self {
            Self::Itself => Self::As { rule, alternatives },
            shown => shown.clone(),
        }
    }
}

impl Resolved {
    /// Which definitions the start symbol or the `skip` rule leads to, given their [`uses`](Self::uses).
    pub fn reachable(&self, uses: &[Vec<u32>]) -> Vec<bool> {
        let tokens = self.pattern_roots();
        let roots = tokens.into_iter().chain(self.skip).chain([self.start]);
        reach(uses, roots.map(|root| root as u32))
    }

    /// Whether nothing is skipped inside the definition, which under `tokens` the lexer matches.
    pub(crate) fn is_token(&self, definition: usize) -> bool {
        let attributes = &self.definitions[definition].attributes;
        attributes.is_token
            || self.skip == Some(definition)
            || (self.tokens && attributes.lexing.has_explicit_space)
    }

    /// For each definition, whether nothing is skipped inside it, given their [`uses`](Self::uses).
    pub(crate) fn tight(&self, uses: &[Vec<u32>]) -> Vec<bool> {
        let tokens = (0..uses.len()).filter(|&id| self.definitions[id].attributes.is_token);
        reach(uses, tokens.chain(self.skip).map(|root| root as u32))
    }

    /// The definitions that the start symbol leads to without entering a token rule, and those token rules.
    pub(crate) fn outside_tokens(&self) -> Vec<bool> {
        let mut uses = self.uses();
        for (definition, used) in uses.iter_mut().enumerate() {
            if self.is_token(definition) {
                used.clear();
            }
        }
        reach(&uses, [self.start as u32])
    }

    /// For each definition, those that it names, with repeats.
    pub fn uses(&self) -> Vec<Vec<u32>> {
        let mut uses = vec![Vec::new(); self.definitions.len()];
        for (definition, used) in self.definitions.iter().zip(&mut uses) {
            definition.walk(&mut |expr| {
                if let ExprKind::Rule(id) = expr.kind {
                    used.push(id as u32);
                }
            });
        }
        uses
    }

    /// The definition of each name, if the lexer has patterns. They go by name, so that an inline
    /// rule can replace a token's text and keep its priority and commands.
    pub(crate) fn pattern_ids(&self) -> HashMap<&str, usize> {
        let mut ids = HashMap::new();
        if !self.lexing.patterns.is_empty() {
            for (id, definition) in self.definitions.iter().enumerate() {
                ids.insert(&*definition.name, id);
            }
        }
        ids
    }

    /// The definitions that the lexer matches, whether or not any rule uses them.
    pub(crate) fn pattern_roots(&self) -> Vec<usize> {
        let (ids, mut roots) = (self.pattern_ids(), Vec::new());
        for pattern in &self.lexing.patterns {
            roots.extend(pattern.rule().and_then(|name| ids.get(name)));
        }
        roots
    }
}

impl Definition {
    pub fn new(name: &str, span: Span, alternatives: Vec<Expr>) -> Self {
        Self {
            name: name.to_owned(),
            span,
            alternatives,
            attributes: Attributes::default(),
            shown: Shown::Itself,
        }
    }

    /// Calls `visit` on every expression of every alternative.
    pub(crate) fn walk<'e>(&'e self, visit: &mut dyn FnMut(&'e Expr)) {
        for alternative in &self.alternatives {
            alternative.walk(visit);
        }
    }

    /// [`Expr::rewrite`] on each alternative.
    pub(crate) fn rewrite(&mut self, visit: &mut dyn FnMut(&mut Expr)) {
        for alternative in &mut self.alternatives {
            alternative.rewrite(visit);
        }
    }
}
