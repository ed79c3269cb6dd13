//! Runs the real parser, for the commands that show trees in terms of the rules as written.

use cnf_runtime::{Error, Forest, Limits};

use crate::input::{Input, advise};
use crate::outcome::{Failure, Result};
use crate::reading::GrammarFile;

/// Gives `show` the forest, or else the rejection, which has been pointed at. A limit is a failure.
///
/// `text` is the input, as the type that its trees should print.
pub fn with_forest<T, I: cnf_runtime::Input + ?Sized>(
    file: &GrammarFile,
    input: &Input,
    text: &I,
    show: impl FnOnce(std::result::Result<Forest<'_, (), I>, Error>) -> T,
) -> Result<T> {
    let compiled = file.compile_for_any_engine()?;
    let loaded = compiled.load();
    let (recognizer, limits) = (loaded.recognizer(), Limits::new());
    let rules = vec![(); file.resolved.definitions.len()];
    let parsed = (loaded.trees).parse(recognizer, &rules, text, limits);
    match &parsed {
        Err(error) if error.is_limit() => {
            return Err(Failure::new(format!("the input is undecided at {error}")));
        }
        Err(error) => input.point_at(error, advise(file, input, error)),
        Ok(_) => {}
    }
    Ok(show(parsed))
}
