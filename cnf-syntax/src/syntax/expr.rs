//! The right sides of rules.

use crate::base::TerminalSet;
use crate::base::source::Span;

/// At most [`NESTING`](crate::base::limits::NESTING) levels deep.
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
    /// An index into the grammar's definitions. Resolving turns every name into one.
    Rule(usize),
    /// Empty text is ε.
    Literal {
        text: String,
        ignore_case: bool,
    },
    /// One character of a set.
    Set(TerminalSet),
    /// `b"…"`, `b'…'` or a range of those: one byte of each inclusive range, in order.
    Bytes(Vec<(u8, u8)>),
    /// The end of the input. It reads nothing, so it may match several times.
    End,
    /// A repetition in a token rule that stops as soon as the token can be finished.
    Lazy(Box<Expr>),
    /// Any one terminal.
    Any,
    /// Any one terminal that the operand, a set of single terminals, does not match.
    Not(Box<Expr>),
    Sequence(Vec<Expr>),
    Choice(Vec<Expr>),
    /// `min <= max <=` [`REPETITION`](crate::base::limits::REPETITION).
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

    pub fn is_literal(&self, wanted: &str) -> bool {
        matches!(&self.kind, ExprKind::Literal { text, .. } if text == wanted)
    }

    /// The items of a sequence, or else the expression itself.
    pub fn items(&self) -> &[Expr] {
        match &self.kind {
            ExprKind::Sequence(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    /// The expressions directly inside this one.
    pub fn operands(&self) -> impl Iterator<Item = &Expr> {
        let (list, last): (&[Expr], Option<&Expr>) = match &self.kind {
            ExprKind::Sequence(items) | ExprKind::Choice(items) => (items, None),
            ExprKind::Not(item) | ExprKind::Lazy(item) | ExprKind::Repeat { item, .. } => {
                (&[], Some(item))
            }
            ExprKind::Difference(kept, removed) => (std::slice::from_ref(kept), Some(removed)),
            _ => (&[], None),
        };
        list.iter().chain(last)
    }

    /// The same, to change them.
    pub fn operands_mut(&mut self) -> impl Iterator<Item = &mut Expr> {
        let (list, last): (&mut [Expr], Option<&mut Expr>) = match &mut self.kind {
            ExprKind::Sequence(items) | ExprKind::Choice(items) => (items, None),
            ExprKind::Not(item) | ExprKind::Lazy(item) | ExprKind::Repeat { item, .. } => {
                (&mut [], Some(item))
            }
            ExprKind::Difference(kept, removed) => (std::slice::from_mut(kept), Some(removed)),
            _ => (&mut [], None),
        };
        list.iter_mut().chain(last)
    }

    /// The definition that it names, if it is a bound name.
    pub fn rule(&self) -> Option<usize> {
        match self.kind {
            ExprKind::Rule(rule) => Some(rule),
            _ => None,
        }
    }

    /// Like [`walk`](Self::walk), but children come first, so what `visit` builds is not visited.
    pub fn rewrite(&mut self, visit: &mut dyn FnMut(&mut Expr)) {
        for operand in self.operands_mut() {
            operand.rewrite(visit);
        }
        visit(self);
    }

    /// Calls `visit` on this expression and all inside it, parents first.
    pub fn walk<'e>(&'e self, visit: &mut dyn FnMut(&'e Expr)) {
        visit(self);
        for operand in self.operands() {
            operand.walk(visit);
        }
    }
}
