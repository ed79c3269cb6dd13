//! Rules as written, with spans: what every notation's reader produces.

use crate::TerminalSet;
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::support::reach;

/// What a reader made of one text.
#[derive(Clone, Debug, Default)]
pub struct Document {
    /// In the order written. A rule with a syntax error keeps its name, so that its uses stay quiet.
    pub rules: Vec<Rule>,
    /// The start symbol, where the text names one.
    pub start: Option<(String, Span)>,
    /// Whether its names ignore ASCII case, as in ABNF.
    pub ignores_case: bool,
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
    /// Marked `#[token]`.
    pub is_token: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleKind {
    Plain,
    /// ABNF's `=/`: adds to a rule that may stand in another file.
    Extension,
    /// An ABNF core rule: used only if nothing else defines the name.
    BuiltIn,
}

/// At most [`NESTING`](crate::limits::NESTING) levels deep.
#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    /// A name that needs a rule.
    Name(String),
    /// A rule if one has this name, and else this character.
    NameOrChar(char),
    /// An index into [`Resolved::definitions`]. Resolving turns every name into one.
    Rule(usize),
    /// Empty text is ε.
    Literal {
        text: String,
        ignore_case: bool,
    },
    /// One character of a set.
    Set(TerminalSet),
    /// Any one terminal.
    Any,
    /// Any one terminal that the operand, a set of single terminals, does not match.
    Not(Box<Expr>),
    Sequence(Vec<Expr>),
    Choice(Vec<Expr>),
    /// `min <= max <=` [`REPETITION`](crate::limits::REPETITION).
    Repeat {
        item: Box<Expr>,
        min: u32,
        max: Option<u32>,
    },
    Difference(Box<Expr>, Box<Expr>),
    /// ABNF's `<prose>`: an error if it can be reached, and matches nothing otherwise.
    Prose(String),
}

impl Expr {
    pub fn new(kind: ExprKind, span: Span) -> Self {
        Self { kind, span }
    }

    /// The expressions directly inside this one.
    pub fn operands(&self) -> impl Iterator<Item = &Expr> {
        let (list, last): (&[Expr], Option<&Expr>) = match &self.kind {
            ExprKind::Sequence(items) | ExprKind::Choice(items) => (items, None),
            ExprKind::Not(item) | ExprKind::Repeat { item, .. } => (&[], Some(item)),
            ExprKind::Difference(kept, removed) => (std::slice::from_ref(kept), Some(removed)),
            _ => (&[], None),
        };
        list.iter().chain(last)
    }

    /// Calls `visit` on this expression and all inside it, parents first.
    pub fn walk<'e>(&'e self, visit: &mut dyn FnMut(&'e Expr)) {
        visit(self);
        for operand in self.operands() {
            operand.walk(visit);
        }
    }
}

/// All documents joined into one grammar, with every name bound.
#[derive(Clone, Debug)]
pub struct Resolved {
    /// Names are distinct.
    pub definitions: Vec<Definition>,
    pub start: usize,
    /// The rule named by the `skip` option.
    pub skip: Option<usize>,
    pub words: bool,
}

/// All the rules of one name.
#[derive(Clone, Debug)]
pub struct Definition {
    pub name: String,
    /// Of the name in its first rule, or in its first use if it has no rule.
    pub span: Span,
    /// Empty for a name without a rule.
    pub alternatives: Vec<Expr>,
    pub is_token: bool,
}

impl Resolved {
    /// Which definitions the start symbol or the `skip` rule leads to, given their [`uses`](Self::uses).
    pub fn reachable(&self, uses: &[Vec<u32>]) -> Vec<bool> {
        let roots = self.skip.into_iter().chain([self.start]);
        reach(uses, roots.map(|root| root as u32))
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
    /// Calls `visit` on every expression of every alternative.
    pub(crate) fn walk<'e>(&'e self, visit: &mut dyn FnMut(&'e Expr)) {
        for alternative in &self.alternatives {
            alternative.walk(visit);
        }
    }
}

/// All that a literal matches if it ignores case, the lower-case spelling first.
pub fn spellings(text: &str) -> impl Iterator<Item = String> {
    let letters = text.bytes().filter(u8::is_ascii_alphabetic).count();
    (0..1u64 << letters.min(63)).map(move |mut capitals| {
        let spell = |c: char| {
            let is_capital = capitals & 1 == 1;
            capitals >>= u32::from(c.is_ascii_alphabetic());
            if is_capital {
                c.to_ascii_uppercase()
            } else {
                c.to_ascii_lowercase()
            }
        };
        text.chars().map(spell).collect()
    })
}
