//! Alternatives written twice, and names defined twice.

use super::Context;
use crate::base::diagnostic::{Diagnostic, Lint};
use crate::base::sorted;
use crate::base::source::{SourceId, Span};
use crate::front::resolve::Origin;
use crate::front::syntax::{Expr, ExprKind};

pub(super) fn check(context: &Context, findings: &mut Vec<Diagnostic>) {
    for (index, definition) in context.relevant() {
        if let Origin::Twice(second) = context.origins[index] {
            findings.push(redefined(context, index, second));
            continue;
        }
        let mut shapes = Shapes::default();
        shapes.write_choice(&definition.alternatives);
        findings.extend(shapes.repeated.into_iter().map(|span| {
            let message = format!(
                "duplicate alternative in the rule for `{}`",
                definition.name
            );
            Diagnostic::warning(Lint::Duplicate, span, message)
                .with_help("remove it: it adds no sentence")
        }));
    }
}

fn redefined(context: &Context, index: usize, second: Span) -> Diagnostic {
    let (name, first) = (
        &context.written_names[index],
        context.definitions[index].span,
    );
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

/// Spells expressions as numbers, so that sorting brings equal ones together.
#[derive(Default)]
struct Shapes {
    numbers: Vec<u32>,
    repeated: Vec<Span>,
}

impl Shapes {
    fn write_choice(&mut self, alternatives: &[Expr]) {
        let mut bounds = vec![self.numbers.len()];
        for alternative in alternatives {
            self.write(super::ungrouped(alternative));
            bounds.push(self.numbers.len());
        }
        let shape = |index: usize| &self.numbers[bounds[index]..bounds[index + 1]];
        for pair in sorted(alternatives.len(), &|a, b| shape(a).cmp(shape(b))).windows(2) {
            if shape(pair[0]) == shape(pair[1]) {
                self.repeated.push(alternatives[pair[1]].span);
            }
        }
    }

    /// Writes a tag, the contents, and a terminator that no content equals.
    fn write(&mut self, expr: &Expr) {
        let numbers = &mut self.numbers;
        match &expr.kind {
            ExprKind::Rule(index) => numbers.extend([0, *index as u32]),
            ExprKind::Literal { text, ignore_case } => {
                numbers.extend([1, u32::from(*ignore_case)]);
                numbers.extend(text.chars().map(u32::from));
            }
            ExprKind::Set(set) => {
                numbers.push(2);
                numbers.extend(crate::base::flat(set.ranges()));
            }
            ExprKind::Repeat { min, max, .. } => {
                numbers.extend([3, *min, max.map_or(0, |n| n + 1)])
            }
            ExprKind::Bytes(ranges) => {
                numbers.push(10);
                numbers.extend(
                    ranges
                        .iter()
                        .map(|&(first, last)| u32::from(first) << 8 | u32::from(last)),
                );
            }
            ExprKind::End => numbers.push(11),
            ExprKind::Lazy(_) => numbers.push(12),
            ExprKind::Any => numbers.push(4),
            ExprKind::Not(_) => numbers.push(5),
            ExprKind::Sequence(_) => numbers.push(6),
            ExprKind::Choice(_) => numbers.push(7),
            ExprKind::Difference(..) => numbers.push(8),
            // Each is like no other.
            ExprKind::Prose(_) | ExprKind::Name(_) | ExprKind::NameOrChar(_) => {
                numbers.extend([9, expr.span.start]);
            }
        }
        match &expr.kind {
            ExprKind::Choice(alternatives) => self.write_choice(alternatives),
            _ => expr.operands().for_each(|operand| self.write(operand)),
        }
        self.numbers.push(u32::MAX);
    }
}
