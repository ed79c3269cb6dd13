//! Runs the rewrites in a line: precedence, terminals, and lowering.
//!
//! None of those calls a later one. The lexer's builder comes here too, for the text of its tokens.

use std::borrow::Cow;

use crate::base::diagnostic::Diagnostic;
use crate::front::lower::{self, Lowered};
use crate::front::precedence::{self, Reader};
use crate::front::syntax::Resolved;
use crate::front::terminals;

/// Faults in rules that the start symbol does not lead to pass quietly.
pub fn lower(resolved: &Resolved) -> Result<Lowered, Vec<Diagnostic>> {
    let count = resolved.definitions.len();
    let rewrite = |reader| precedence::rewrite(resolved, reader).map_err(|error| vec![error]);
    let for_trees = rewrite(Reader::Trees)?;
    let mut lowered = lower_plain(&for_trees, count)?;
    if let Cow::Owned(_) = for_trees {
        lowered.grammar = lower_plain(&*rewrite(Reader::Recognizer)?, count)?.grammar;
    }
    Ok(lowered)
}

/// The passes after precedence, on rules of which the user wrote the first `rule_count`.
fn lower_plain(resolved: &Resolved, rule_count: usize) -> Result<Lowered, Vec<Diagnostic>> {
    lower::lower(&terminals::rewrite(resolved), rule_count)
}
