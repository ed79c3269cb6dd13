//! What `#[grammar(…)]` or a command line asks for.

pub use cnf_runtime::Engine;

use crate::base::diagnostic::Lint;
use crate::base::source::Span;
use crate::notation::Notation;

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Of every source. `None` tells each one's from its content.
    pub notation: Option<Notation>,
    /// What stands between alternatives in the textbook notation, in place of `|`.
    pub separator: Option<Setting<String>>,
    /// A further spelling of the empty string in the textbook notation.
    pub epsilon: Option<Setting<String>>,
    pub start: Option<Setting<String>>,
    pub skip: Option<Setting<String>>,
    pub words: bool,
    pub bytes: bool,
    /// `tokens` is an empty list, and `tokens(a, b)` names token rules.
    pub tokens: Option<Vec<Setting<String>>>,
    /// `ignore_case` is an empty list, and `ignore_case("a")` names the only literals.
    pub ignore_case: Option<Vec<Setting<String>>>,
    pub keep_case: Vec<Setting<String>>,
    pub keep: Option<Vec<Setting<String>>>,
    /// Choices among a document's rules of one name.
    pub pick: Vec<Setting<String>>,
    pub require_cnf: Option<NormalForm>,
    pub accept: Vec<Setting<String>>,
    pub reject: Vec<Setting<String>>,
    pub engine: Option<Engine>,
    pub allow: Vec<Lint>,
    /// Makes warnings of undefined names, prose and an empty language, for tools that show
    /// what becomes of an unfinished grammar.
    pub lenient: bool,
    /// Whether help should speak of flags, and not of the macro.
    pub is_command_line: bool,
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
