//! Why an input was not accepted, and where.

use alloc::boxed::Box;
use alloc::string::String;
use core::fmt;

use crate::Expected;
use crate::limits::{EMPTY_TREE_NODES, Exceeded};

/// An input that is no sentence, or that ran past a limit. Every engine gives the same rejection.
///
/// ```
/// cnf_grammar::grammar! { List -> '[' 1 (',' 1)* ']'; }
///
/// let error = Recognizer::check("[1,1}").unwrap_err();
/// assert_eq!(error.offset(), 4);
/// assert_eq!(error.to_string(), "line 1, column 5: expected ',' or ']', found '}'");
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    position: Position,
    expected: Expected,
    cause: Cause,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    Char(char),
    Word(String),
    End,
    Limit(Exceeded),
}

impl Error {
    pub(crate) fn new(position: Position, expected: Expected, cause: Cause) -> Self {
        Self(Box::new(Details {
            position,
            expected,
            cause,
        }))
    }

    pub(crate) fn limit(position: Position, limit: Exceeded) -> Self {
        Self::new(position, Expected::default(), Cause::Limit(limit))
    }

    /// The length in bytes of the longest prefix that some sentence starts with.
    ///
    /// Under `words`, where the first word that does not fit begins. After a limit, how far
    /// the engine got.
    pub fn offset(&self) -> usize {
        self.0.position.offset
    }

    /// The line of the offset, from 1. Each `\n` ends a line.
    pub fn line(&self) -> usize {
        self.0.position.line
    }

    /// The column of the offset, from 1, in characters.
    pub fn column(&self) -> usize {
        self.0.position.column
    }

    /// Exactly what could have come at the offset. Empty after a limit.
    pub fn expected(&self) -> &Expected {
        &self.0.expected
    }

    /// Whether the engine ran past its [`Limits`](crate::Limits). The input may then be a sentence.
    pub fn is_limit(&self) -> bool {
        matches!(self.0.cause, Cause::Limit(_))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const LONGEST_WORD: usize = 40;
        write!(f, "line {}, column {}: ", self.line(), self.column())?;
        let expected = self.expected();
        match &self.0.cause {
            Cause::Char(found) => write!(f, "expected {expected}, found {found:?}"),
            Cause::Word(found) => match found.char_indices().nth(LONGEST_WORD) {
                Some((cut, _)) => write!(f, "expected {expected}, found {:?}…", &found[..cut]),
                None => write!(f, "expected {expected}, found {found:?}"),
            },
            Cause::End => write!(f, "expected {expected}, found end of input"),
            Cause::Limit(Exceeded::Memory(bytes)) => {
                write!(f, "gave up at the memory limit of {bytes} bytes")
            }
            Cause::Limit(Exceeded::EmptyTree) => write!(
                f,
                "gave up at the limit of {EMPTY_TREE_NODES} nodes in a tree for the empty string"
            ),
            Cause::Limit(Exceeded::Work(steps)) => {
                write!(f, "gave up at the work limit of {steps} steps")
            }
        }
    }
}

/// Shows the message, since `unwrap` and `main` print this form.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Error(offset {}, {self})", self.offset())
    }
}

impl core::error::Error for Error {}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    pub(crate) offset: usize,
    line: usize,
    column: usize,
}

impl Position {
    pub(crate) const START: Self = Self {
        offset: 0,
        line: 1,
        column: 1,
    };

    /// Saturates, since a matcher's input has no bound.
    pub(crate) fn after(self, text: &[u8]) -> Self {
        let (column, last_line) = match text.iter().rposition(|&byte| byte == b'\n') {
            Some(newline) => (1, &text[newline + 1..]),
            None => (self.column, text),
        };
        let newlines = text[..text.len() - last_line.len()]
            .iter()
            .filter(|&&byte| byte == b'\n');
        let characters = last_line.iter().filter(|&&byte| byte & 0xC0 != 0x80);
        Self {
            offset: self.offset.saturating_add(text.len()),
            line: self.line.saturating_add(newlines.count()),
            column: column.saturating_add(characters.count()),
        }
    }
}
