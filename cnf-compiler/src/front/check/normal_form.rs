//! `require_cnf`: whether the rules are in Chomsky Normal Form as written.

use super::Context;
use crate::base::diagnostic::Diagnostic;
use crate::front::options::NormalForm;
use crate::front::resolve::{Origin, ungrouped};
use crate::front::syntax::{Expr, ExprKind};

/// The condition that an alternative breaks, and the cure.
type Fault = (String, &'static str);

pub(super) fn check(context: &Context, form: NormalForm, findings: &mut Vec<Diagnostic>) {
    let start = &context.definitions[context.start];
    let start_is_nullable = start
        .alternatives
        .iter()
        .any(|expr| is_epsilon(ungrouped(expr)));
    let check = Check {
        context,
        ban_on_start: match form {
            _ if start_is_nullable => Some("has an ε rule, so it cannot occur on a right side"),
            NormalForm::Strict => Some("cannot occur on a right side under `\"strict\"`"),
            NormalForm::Usual => None,
        },
    };
    for (owner, definition) in context.definitions.iter().enumerate() {
        if context.resolution.origins[owner] == Origin::BuiltIn {
            continue;
        }
        for alternative in &definition.alternatives {
            if let Some((fault, help)) = check.fault(ungrouped(alternative), owner) {
                let message = format!("not in Chomsky Normal Form: {fault}");
                findings.push(Diagnostic::error(alternative.span, message).with_help(help));
            }
        }
    }
}

struct Check<'c> {
    context: &'c Context<'c>,
    ban_on_start: Option<&'static str>,
}

impl Check<'_> {
    fn fault(&self, alternative: &Expr, owner: usize) -> Option<Fault> {
        let items: Vec<&Expr> = match &alternative.kind {
            ExprKind::Sequence(items) if !items.is_empty() => items.iter().map(ungrouped).collect(),
            _ => vec![alternative],
        };
        let Some(length) = items
            .iter()
            .map(|item| self.symbols(item))
            .sum::<Option<usize>>()
        else {
            return Some((
                "this alternative has a group or an operator".to_owned(),
                "spell it out with rules of the forms `A -> B C` and `A -> a`",
            ));
        };
        let names: Vec<usize> = items.iter().filter_map(|item| item.rule()).collect();
        let name = |index: usize| &self.context.definitions[index].name;
        let start = self.context.start;
        match (length, names.as_slice()) {
            (0, _) if owner != start => Some((
                format!("only the start symbol `{}` may have an ε rule", name(start)),
                "remove it, and wherever this name is used, add an alternative without it",
            )),
            _ if items.len() > 1 && items.iter().any(|item| is_epsilon(item)) => Some((
                "ε stands beside another symbol".to_owned(),
                "remove the ε",
            )),
            (1, [only]) => Some((
                format!("`{} -> {}` is a unit rule", name(owner), name(*only)),
                "replace the name on the right with its own alternatives",
            )),
            (0 | 1, _) => None,
            (2, [_, _]) => self.ban_on_start.filter(|_| names.contains(&start)).map(|ban| {
                (
                    format!("the start symbol `{}` {ban}", name(start)),
                    "add a new start symbol with the same alternatives, and leave any ε to it alone",
                )
            }),
            (2, _) => Some((
                "a terminal stands beside another symbol".to_owned(),
                "give the terminal a rule of its own, such as `A -> a;`, and use that name here",
            )),
            _ => Some((
                format!("this alternative is too long, with {length} symbols"),
                "split it into rules of two names each: `A -> B C D` becomes `A -> B X; X -> C D`",
            )),
        }
    }

    /// How many symbols an item is, or `None` if it is no plain string of symbols.
    fn symbols(&self, item: &Expr) -> Option<usize> {
        match &item.kind {
            _ if is_epsilon(item) => Some(0),
            ExprKind::Literal { text, .. } if !self.context.options.words => {
                Some(text.chars().count())
            }
            ExprKind::Rule(_)
            | ExprKind::Literal { .. }
            | ExprKind::Set(_)
            | ExprKind::Any
            | ExprKind::Not(_) => Some(1),
            // A set of terminals, such as `('a' | 'x'..='z')`.
            ExprKind::Choice(items) => (items.iter())
                .all(|item| item.rule().is_none() && self.symbols(item) == Some(1))
                .then_some(1),
            _ => None,
        }
    }
}

fn is_epsilon(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Literal { text, .. } => text.is_empty(),
        ExprKind::Sequence(items) => items.is_empty(),
        _ => false,
    }
}
