//! A grammar of words that is about to be matched by character.

use super::Context;
use crate::base::diagnostic::{Diagnostic, Lint};
use crate::front::notation::Notation;
use crate::front::syntax::ExprKind;

pub(super) fn check(context: &Context) -> Option<Diagnostic> {
    if context.options.words || !context.notations.contains(&Notation::Nltk) {
        return None;
    }
    let mut word = None;
    for (_, definition) in context.relevant() {
        definition.walk(&mut |expr| {
            if let ExprKind::Literal { text, .. } = &expr.kind
                && word.is_none()
                && context.notation(expr.span) == Notation::Nltk
                && text.chars().filter(|c| c.is_alphabetic()).count() > 1
            {
                word = Some(expr.span);
            }
        });
    }
    let message =
        "this looks like a word, but the input is read as characters, with no spaces allowed";
    let warning = Diagnostic::warning(Lint::Words, word?, message);
    Some(warning.with_help("add the `words` option to split the input at white space"))
}
