//! Rules as written, with spans: what every notation's reader produces.

mod case;
mod expr;
pub mod lexing;
pub mod outline;
pub mod precedence;
pub mod values;

use std::sync::Arc;

use crate::grammar::lexer::Lexicon;
pub use case::CasePolicy;
pub use expr::{Expr, ExprKind};

use self::lexing::{DocumentLexing, RuleLexing};
use self::outline::Outline;
use self::precedence::Precedence;
use self::values::Values;
use crate::base::diagnostic::Diagnostic;
use crate::base::reach;
use crate::base::source::Span;

/// What a reader made of one text.
#[derive(Clone, Debug, Default)]
pub struct Document {
    /// In the order written. A rule with a syntax error keeps its name, so that its uses stay quiet.
    pub rules: Vec<Rule>,
    /// The start symbol, where the text names one.
    pub start: Option<(String, Span)>,
    /// Whether its names ignore ASCII case, as in ABNF.
    pub ignores_case: bool,
    /// Whether it only supplies the names that the other documents lack.
    pub is_import: bool,
    /// Of a whole RFC or Markdown file, whose `rules` are only the core rules.
    pub outline: Option<Outline>,
    /// Bare words that stand for themselves, unless some rule has that name.
    pub keywords: Vec<String>,
    pub lexing: DocumentLexing,
    pub values: Values,
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Clone, Debug)]
pub struct Rule {
    /// As written, less any `<…>` around it.
    pub name: String,
    /// Of the name.
    pub span: Span,
    pub alternatives: Vec<Expr>,
    pub kind: RuleKind,
    pub attributes: Attributes,
}

impl Rule {
    pub fn new(name: &str, span: Span, alternatives: Vec<Expr>, kind: RuleKind) -> Self {
        Self {
            name: name.to_owned(),
            span,
            alternatives,
            kind,
            attributes: Attributes::default(),
        }
    }
}

/// All that a rule says besides its alternatives.
#[derive(Clone, Debug, Default)]
pub struct Attributes {
    /// Marked `#[token]`, listed in `tokens(…)`, or below `@terminals`.
    pub is_token: bool,
    /// What errors call it.
    pub display_name: Option<String>,
    pub lexing: RuleLexing,
    pub precedence: Precedence,
}

impl Attributes {
    /// Adds those of a further rule of the same name, whose alternatives begin at `first`.
    pub(crate) fn absorb(&mut self, other: Self, first: usize) {
        self.is_token |= other.is_token;
        self.display_name = self.display_name.take().or(other.display_name);
        self.lexing.absorb(other.lexing, first);
        self.precedence.absorb(other.precedence, first);
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleKind {
    Plain,
    /// ABNF's `=/`: adds to a rule that may stand in another file.
    Extension,
    /// An ABNF core rule: used only if nothing else defines the name.
    BuiltIn,
}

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

impl Resolved {
    /// Which definitions the start symbol or the `skip` rule leads to, given their [`uses`](Self::uses).
    pub fn reachable(&self, uses: &[Vec<u32>]) -> Vec<bool> {
        let tokens = self.lexing.roots(&self.definitions);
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
}
