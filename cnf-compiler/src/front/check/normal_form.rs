//! `require_cnf`: whether the rules are in Chomsky Normal Form as written.

use super::Context;
use crate::base::diagnostic::Diagnostic;
use crate::front::options::NormalForm;
use crate::front::resolve::{Origin, ungrouped};
use crate::front::syntax::{Expr, ExprKind};

/// The condition that an alternative breaks, and the cure.
type Fault = (String, &'static str);

impl Context<'_> {
    /// Adds an error for each alternative that breaks `require_cnf`.
    pub fn check_normal_form(&self, findings: &mut Vec<Diagnostic>) {
        let of_start = &self.definitions[self.start].alternatives;
        let ban_on_start = match self.options.require_cnf {
            None => return,
            _ if of_start.iter().map(ungrouped).any(is_epsilon) => {
                Some("has an ε rule, so it cannot occur on a right side")
            }
            Some(NormalForm::Strict) => Some("cannot occur on a right side under `\"strict\"`"),
            Some(NormalForm::Usual) => None,
        };
        for (owner, definition) in self.definitions.iter().enumerate() {
            for alternative in &definition.alternatives {
                if self.resolution.origins[owner] != Origin::BuiltIn
                    && let Some((fault, help)) = self.fault(alternative, owner, ban_on_start)
                {
                    let message = format!("not in Chomsky Normal Form: {fault}");
                    findings.push(Diagnostic::error(alternative.span, message).with_help(help));
                }
            }
        }
    }

    fn fault(&self, alternative: &Expr, owner: usize, ban_on_start: Option<&str>) -> Option<Fault> {
        let items = Vec::from_iter(ungrouped(alternative).items().iter().map(ungrouped));
        let length: Option<usize> = items.iter().map(|item| self.symbols(item)).sum();
        let names: Vec<usize> = items.iter().filter_map(|item| item.rule()).collect();
        let name = |index: usize| &self.definitions[index].name;
        let start = self.start;
        Some(match (length, names.as_slice()) {
            (None, _) => (
                "this alternative has a group or an operator".to_owned(),
                "spell it out with rules of the forms `A -> B C` and `A -> a`",
            ),
            (Some(0), _) if owner != start => (
                format!("only the start symbol `{}` may have an ε rule", name(start)),
                "remove it, and wherever this name is used, add an alternative without it",
            ),
            _ if items.len() > 1 && items.iter().any(|item| is_epsilon(item)) => {
                ("ε stands beside another symbol".to_owned(), "remove the ε")
            }
            (Some(1), [only]) => (
                format!("`{} -> {}` is a unit rule", name(owner), name(*only)),
                "replace the name on the right with its own alternatives",
            ),
            (Some(2), [_, _]) if names.contains(&start) => (
                format!("the start symbol `{}` {}", name(start), ban_on_start?),
                "add a new start symbol with the same alternatives, and leave any ε to it alone",
            ),
            (Some(0 | 1), _) | (Some(2), [_, _]) => return None,
            (Some(2), _) => (
                "a terminal stands beside another symbol".to_owned(),
                "give the terminal a rule of its own, such as `A -> a;`, and use that name here",
            ),
            (Some(length), _) => (
                format!("this alternative is too long, with {length} symbols"),
                "split it into rules of two names each: `A -> B C D` becomes `A -> B X; X -> C D`",
            ),
        })
    }

    /// How many symbols an item is, or `None` if it is no plain string of symbols.
    fn symbols(&self, item: &Expr) -> Option<usize> {
        match &item.kind {
            _ if is_epsilon(item) => Some(0),
            ExprKind::Literal { text, .. } if !self.options.words => Some(text.chars().count()),
            ExprKind::Literal { .. } | ExprKind::Rule(_) => Some(1),
            ExprKind::Set(_) | ExprKind::Any | ExprKind::Not(_) => Some(1),
            // A set of terminals, such as `('a' | 'x'..='z')`.
            ExprKind::Choice(items) => (items.iter())
                .all(|item| item.rule().is_none() && self.symbols(item) == Some(1))
                .then_some(1),
            _ => None,
        }
    }
}

fn is_epsilon(expr: &Expr) -> bool {
    expr.is_literal("") || expr.items().is_empty()
}
