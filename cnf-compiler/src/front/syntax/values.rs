//! Types, labels and actions.

use crate::base::source::Span;

#[derive(Clone, Debug, Default)]
pub struct Values {}

impl Values {
    /// Adds those of a further document.
    pub(crate) fn absorb(&mut self, _other: Self) {}

    /// Binds the names of rules, with `find` giving the definition that a name at a place means.
    pub(crate) fn bind(&mut self, _find: &mut dyn FnMut(&str, Span) -> Option<usize>) {}
}
