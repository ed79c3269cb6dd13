//! Runs the real parser, for the commands that show trees in terms of the rules as written.

use cnf_compiler::driver::Loaded;
use cnf_runtime::{Error, Forest, Limits, Tree};

use crate::input::{Input, advise};
use crate::outcome::{Failure, Result};
use crate::reading::GrammarFile;

/// What was built, or else the rejection, which has been pointed at.
pub type Verdict<T> = std::result::Result<T, Error>;

/// A grammar and one input. `I` is the type that trees give their text as.
pub struct Parser<'a, I: ?Sized> {
    file: &'a GrammarFile,
    input: &'a Input,
    text: &'a I,
    loaded: Loaded<'a>,
    /// Stands in for the macro's enum of rules.
    rules: Vec<()>,
}

impl<'a, I: cnf_runtime::Input + ?Sized> Parser<'a, I> {
    pub fn new(file: &'a GrammarFile, input: &'a Input, text: &'a I) -> Result<Self> {
        debug_assert_eq!(text.as_ref().len(), input.bytes.len());
        Ok(Self {
            file,
            input,
            text,
            loaded: file.compile_for_any_engine()?.load(),
            rules: vec![(); file.resolved.definitions.len()],
        })
    }

    /// The generated `parse`.
    pub fn forest(&self) -> Result<Verdict<Forest<'_, (), I>>> {
        let (trees, recognizer) = (&self.loaded.trees, self.loaded.recognizer());
        self.judge(trees.parse(recognizer, &self.rules, self.text, Limits::new()))
    }

    /// The generated `tree`, which needs `--keep`.
    pub fn kept_tree(&self) -> Result<Verdict<Tree<'_, (), I>>> {
        let check = || self.loaded.recognizer().check(self.text, Limits::new());
        self.judge((self.loaded.trees).tree(&check, &self.rules, self.text, Limits::new()))
    }

    /// A limit leaves the input undecided, so it is a failure.
    fn judge<T>(&self, verdict: Verdict<T>) -> Result<Verdict<T>> {
        match &verdict {
            Err(error) if error.is_limit() => {
                return Err(Failure::new(format!("the input is undecided at {error}")));
            }
            Err(error) => (self.input).point_at(error, advise(self.file, self.input, error)),
            Ok(_) => {}
        }
        Ok(verdict)
    }
}
