//! How a command ends.

use cnf_compiler::TooLarge;
use cnf_compiler::base::diagnostic::Diagnostic;

pub type Result<T> = std::result::Result<T, Failure>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Answer {
    Yes,
    No,
}

impl Answer {
    pub fn yes_if(condition: bool) -> Self {
        if condition { Self::Yes } else { Self::No }
    }
}

/// Why a command has no answer.
#[derive(Debug)]
pub enum Failure {
    Error(Diagnostic),
    /// The errors are on standard error already.
    Shown,
}

impl Failure {
    pub fn new(message: impl Into<String>) -> Self {
        Self::Error(Diagnostic::error(None, message))
    }

    pub fn with_help(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self::Error(Diagnostic::error(None, message).with_help(help))
    }
}

impl From<Diagnostic> for Failure {
    fn from(error: Diagnostic) -> Self {
        Self::Error(error)
    }
}

impl From<TooLarge> for Failure {
    fn from(error: TooLarge) -> Self {
        Self::new(error.to_string())
    }
}
