//! Works out the inputs of a typed rule's actions, written or implied.

use super::scope::Scope;
use super::shape::{self, Counts, Shape};
use super::types::{self, Typed};
use super::{Action, Body, Input, Plan, Receiver, TypeId};
use crate::base::diagnostic::{Diagnostic, list};
use crate::base::source::Span;
use crate::base::{in_order, reach};
use crate::front::syntax::values::RuleName;
use crate::front::syntax::{Expr, ExprKind, Resolved};

/// A rule with actions has one for each alternative, and any other has one for all.
pub(super) fn add(
    resolved: &Resolved,
    plan: &mut Plan,
    rule: usize,
    typed: &Typed,
    findings: &mut Vec<Diagnostic>,
) {
    let Typed { ty, signature } = *typed;
    let all = &resolved.definitions[rule].alternatives[..];
    let code_of = |alternative: &Expr| resolved.values.action(alternative.span);
    let mut served: Vec<Option<usize>> = vec![None];
    match (all.iter().find_map(code_of), signature.action) {
        (Some(code), Some(_)) => {
            findings.push(types::second_action(&signature.name.text, code.span))
        }
        (Some(_), None) => served = (0..all.len()).map(Some).collect(),
        _ => {}
    }
    for alternative in served {
        let (alternatives, code, span) = match alternative {
            Some(index) => (&all[index..=index], code_of(&all[index]), all[index].span),
            None => (all, signature.action, signature.name.span),
        };
        let scope = Scope::new(resolved, &plan.type_of, alternatives);
        let mut finder = Finder {
            resolved,
            plan,
            name: &signature.name.text,
            alternatives,
            scope,
            inputs: Vec::new(),
            findings,
        };
        let (body, wanted) = match code {
            None => (finder.implied(span), Wanted::Values),
            Some(code) if signature.parameters.is_empty() => {
                finder.labels();
                (Body::Code(code), Wanted::Labels)
            }
            Some(code) => (
                Body::Code(code),
                Wanted::Rules(finder.parameters(&signature.parameters)),
            ),
        };
        let inputs = finder.inputs;
        let written = signature.ty.clone();
        plan.actions.push(Action {
            rule,
            name: signature.name.text.clone(),
            alternative,
            span,
            ty,
            written,
            body,
            inputs,
            takes: Vec::new(),
            wanted,
        });
    }
}

/// Which items an action takes.
pub(super) enum Wanted {
    Labels,
    /// One for each input.
    Rules(Vec<usize>),
    /// All typed ones.
    Values,
}

impl Action {
    pub(super) fn alternatives<'r>(&self, resolved: &'r Resolved) -> &'r [Expr] {
        let all = &resolved.definitions[self.rule].alternatives;
        self.alternative.map_or(all, |index| &all[index..=index])
    }

    /// The input that gets the nodes of an expression in its scope.
    pub(super) fn receiver(
        &self,
        resolved: &Resolved,
        type_of: &[Option<TypeId>],
        expr: &Expr,
    ) -> Receiver {
        match &self.wanted {
            Wanted::Labels => {
                let label = resolved.values.label(expr.span)?;
                self.inputs
                    .iter()
                    .position(|input| input.name == label.name && !input.is_whole)
            }
            Wanted::Rules(rules) => rules.iter().position(|&named| Some(named) == expr.rule()),
            Wanted::Values => {
                let ty = type_of[expr.rule()?]?;
                self.inputs.iter().position(|input| input.ty == ty)
            }
        }
    }
}

struct Finder<'f> {
    resolved: &'f Resolved,
    plan: &'f Plan,
    /// Of the typed rule.
    name: &'f str,
    alternatives: &'f [Expr],
    scope: Scope<'f>,
    inputs: Vec<Input>,
    findings: &'f mut Vec<Diagnostic>,
}

impl Finder<'_> {
    fn count(&self, is_counted: &dyn Fn(&Expr) -> bool) -> Counts {
        shape::count(self.resolved, &self.scope, self.alternatives, is_counted)
    }

    fn type_of(&self, expr: &Expr) -> Option<TypeId> {
        self.plan.type_of[expr.rule()?]
    }

    fn add(&mut self, name: &str, span: Span, ty: TypeId, shape: Shape, is_inherited: bool) {
        self.inputs.push(Input {
            name: name.to_owned(),
            span,
            ty,
            shape,
            is_inherited,
            is_whole: false,
        });
    }

    fn error(&mut self, span: Span, message: String, help: &str) {
        self.findings
            .push(Diagnostic::error(span, message).with_help(help));
    }

    fn labels(&mut self) {
        let values = &self.resolved.values;
        for index in 0..self.scope.places.len() {
            let place = self.scope.places[index];
            let Some(label) = values.label(place.span) else {
                continue;
            };
            let (name, ty) = (&label.name, self.type_of(place).unwrap_or(TypeId::TEXT));
            match self.inputs.iter().find(|input| input.name == *name) {
                Some(first) if first.ty != ty => {
                    let (here, there) =
                        (&self.plan.types[ty].text, &self.plan.types[first.ty].text);
                    let message =
                        format!("`{name}` labels a `{here}` here, but a `{there}` before");
                    self.error(
                        label.span,
                        message,
                        "use two labels, or give both items one type, spelt the same way",
                    );
                }
                Some(_) => {}
                None => {
                    let counts = self.count(&|expr| {
                        values
                            .label(expr.span)
                            .is_some_and(|other| other.name == *name)
                    });
                    self.add(
                        name,
                        label.span,
                        ty,
                        counts.shape(),
                        index >= self.scope.own,
                    );
                    let is_whole =
                        index == 0 && self.alternatives.len() == 1 && self.type_of(place).is_none();
                    self.inputs[0].is_whole |= is_whole && counts.shape() == Shape::One;
                }
            }
        }
    }

    /// Gives the rule of each input.
    fn parameters(&mut self, names: &[RuleName]) -> Vec<usize> {
        let mut rules = Vec::new();
        for name in names {
            let Some(rule) = types::find(self.resolved, name, "has no rule", self.findings) else {
                continue;
            };
            let counts = self.count(&|expr| expr.rule() == Some(rule));
            if rules.contains(&rule) {
                self.error(
                    name.span,
                    format!("`{}` is named twice", name.text),
                    "keep one",
                );
            } else if counts == Counts::ZERO {
                let message = format!("`{}` can never occur beneath `{}`", name.text, self.name);
                self.error(name.span, message, &self.why_absent(rule));
            } else {
                let ty = self.plan.type_of[rule].unwrap_or(TypeId::TEXT);
                self.add(&name.text, name.span, ty, counts.shape(), false);
                rules.push(rule);
            }
        }
        rules
    }

    fn why_absent(&self, rule: usize) -> String {
        let uses = self.resolved.uses();
        for place in &self.scope.places {
            let mut below = Vec::new();
            match place.kind {
                ExprKind::Rule(typed) if self.type_of(place).is_some() => below.push(typed as u32),
                ExprKind::Difference(..) | ExprKind::Not(_) => {
                    place.walk(&mut |expr| below.extend(expr.rule().map(|rule| rule as u32)));
                }
                _ => continue,
            }
            if reach(&uses, below)[rule] {
                return match place.rule() {
                    Some(typed) => format!("it lies inside `{}`, which has a type; name that rule instead", self.resolved.definitions[typed].name),
                    None => "it lies inside a `-` or a `!`, which matches one piece of text; name a rule around that".to_owned(),
                };
            }
        }
        // RFC 3986 has a rule `path`, but a `URI` uses `path-abempty` and its siblings.
        let name = |rule: usize| self.resolved.definitions[rule].name.replace('-', "_");
        let stem = format!("_{}_", name(rule));
        let beneath = self.scope.places.iter().filter_map(|place| place.rule());
        let mut kin = in_order(
            beneath
                .filter(|&other| format!("_{}_", name(other)).contains(&stem))
                .collect(),
        );
        kin.dedup();
        let kin: Vec<String> = kin.into_iter().map(name).collect();
        match &Vec::from_iter(kin.iter().map(String::as_str))[..] {
            [] => format!(
                "name a rule that `{}` uses, directly or through rules without a type",
                self.name
            ),
            kin => format!("did you mean {}?", list(kin, "or")),
        }
    }

    /// What to do without an action. `span` is blamed if that is unclear.
    fn implied(&mut self, span: Span) -> Body {
        let counts = self.count(&|expr| self.type_of(expr).is_some());
        if counts == Counts::ZERO {
            return Body::Text;
        }
        for index in 0..self.scope.places.len() {
            if let Some(ty) = self.type_of(self.scope.places[index])
                && self.inputs.iter().all(|input| input.ty != ty)
            {
                self.add("", span, ty, Shape::Optional, false);
            }
        }
        let (fault, help) = match counts.shape() {
            Shape::One if self.inputs.is_empty() => return Body::Text,
            Shape::One => {
                if let [only] = &mut self.inputs[..] {
                    only.shape = Shape::One;
                }
                return Body::Forward;
            }
            Shape::Optional => (
                "sometimes has no typed value",
                "add `=> { … }`, which says what the value is then",
            ),
            Shape::Many => (
                "can have several typed values",
                "add `=> { … }`, which says how they combine",
            ),
        };
        self.error(
            span,
            format!("`{}` has no action here, and {fault} beneath it", self.name),
            help,
        );
        Body::Forward
    }
}
