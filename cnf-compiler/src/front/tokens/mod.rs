//! The `tokens` option: which tokens a grammar has, and the lexer that cuts the input into them.
//!
//! A token is a literal outside token rules, a token rule that another kind of rule uses, or the
//! `skip` rule. Only what the start symbol leads to counts, unless the notation spells its lexer out.

mod blanks;
mod findings;
mod kinds;
mod lexicon;
#[cfg(feature = "antlr")]
mod patterns;
mod program;
mod skip;
mod special;

use std::sync::Arc;

use crate::base::diagnostic::{Diagnostic, Lint};
use crate::front::syntax::Resolved;

/// Builds the lexer under `tokens`. Without it, warns if the grammar seems to assume one.
pub(crate) fn analyze(resolved: &mut Resolved, findings: &mut Vec<Diagnostic>) {
    if resolved.tokens {
        for rule in resolved.pattern_roots() {
            resolved.definitions[rule].attributes.is_token = true;
        }
        match lexicon::build(resolved) {
            Ok((lexicon, warnings)) => {
                resolved.lexicon = Some(Arc::new(lexicon));
                findings.extend(warnings);
            }
            Err(errors) => findings.extend(errors),
        }
    } else if resolved.skip.is_some() && !resolved.words {
        findings.extend(skip::check(resolved).unwrap_or_default());
    } else if let Some(heading) = resolved.lexing.terminals_heading
        && !resolved.words
        && !resolved.is_token(resolved.start)
    {
        let message = "the rules below `@terminals` are tokens, but the input is read as characters, with no spaces allowed";
        let help = "add the `tokens` option, and `skip = \"…\"` to name the rule for white space";
        findings.push(Diagnostic::warning(Lint::Tokens, heading, message).with_help(help));
    }
}
