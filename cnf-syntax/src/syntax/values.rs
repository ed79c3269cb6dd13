//! Types, labels and actions. They stand beside the rules, so that other stages need not know of them.

use crate::base::source::Span;
use crate::base::{Listed, sorted};

#[derive(Clone, Debug, Default)]
pub struct Values {
    pub signatures: Vec<Signature>,
    /// Ordered by the place of their items, once bound.
    pub labels: Vec<Label>,
    /// Each with the span of the alternative that it ends. Ordered by those, once bound.
    pub actions: Vec<(Span, Code)>,
}

/// `Name: Type` at the head of a rule, or all of `name(a, b): Type => { … };`.
#[derive(Clone, Debug)]
pub struct Signature {
    pub name: RuleName,
    pub ty: Type,
    pub parameters: Vec<RuleName>,
    /// For all of the rule's alternatives.
    pub action: Option<Code>,
}

#[derive(Clone, Debug)]
pub struct RuleName {
    pub text: String,
    pub span: Span,
    /// Its definition, once bound, if it has one.
    pub rule: Option<usize>,
}

/// A Rust type. Only the macro reads its tokens.
#[derive(Clone, Debug)]
pub struct Type {
    pub span: Span,
    /// With uniform spacing. Types that are spelt alike count as one.
    pub text: String,
}

/// `name:Item`.
#[derive(Clone, Debug)]
pub struct Label {
    pub name: String,
    pub span: Span,
    /// The span of the expression that it labels. No other expression has the same.
    pub item: Span,
}

/// The block of an action.
#[derive(Clone, Copy, Debug)]
pub struct Code {
    pub span: Span,
    /// Whether it follows `=>?`.
    pub is_fallible: bool,
}

impl Values {
    /// Adds those of a further document.
    pub fn absorb(&mut self, other: Self) {
        self.signatures.extend(other.signatures);
        self.labels.extend(other.labels);
        self.actions.extend(other.actions);
    }

    /// Binds the names of rules, with `find` giving the definition that a name at a place means.
    pub fn bind(&mut self, find: &mut dyn FnMut(&str, Span) -> Option<usize>) {
        for signature in &mut self.signatures {
            signature.name.rule = find(&signature.name.text, signature.name.span);
            for name in &mut signature.parameters {
                name.rule = find(&name.text, name.span);
            }
        }
        let Self {
            labels, actions, ..
        } = self;
        let order = sorted(labels.len(), &|a, b| labels[a].item.cmp(&labels[b].item));
        *labels = order.iter().map(|&index| labels[index].clone()).listed();
        let order = sorted(actions.len(), &|a, b| actions[a].0.cmp(&actions[b].0));
        *actions = order.iter().map(|&index| actions[index]).listed();
    }

    /// The label of the expression at `item`.
    pub fn label(&self, item: Span) -> Option<&Label> {
        let found = self.labels.binary_search_by(|label| label.item.cmp(&item));
        Some(&self.labels[found.ok()?])
    }

    /// The action of the alternative at `alternative`.
    pub fn action(&self, alternative: Span) -> Option<Code> {
        let found = self
            .actions
            .binary_search_by(|action| action.0.cmp(&alternative));
        Some(self.actions[found.ok()?].1)
    }
}
