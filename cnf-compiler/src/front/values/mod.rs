//! Typed rules and actions: what each action gets, and how the nodes of a tree supply it.
//!
//! `value` walks a tree whose nodes are the typed rules and whatever the actions name. Each node
//! puts its value on a stack, from which the action of the nearest typed node above takes it. Each
//! type has as many stacks as one action has names of that type.

mod actions;
mod routes;
mod rules;
mod scope;
mod shape;
#[cfg(test)]
mod tests;
mod types;
mod wrappers;

pub use shape::Shape;

use self::wrappers::Wrappers;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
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
    pub actions: Vec<Action>,
    /// Of the start rule, if it has one.
    pub result: Option<TypeId>,
    pub(crate) wrappers: Wrappers,
    /// For each definition, its type if it has one.
    pub(crate) type_of: Vec<Option<TypeId>>,
}

pub struct ValueType {
    /// Its first mention. `None` for the text, which the macro spells itself.
    pub span: Option<Span>,
    pub text: String,
    /// How many stacks it needs.
    pub stacks: usize,
}

/// How some alternatives of a typed rule get their value.
pub struct Action {
    pub(crate) rule: usize,
    /// The rule's name, as its signature spells it.
    pub name: String,
    /// The one alternative that it serves, or `None` for all.
    pub(crate) alternative: Option<usize>,
    /// What a missing conversion is blamed on.
    pub span: Span,
    pub ty: TypeId,
    /// The rule's own mention of that type.
    pub written: Type,
    pub body: Body,
    pub inputs: Vec<Input>,
    pub(crate) routes: routes::Routes,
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
    /// Which of the type's stacks holds it.
    pub stack: usize,
    pub shape: Shape,
    /// Whether it is written only in an untyped rule further down, so that this action may not want it.
    pub is_inherited: bool,
}

/// Adds each mistake to `findings`. Beside an error, only the types of the result can be trusted.
///
/// Takes time linear in the untyped rules beneath an action, for each of its items and names.
pub fn plan(resolved: &Resolved, findings: &mut Vec<Diagnostic>) -> Plan {
    let (types, signatures) = types::assign(resolved, findings);
    let type_of: Vec<Option<TypeId>> = signatures
        .iter()
        .map(|typed| Some(typed.as_ref()?.ty))
        .collect();
    let mut plan = Plan {
        types,
        actions: Vec::new(),
        result: type_of[resolved.start],
        wrappers: Wrappers::default(),
        type_of,
    };
    types::check_placement(resolved, &plan.type_of, findings);
    for (rule, typed) in signatures.iter().enumerate() {
        if let Some(typed) = typed {
            actions::add(resolved, &mut plan, rule, typed, findings);
        }
    }
    plan.wrappers = Wrappers::new(resolved, &plan.actions);
    plan
}
