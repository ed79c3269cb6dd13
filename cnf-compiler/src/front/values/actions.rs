//! Works out the inputs of a typed rule's actions, written or implied.

use super::scope::Scope;
use super::shape::{Counts, Shape, count};
use super::types::{self, Typed};
use super::{Action, Body, Input, Plan, Receiver, TypeId};
use crate::base::diagnostic::{Diagnostic, list};
use crate::base::source::Span;
use crate::base::{Listed, PushAll, in_order, reach, reversed};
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
        (Some(_), None) => served = (0..all.len()).map(Some).listed(),
        _ => {}
    }
    for alternative in served {
        let (code, span) = match alternative {
            Some(index) => (code_of(&all[index]), all[index].span),
            None => (signature.action, signature.name.span),
        };
        let mut action = Action {
            rule,
            name: signature.name.text.clone(),
            alternative,
            span,
            ty,
            written: signature.ty.clone(),
            body: code.map_or(Body::Forward, Body::Code),
            inputs: Vec::new(),
            takes: Vec::new(),
            wanted: Wanted::Values,
        };
        let scope = Scope::new(resolved, &plan.type_of, action.alternatives(resolved));
        let finder = Finder { plan, scope };
        match code {
            None => findings.push_all(finder.implied(&mut action)),
            Some(_) if signature.parameters.is_empty() => finder.labels(&mut action, findings),
            Some(_) => finder.parameters(&signature.parameters, &mut action, findings),
        }
        plan.actions.push(action);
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
                let is_named = |input: &Input| input.name == label.name && !input.is_whole;
                self.inputs.iter().position(is_named)
            }
            Wanted::Rules(rules) => rules.iter().position(|&named| Some(named) == expr.rule()),
            Wanted::Values => {
                let ty = type_of[expr.rule()?]?;
                self.inputs.iter().position(|input| input.ty == ty)
            }
        }
    }

    fn add_input(&mut self, name: &str, span: Span, ty: TypeId, shape: Shape) -> &mut Input {
        self.inputs.push(Input {
            name: name.to_owned(),
            span,
            ty,
            shape,
            is_inherited: false,
            is_whole: false,
        });
        self.inputs.last_mut().expect("one was just added")
    }
}

/// Fills in an action's inputs, in one of the three ways that [`Wanted`] names.
struct Finder<'f> {
    plan: &'f Plan,
    scope: Scope<'f>,
}

impl Finder<'_> {
    fn type_of(&self, expr: &Expr) -> Option<TypeId> {
        self.plan.type_of[expr.rule()?]
    }

    fn labels(&self, action: &mut Action, findings: &mut Vec<Diagnostic>) {
        action.wanted = Wanted::Labels;
        let label_of = |expr: &Expr| self.scope.resolved.values.label(expr.span);
        for (index, &place) in self.scope.places.iter().enumerate() {
            let Some(label) = label_of(place) else {
                continue;
            };
            let (name, ty) = (&label.name, self.type_of(place).unwrap_or(TypeId::TEXT));
            match action.inputs.iter().find(|input| input.name == *name) {
                Some(first) if first.ty != ty => {
                    let [here, there] = [ty, first.ty].map(|ty| &self.plan.types[ty].text);
                    let message =
                        format!("`{name}` labels a `{here}` here, but a `{there}` before");
                    let help = "use two labels, or give both items one type, spelt the same way";
                    findings.push(Diagnostic::error(label.span, message).with_help(help));
                }
                Some(_) => {}
                None => {
                    let is_named = |expr: &Expr| label_of(expr).is_some_and(|it| it.name == *name);
                    let shape = count(&self.scope, &is_named).shape();
                    let is_root = index == 0 && self.scope.roots.len() == 1;
                    let input = action.add_input(name, label.span, ty, shape);
                    input.is_inherited = index >= self.scope.own;
                    input.is_whole =
                        is_root && shape == Shape::One && self.type_of(place).is_none();
                }
            }
        }
    }

    fn parameters(&self, names: &[RuleName], action: &mut Action, findings: &mut Vec<Diagnostic>) {
        let mut rules = Vec::new();
        for name in names {
            let Some(rule) = types::find(self.scope.resolved, name, "has no rule", findings) else {
                continue;
            };
            let error =
                |fault: &str| Diagnostic::error(name.span, format!("`{}` {fault}", name.text));
            let counts = count(&self.scope, &|expr| expr.rule() == Some(rule));
            if rules.contains(&rule) {
                findings.push(error("is named twice").with_help("keep one"));
            } else if counts == Counts::ZERO {
                let error = error(&format!("can never occur beneath `{}`", action.name));
                findings.push(error.with_help(self.why_absent(rule, &action.name)));
            } else {
                let ty = self.plan.type_of[rule].unwrap_or(TypeId::TEXT);
                action.add_input(&name.text, name.span, ty, counts.shape());
                rules.push(rule);
            }
        }
        action.wanted = Wanted::Rules(rules);
    }

    fn why_absent(&self, rule: usize, owner: &str) -> String {
        let resolved = self.scope.resolved;
        let leads_there = reach(&reversed(&resolved.uses()), [rule as u32]);
        for place in &self.scope.places {
            let mut is_inside = false;
            if self.type_of(place).is_some()
                || matches!(place.kind, ExprKind::Difference(..) | ExprKind::Not(_))
            {
                place.walk(&mut |expr| is_inside |= expr.rule().is_some_and(|it| leads_there[it]));
            }
            if is_inside {
                return match place.rule() {
                    Some(typed) => format!("it lies inside `{}`, which has a type; name that rule instead", resolved.definitions[typed].name),
                    None => "it lies inside a `-` or a `!`, which matches one piece of text; name a rule around that".to_owned(),
                };
            }
        }
        // RFC 3986 has a rule `path`, but a `URI` uses `path-abempty` and its siblings.
        let name = |rule: usize| resolved.definitions[rule].name.replace('-', "_");
        let stem = format!("_{}_", name(rule));
        let beneath = self.scope.places.iter().filter_map(|place| place.rule());
        let mut kin = in_order(beneath.listed());
        kin.dedup();
        let mut kin: Vec<String> = kin.into_iter().map(name).listed();
        kin.retain(|other| format!("_{other}_").contains(&stem));
        match &kin.iter().map(String::as_str).listed()[..] {
            [] => {
                format!("name a rule that `{owner}` uses, directly or through rules without a type")
            }
            kin => format!("did you mean {}?", list(kin, "or")),
        }
    }

    /// What to do without an action. Gives an error if that is unclear.
    fn implied(&self, action: &mut Action) -> Option<Diagnostic> {
        let counts = count(&self.scope, &|expr| self.type_of(expr).is_some());
        for ty in self.scope.places.iter().filter_map(|it| self.type_of(it)) {
            if counts != Counts::ZERO && action.inputs.iter().all(|input| input.ty != ty) {
                action.add_input("", action.span, ty, Shape::Optional);
            }
        }
        match &mut action.inputs[..] {
            [] => action.body = Body::Text,
            [only] if counts.shape() == Shape::One => only.shape = Shape::One,
            _ => {}
        }
        let (fault, duty) = match counts.shape() {
            _ if counts == Counts::ZERO => return None,
            Shape::One => return None,
            Shape::Optional => ("sometimes has no typed value", "what the value is then"),
            Shape::Many => ("can have several typed values", "how they combine"),
        };
        let name = &action.name;
        let message = format!("`{name}` has no action here, and {fault} beneath it");
        let help = format!("add `=> {{ … }}`, which says {duty}");
        Some(Diagnostic::error(action.span, message).with_help(help))
    }
}
