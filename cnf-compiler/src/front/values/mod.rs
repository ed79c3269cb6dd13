//! Typed rules and actions: what each action gets, and how the nodes of a tree supply it.
//!
//! `value` walks a tree whose nodes are the typed rules and whatever the actions name. Each node
//! puts its value on the stack of its type, from which the nearest typed node above takes it.

mod actions;
mod rules;
mod scope;
mod shape;
mod takes;
#[cfg(test)]
mod tests;
mod types;
mod wrappers;

pub use shape::Shape;
pub use takes::{Middle, Receiver, Take};

use self::actions::Wanted;
use self::scope::Scope;
use self::wrappers::Wrappers;
use crate::base::source::Span;
use crate::base::{Listed, diagnostic::Diagnostic};
use crate::front::syntax::Resolved;
use crate::front::syntax::values::{Code, Type};

cnf_runtime::id! {
    /// A place in [`Plan::types`].
    pub struct TypeId;
}

impl TypeId {
    /// A slice of the input.
    pub const TEXT: Self = Self(0);
}

/// All that the macro needs to emit `value`.
pub struct Plan {
    pub types: Vec<ValueType>,
    /// Ascending by rule and alternative.
    pub actions: Vec<Action>,
    /// Of the start rule, if it has one.
    pub result: Option<TypeId>,
    pub(crate) wrappers: Wrappers,
    /// For each definition, its type if it has one.
    type_of: Vec<Option<TypeId>>,
    /// For each definition, whether it has a type or some action names it.
    is_kept: Vec<bool>,
}

pub struct ValueType {
    /// Its first mention. `None` for the text, which the macro spells itself.
    pub written: Option<Type>,
    pub text: String,
}

/// How some alternatives of a typed rule get their value.
pub struct Action {
    pub rule: usize,
    /// The rule's name, as its signature spells it.
    pub name: String,
    /// The one alternative that it serves, or `None` for all.
    alternative: Option<usize>,
    /// What a missing conversion is blamed on.
    pub span: Span,
    pub ty: TypeId,
    /// The rule's own mention of that type.
    pub written: Type,
    pub body: Body,
    pub inputs: Vec<Input>,
    /// For each type that can occur beneath it.
    pub takes: Vec<Take>,
    wanted: Wanted,
}

#[derive(Clone, Copy)]
pub enum Body {
    Code(Code),
    /// Exactly one of the inputs is there, and becomes the value through `Into`.
    Forward,
    /// The text, through `FromStr` if need be.
    Text,
}

/// One name of an action, or under [`Body::Forward`] one type.
pub struct Input {
    pub name: String,
    pub span: Span,
    pub ty: TypeId,
    pub shape: Shape,
    /// Whether it is written only in an untyped rule further down, so that this action may not want it.
    pub is_inherited: bool,
    /// Whether it is the text of the whole alternative, and so needs no node and no stack.
    pub is_whole: bool,
}

/// What the generated code does at a node.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Work {
    /// Runs the action at this place in [`Plan::actions`].
    Action(usize),
    /// Pushes its text, as the value of this rule.
    Text(usize),
    /// Makes the top value of a type that of this rule, which is a wrapper.
    PassOn(TypeId, usize),
    /// The node only helped the parser, or is the root of a token of which only the inside is needed.
    Nothing,
}

/// Adds each mistake to `findings`. Beside an error, only the types of the result can be trusted.
///
/// Takes time linear in the untyped rules beneath an action, for each of its items and names.
pub fn plan(resolved: &Resolved, findings: &mut Vec<Diagnostic>) -> Plan {
    let (types, signatures) = types::assign(resolved, findings);
    let type_of: Vec<Option<TypeId>> = signatures
        .iter()
        .map(|typed| Some(typed.as_ref()?.ty))
        .listed();
    let mut plan = Plan {
        types,
        actions: Vec::new(),
        result: type_of[resolved.start],
        wrappers: Wrappers::default(),
        is_kept: type_of.iter().map(Option::is_some).listed(),
        type_of,
    };
    types::check_placement(resolved, &plan.type_of, findings);
    for (rule, typed) in signatures.iter().enumerate() {
        if let Some(typed) = typed {
            actions::add(resolved, &mut plan, rule, typed, findings);
        }
    }
    let mut wrapped = Vec::new();
    for action in &plan.actions {
        for place in Scope::new(resolved, &plan.type_of, action.alternatives(resolved)).places {
            let receiver = action.receiver(resolved, &plan.type_of, place);
            match (receiver, place.rule()) {
                (Some(_), Some(rule)) => plan.is_kept[rule] = true,
                (Some(_), None) => wrapped.push(place.span),
                (None, _) => {}
            }
        }
    }
    // Wrapping only ever tells more items apart, so the second round finds no clash.
    for _ in 0..2 {
        plan.wrappers = Wrappers::new(resolved, &wrapped);
        let count = wrapped.len();
        for index in 0..plan.actions.len() {
            plan.actions[index].takes =
                takes::find(resolved, &plan, &plan.actions[index], &mut wrapped);
        }
        if wrapped.len() == count {
            return plan;
        }
    }
    unreachable!("items with different labels have different wrappers")
}

impl Plan {
    /// The rule of the wrapper round the item at `span`. Wrappers come after the written rules.
    pub(crate) fn wrapper(&self, span: Span) -> Option<usize> {
        Some(self.type_of.len() + self.wrappers.of(span)?)
    }

    pub(crate) fn work(&self, rule: usize, alternative: usize) -> Work {
        let Some(ty) = self.type_of.get(rule) else {
            return match self.wrappers.inner_rules[rule - self.type_of.len()] {
                Some(inner) => Work::PassOn(self.type_of[inner].unwrap_or(TypeId::TEXT), rule),
                None => Work::Text(rule),
            };
        };
        let is_earlier = |action: &Action| {
            (action.rule, action.alternative.unwrap_or(alternative)) < (rule, alternative)
        };
        match ty {
            Some(_) => Work::Action(self.actions.partition_point(is_earlier)),
            None if self.is_kept[rule] => Work::Text(rule),
            None => Work::Nothing,
        }
    }
}
