//! Runs the real parser, for the commands that show trees in terms of the rules as written.

use cnf_runtime::{Error, Forest, Limits};

use crate::input::Input;
use crate::outcome::{Failure, Result};
use crate::reading::GrammarFile;

/// Gives `show` the forest, or else the rejection, which has been pointed at. A limit is a failure.
pub fn with_forest<T>(
    file: &GrammarFile,
    input: &Input,
    show: impl FnOnce(std::result::Result<Forest<'_, ()>, Error>) -> T,
) -> Result<T> {
    let compiled = file.compile_for_any_engine()?;
    let loaded = compiled.load();
    let (recognizer, limits) = (loaded.recognizer(), Limits::new());
    let rules = vec![(); file.resolved.definitions.len()];
    let parsed = (loaded.trees).parse(recognizer, &rules, input.text(), limits);
    match &parsed {
        Err(error) if error.is_limit() => {
            return Err(Failure::new(format!("the input is undecided at {error}")));
        }
        Err(error) => {
            let accepts = |text: &str| recognizer.check(text, limits).is_ok();
            input.point_at(error, input.editor_fault(accepts));
        }
        Ok(_) => {}
    }
    Ok(show(parsed))
}
