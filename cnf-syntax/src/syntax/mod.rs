//! Rules as written, with spans: what every notation's reader produces.

mod expr;
pub mod lexing;
pub mod outline;
pub mod precedence;
pub mod values;

pub use expr::{Expr, ExprKind};

use self::lexing::{DocumentLexing, RuleLexing};
use self::outline::Outline;
use self::precedence::Precedence;
use self::values::Values;
use crate::base::diagnostic::Diagnostic;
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

    /// [`Expr::walk`] on each alternative.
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

    /// From the name to the end of the last alternative.
    pub fn extent(&self) -> Span {
        (self.alternatives.last()).map_or(self.span, |last| self.span.to(last.span))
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
    /// For a parser rule of ANTLR's, whose trees follow that tool's order.
    pub antlr: Option<AntlrOrder>,
}

/// What picks among the trees of an ANTLR rule, besides the order of its alternatives.
#[derive(Clone, Debug, Default)]
pub struct AntlrOrder {
    /// The repetitions that are not greedy.
    pub lazy: Vec<Span>,
}

impl Attributes {
    /// Adds those of a further rule of the same name, whose alternatives begin at `first`.
    pub fn absorb(&mut self, other: Self, first: usize) {
        self.is_token |= other.is_token;
        self.display_name = self.display_name.take().or(other.display_name);
        self.lexing.absorb(other.lexing, first);
        self.precedence.absorb(other.precedence, first);
        self.antlr = self.antlr.take().or(other.antlr);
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
