//! Gives rules their types, and finds types, labels and actions that stand where they cannot work.

use super::{TypeId, ValueType};
use crate::base::diagnostic::{Diagnostic, Lint};
use crate::base::source::Span;
use crate::base::suggest::Suggester;
use crate::base::{Listed, PushAll, reach};
use crate::front::syntax::values::{RuleName, Signature};
use crate::front::syntax::{ExprKind, Resolved};

pub(super) struct Typed<'r> {
    pub ty: TypeId,
    /// The one with an action, if there is such a one.
    pub signature: &'r Signature,
}

/// Gives the distinct types, and each definition's.
pub(super) fn assign<'r>(
    resolved: &'r Resolved,
    findings: &mut Vec<Diagnostic>,
) -> (Vec<ValueType>, Vec<Option<Typed<'r>>>) {
    let slice = if resolved.bytes { "[u8]" } else { "str" };
    let mut types = vec![ValueType {
        written: None,
        text: format!("&'input {slice}"),
    }];
    let mut rules: Vec<Option<Typed>> = resolved.definitions.iter().map(|_| None).listed();
    for signature in &resolved.values.signatures {
        let (name, written) = (&signature.name, &signature.ty);
        let Some(rule) = find(resolved, name, "has a type, but no rule", findings) else {
            continue;
        };
        let same = types.iter().position(|ty| ty.text == written.text);
        let (name, ty) = (&name.text, TypeId::new(same.unwrap_or(types.len())));
        if same.is_none() {
            let (text, written) = (written.text.clone(), Some(written.clone()));
            types.push(ValueType { written, text });
        }
        match &rules[rule] {
            Some(first) if first.ty != ty => {
                let message = format!("`{name}` already has the type `{}`", types[first.ty].text);
                let help = "a rule has one type; spell it the same way, or give it only once";
                findings.push(Diagnostic::error(written.span, message).with_help(help));
            }
            Some(first) if first.signature.action.is_some() => {
                findings.push_all(signature.action.map(|code| second_action(name, code.span)));
            }
            _ => rules[rule] = Some(Typed { ty, signature }),
        }
    }
    (types, rules)
}

pub(super) fn second_action(name: &str, span: Span) -> Diagnostic {
    let message = format!("`{name}` already has an action for all of its alternatives");
    Diagnostic::error(span, message).with_help("keep one")
}

/// The rule of a name. `fault` follows the name in the error if there is none.
pub(super) fn find(
    resolved: &Resolved,
    name: &RuleName,
    fault: &str,
    findings: &mut Vec<Diagnostic>,
) -> Option<usize> {
    if name.rule.is_some() {
        return name.rule;
    }
    let text = &name.text;
    let names = resolved.definitions.iter().map(|rule| &*rule.name).listed();
    // A use of the name has a stand-in, and an error already.
    if !names.contains(&&**text) {
        let help = match Suggester::new(names).similar(text) {
            Some(similar) => format!("did you mean `{}`?", similar.replace('-', "_")),
            None => format!("name a rule of the grammar, or write one, as in `{text} -> …;`"),
        };
        findings.push(Diagnostic::error(name.span, format!("`{text}` {fault}")).with_help(help));
    }
    None
}

pub(super) fn check_placement(
    resolved: &Resolved,
    type_of: &[Option<TypeId>],
    findings: &mut Vec<Diagnostic>,
) {
    let values = &resolved.values;
    let typed = (0..type_of.len() as u32).filter(|&rule| type_of[rule as usize].is_some());
    let is_seen = reach(&resolved.uses(), typed);
    // A misspelt signature is why a rule would lack its type.
    let is_whole = values.signatures.iter().all(|it| it.name.rule.is_some());
    for (rule, definition) in resolved.definitions.iter().enumerate() {
        let (name, alternatives) = (&definition.name, &definition.alternatives);
        let action = alternatives.iter().find_map(|it| values.action(it.span));
        if action.is_some() && type_of[rule].is_none() && is_whole {
            let message = format!("`{name}` has an action, but no type");
            let help = format!("write `{name}: Type -> …`");
            findings.push(Diagnostic::error(definition.span, message).with_help(help));
        }
        definition.walk(&mut |expr| {
            if let Some(label) = values.label(expr.span).filter(|_| !is_seen[rule] && action.is_none() && is_whole) {
                let message = format!("`{}:` is a label, but no typed rule leads to it", label.name);
                let help = format!("give `{name}` a type and an action; to match a colon, quote it: `':'`");
                findings.push(Diagnostic::warning(Lint::Operator, label.span, message).with_help(help));
            }
            if matches!(expr.kind, ExprKind::Difference(..) | ExprKind::Not(_)) {
                for operand in expr.operands() {
                    operand.walk(&mut |inner| {
                        if let Some(label) = values.label(inner.span) {
                            let message = "what `-` or `!` matches is one piece of text, with no parts to label";
                            let help = format!("label all of it, as in `{}:(X - Y)`", label.name);
                            findings.push(Diagnostic::error(label.span, message).with_help(help));
                        }
                    });
                }
            }
        });
    }
}
