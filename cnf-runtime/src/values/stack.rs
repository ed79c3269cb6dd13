//! Values that wait for the action above them.

use alloc::vec::Vec;

use super::Step;
use super::routing::Target;

/// Each value lies beside the place of the node that made it. Dropping the stack drops them.
///
/// An action takes all that the nodes beneath it left here, so those are always on top.
pub struct Stack<T>(Vec<(u32, T)>);

impl<T> Stack<T> {
    /// A stack without values.
    pub const EMPTY: Self = Self(Vec::new());

    /// Puts the value of `step` on the stack that it belongs on, or drops it if no action names it.
    #[inline]
    pub fn put(stacks: &mut [Self], step: Step, value: T) {
        if let Some(stack) = stacks.get_mut(usize::from(Target::unpack(step.entry.label).stack)) {
            stack.0.push((step.index, value));
        }
    }

    /// The value of a name that occurs exactly once.
    #[inline]
    pub fn one(&mut self) -> T {
        self.0
            .pop()
            .expect("the grammar makes this name occur once")
            .1
    }

    /// The value from beneath `step`, if there is one.
    #[inline]
    pub fn optional(&mut self, step: Step) -> Option<T> {
        let first = step.index - step.entry.descendants;
        Some(self.0.pop_if(|value| value.0 >= first)?.1)
    }

    /// The values from beneath `step`, in order.
    #[inline]
    pub fn many(&mut self, step: Step) -> Vec<T> {
        let first = step.index - step.entry.descendants;
        let others = self
            .0
            .iter()
            .rposition(|value| value.0 < first)
            .map_or(0, |last| last + 1);
        self.0.drain(others..).map(|value| value.1).collect()
    }
}
