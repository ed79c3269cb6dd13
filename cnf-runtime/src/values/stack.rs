//! Values that wait for the action above them.

use alloc::vec::Vec;

use super::Reduction;

/// The node that made a value.
#[derive(Clone, Copy)]
struct Maker {
    /// Its place in the tree.
    index: u32,
    rule: u32,
}

/// The values of one type. Dropping the stack drops them.
///
/// An action takes all that the nodes beneath it left here, so those are always on top. Where a
/// function has a parameter `first`, it leaves so many of them, from the left, on the stack.
pub struct Stack<T> {
    values: Vec<T>,
    makers: Vec<Maker>,
}

impl<T> Stack<T> {
    /// A stack without values.
    pub const EMPTY: Self = Self {
        values: Vec::new(),
        makers: Vec::new(),
    };

    /// Adds the value of `node`, which is a node of `rule`.
    #[inline(always)]
    pub fn push(&mut self, node: Reduction, rule: u32, value: T) {
        self.values.push(value);
        self.makers.push(Maker {
            index: node.index,
            rule,
        });
    }

    /// Makes the top value that of `node`, without moving it.
    #[inline]
    pub fn pass_on(&mut self, node: Reduction, rule: u32) {
        let top = self.makers.len() - 1;
        self.makers[top] = Maker {
            index: node.index,
            rule,
        };
    }

    /// The top value, which the grammar says is there.
    #[inline(always)]
    pub fn one(&mut self) -> T {
        self.makers.pop();
        // Unlike `pop`, this does not copy the value through an `Option`.
        self.values.swap_remove(self.makers.len())
    }

    /// The value from beneath `node`, if there is one.
    #[inline]
    pub fn optional(&mut self, node: Reduction, first: usize) -> Option<T> {
        (bottom(&self.makers, node) + first < self.makers.len()).then(|| self.one())
    }

    /// The values from beneath `node`, in order.
    #[inline]
    pub fn many(&mut self, node: Reduction, first: usize) -> Vec<T> {
        self.makers.truncate(bottom(&self.makers, node) + first);
        self.values.split_off(self.makers.len())
    }

    /// Drops the same.
    #[inline]
    pub fn discard(&mut self, node: Reduction, first: usize) {
        self.makers.truncate(bottom(&self.makers, node) + first);
        self.values.truncate(self.makers.len());
    }

    /// The same, each after the rule of its node.
    #[inline]
    pub fn by_rule(&mut self, node: Reduction, first: usize) -> impl Iterator<Item = (u32, T)> {
        let start = bottom(&self.makers, node) + first;
        let rules = self.makers.drain(start..).map(|maker| maker.rule);
        rules.zip(self.values.drain(start..))
    }
}

/// Where the values from beneath `node` begin. Takes time linear in their number.
#[inline]
fn bottom(makers: &[Maker], node: Reduction) -> usize {
    let first = node.index - node.entry.descendants;
    makers
        .iter()
        .rposition(|maker| maker.index < first)
        .map_or(0, |below| below + 1)
}
