//! Prose that is plain enough to read: `<any CHAR except specials, SP and "x">`.

use crate::syntax::{Expr, ExprKind, Rule};

/// Makes a difference of each such value, if all that it lists are strings or names with rules.
pub(crate) fn read_exceptions(rule: &mut Rule, has_rule: &dyn Fn(&str) -> bool) {
    rule.rewrite(&mut |expr| {
        if let Some(kind) = exception(expr, has_rule) {
            expr.kind = kind;
        }
    });
}

fn exception(prose: &Expr, has_rule: &dyn Fn(&str) -> bool) -> Option<ExprKind> {
    let ExprKind::Prose(text) = &prose.kind else {
        return None;
    };
    let operand = |word: &str| {
        // `CTLs` are any of `CTL`.
        let mut names = [word, word.strip_suffix('s').unwrap_or(word)].into_iter();
        let kind = match word.strip_prefix('"').and_then(|it| it.strip_suffix('"')) {
            Some(text) => ExprKind::Literal {
                text: text.to_owned(),
                ignore_case: true,
            },
            None => ExprKind::Name(names.find(|it| has_rule(it))?.to_owned()),
        };
        Some(Expr::new(kind, prose.span))
    };
    let text = text.strip_prefix("any ")?;
    let (kept, listed) = [" except ", " excluding ", " but "]
        .iter()
        .find_map(|it| text.split_once(it))?;
    let words = listed.split(' ').map(|word| word.trim_end_matches(','));
    let words = words.filter(|word| !matches!(*word, "and" | "or" | "&"));
    let choice = ExprKind::Choice(words.map(operand).collect::<Option<_>>()?);
    let (kept, removed) = (operand(kept)?, Expr::new(choice, prose.span));
    Some(ExprKind::Difference(Box::new(kept), Box::new(removed)))
}
