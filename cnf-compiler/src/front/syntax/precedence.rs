//! Levels of precedence among a rule's alternatives.

#[derive(Clone, Debug, Default)]
pub struct Precedence {}

impl Precedence {
    pub(super) fn absorb(&mut self, _other: Self, _first_alternative: usize) {}
}
