//! Alternatives written twice, and names defined twice.

use std::collections::HashMap;

use super::Context;
use crate::base::diagnostic::{Diagnostic, Lint};
use crate::base::source::{SourceId, Span};
use crate::front::resolve::{Origin, exact_shape};
use crate::front::syntax::{Expr, ExprKind};

pub(super) fn check(context: &Context, findings: &mut Vec<Diagnostic>) {
    for (index, definition) in context.relevant() {
        if let Origin::Twice(second) = context.resolution.origins[index] {
            findings.push(redefined(context, index, second));
            continue;
        }
        find_repeats(&definition.name, &definition.alternatives, findings);
        definition.walk(&mut |expr| {
            if let ExprKind::Choice(alternatives) = &expr.kind {
                find_repeats(&definition.name, alternatives, findings);
            }
        });
    }
}

fn find_repeats(rule: &str, alternatives: &[Expr], findings: &mut Vec<Diagnostic>) {
    let mut shapes = HashMap::new();
    for alternative in alternatives {
        if alternatives.len() > 1 && shapes.insert(exact_shape(alternative), 0usize).is_some() {
            let message = format!("duplicate alternative in the rule for `{rule}`");
            let warning = Diagnostic::warning(Lint::Duplicate, alternative.span, message);
            findings.push(warning.with_help("remove it: it adds no sentence"));
        }
    }
}

fn redefined(context: &Context, index: usize, second: Span) -> Diagnostic {
    let name = &context.resolution.written_names[index];
    let first = context.definitions[index].span;
    if first.source == second.source {
        let message = format!(
            "`{name}` has a second `=`, and matches what either rule does (names ignore case)"
        );
        return Diagnostic::warning(Lint::Redefined, second, message)
            .with_related(first, "the first rule")
            .with_help("write `=/` to add alternatives, or rename one of the rules");
    }
    let file = match first.source {
        SourceId::Text(index) => &context.sources[index as usize].name,
        SourceId::Inline => "the inline rules",
    };
    let message = format!("`{name}` is also defined in {file}, and matches what either rule does");
    let help = format!("to replace both, write {}", context.inline_rule(name));
    Diagnostic::warning(Lint::Redefined, second, message).with_help(help)
}
