//! What `#[grammar(…)]` or a command line asks for.

pub use cnf_runtime::Engine;

use crate::diagnostic::Lint;
use crate::notation::Notation;
use crate::source::Span;

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Of every source. `None` tells each one's from its content.
    pub notation: Option<Notation>,
    pub start: Option<Setting<String>>,
    pub skip: Option<Setting<String>>,
    pub words: bool,
    pub require_cnf: Option<NormalForm>,
    pub accept: Vec<Setting<String>>,
    pub reject: Vec<Setting<String>>,
    pub engine: Option<Engine>,
    pub allow: Vec<Lint>,
    /// Makes warnings of undefined names, prose and an empty language, for tools that show
    /// what becomes of an unfinished grammar.
    pub lenient: bool,
}

/// A value, and the place to blame if it is wrong.
#[derive(Clone, Debug)]
pub struct Setting<T> {
    pub value: T,
    pub span: Option<Span>,
}

impl<T> Setting<T> {
    pub fn new(value: T, span: impl Into<Option<Span>>) -> Self {
        Self {
            value,
            span: span.into(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NormalForm {
    /// The start symbol may occur on a right side, unless it derives ε.
    Usual,
    /// It never may.
    Strict,
}
