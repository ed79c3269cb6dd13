//! Repetition, in O(log n) rules that give each number of items exactly one derivation.

use super::Role;
use super::builder::{Builder, ITSELF};
use crate::grammar::{Body, Symbol};

/// Counts up to this are written out, which reads better than doubling and is no larger.
const WRITTEN_OUT: u32 = 4;

impl Builder {
    pub(super) fn repeat(&mut self, item: Symbol, min: u32, max: Option<u32>, body: &mut Body) {
        match max {
            None if min == 0 => body.push(self.star(item)),
            None => {
                self.exactly(item, min - 1, body);
                body.push(self.helper(Role::Helper, vec![vec![ITSELF, item], vec![item]]));
            }
            Some(max) => {
                self.exactly(item, min, body);
                body.extend(self.up_to(item, max - min));
            }
        }
    }

    /// Left recursion, which every engine reads in constant space.
    pub(super) fn star(&mut self, item: Symbol) -> Symbol {
        self.helper(Role::Helper, vec![vec![ITSELF, item], vec![]])
    }

    fn exactly(&mut self, mut item: Symbol, mut count: u32, body: &mut Body) {
        while count > WRITTEN_OUT {
            if count % 2 == 1 {
                body.push(item);
            }
            item = self.sequence(vec![item, item]);
            count /= 2;
        }
        body.extend(std::iter::repeat_n(item, count as usize));
    }

    /// Recurses O(log count) deep.
    fn up_to(&mut self, item: Symbol, count: u32) -> Option<Symbol> {
        if count == 0 {
            None
        } else if count <= WRITTEN_OUT || count.is_multiple_of(2) {
            let some = std::iter::once(item)
                .chain(self.up_to(item, count - 1))
                .collect();
            Some(self.helper(Role::Helper, vec![some, vec![]]))
        } else {
            let pair = self.sequence(vec![item, item]);
            let parts = vec![self.up_to(pair, count / 2)?, self.up_to(item, 1)?];
            Some(self.sequence(parts))
        }
    }
}
