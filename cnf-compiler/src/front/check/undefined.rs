//! Names without a rule, and rules that a file leaves to prose or to another document.

use super::Context;
use crate::base::diagnostic::{Diagnostic, Lint};
use crate::base::source::{SourceId, Span};
use crate::base::suggest::Suggester;
use crate::front::notation::Notation;
use crate::front::resolve::{Origin, as_identifier};
use crate::front::syntax::{Definition, Expr, ExprKind};

const WORDS_FOR_EPSILON: [&str; 6] = ["eps", "epsilon", "lambda", "empty", "nil", "Λ"];

pub(super) fn check(context: &Context, findings: &mut Vec<Diagnostic>) {
    let defined = (context.definitions.iter().zip(context.origins))
        .filter(|(_, origin)| **origin != Origin::Undefined)
        .map(|(definition, _)| &*definition.name);
    let mut check = Check {
        context,
        findings,
        is_allowed: context.options.allow.contains(&Lint::Undefined),
        suggester: Suggester::new(defined.collect()),
        help: vec![None; context.definitions.len()],
    };
    for (index, definition) in context.relevant() {
        if context.origins[index] == Origin::ExtensionOnly && !check.is_allowed {
            check.extension_without_base(definition);
        }
        for alternative in &definition.alternatives {
            check.visit(alternative, definition);
        }
    }
}

struct Check<'c> {
    context: &'c Context<'c>,
    findings: &'c mut Vec<Diagnostic>,
    is_allowed: bool,
    suggester: Suggester<'c>,
    /// For each undefined name that has been reported.
    help: Vec<Option<String>>,
}

impl Check<'_> {
    fn visit(&mut self, expr: &Expr, owner: &Definition) {
        match &expr.kind {
            ExprKind::Rule(index) if self.context.origins[*index] == Origin::Undefined => {
                // A file gets one error for each name, inline rules one for each use.
                let is_news = self.help[*index].is_none() || expr.span.source == SourceId::Inline;
                if is_news && !self.is_allowed {
                    self.undefined(*index, expr.span);
                }
            }
            ExprKind::Prose(_) => self.prose(expr.span, owner),
            // RFC 3986 writes the empty string as `0<pchar>`.
            ExprKind::Repeat { max: Some(0), .. } if expr.span.source != SourceId::Inline => {}
            _ => expr.operands().for_each(|inner| self.visit(inner, owner)),
        }
    }

    fn undefined(&mut self, index: usize, span: Span) {
        let name = &self.context.definitions[index].name;
        let help = match self.help[index].take() {
            Some(help) => help,
            None => self.cure(name, span),
        };
        self.report(span, format!("`{name}` has no rule"), &help);
        self.help[index] = Some(help);
    }

    fn cure(&mut self, name: &str, span: Span) -> String {
        let is_rules = self.context.notation(span) == Notation::Rules;
        if is_rules
            && WORDS_FOR_EPSILON
                .iter()
                .any(|word| word.eq_ignore_ascii_case(name))
        {
            return "write `ε` or `\"\"` for the empty string".to_owned();
        }
        let similar = self.suggester.similar(name);
        // One slip is too large a share of a name as short as `aS1`.
        if is_rules
            && (similar.is_none() || name.len() <= 3)
            && let Some(spaced) = self.suggester.spaced(name)
        {
            return format!("put spaces between symbols: `{spaced}`");
        }
        let identifier = as_identifier(name);
        match similar {
            Some(similar) => format!("did you mean `{similar}`?"),
            None if is_rules => {
                format!("to match this text, quote it: `{name:?}`; or add a rule: `{name} -> …;`")
            }
            None => format!(
                "add the file that defines it, or the inline rule `{identifier} -> …;`; \
                 or let it match nothing with `allow(undefined)`"
            ),
        }
    }

    fn prose(&mut self, span: Span, owner: &Definition) {
        let message = format!(
            "`{}` is described in prose, which cannot be matched",
            owner.name
        );
        let help = format!(
            "replace the rule by writing `{} -> …;` inside `grammar!`",
            as_identifier(&owner.name)
        );
        self.report(span, message, &help);
    }

    fn extension_without_base(&mut self, definition: &Definition) {
        let message = format!("`=/` adds to `{}`, which has no rule", definition.name);
        let help =
            "add the file that defines it, or keep just these alternatives with `allow(undefined)`";
        self.report(definition.span, message, help);
    }

    fn report(&mut self, span: Span, message: String, help: &str) {
        let finding = self.context.unfinished(Lint::Undefined, span, message);
        self.findings.push(finding.with_help(help));
    }
}
