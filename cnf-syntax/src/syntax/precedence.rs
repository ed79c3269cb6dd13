//! Levels of precedence among a rule's alternatives.

/// The levels of one rule. A rule without any keeps all of its trees.
#[derive(Clone, Debug, Default)]
pub struct Precedence {
    /// Tightest first. The first begins at alternative 0, and each lasts until the next.
    pub levels: Vec<Level>,
}

/// Alternatives that bind equally tightly. Those that are no operators may stand in any level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Level {
    /// The index of its first alternative.
    pub first: usize,
    pub associativity: Associativity,
}

/// How two operators of one level group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    /// They cannot share an operand.
    None,
}

impl Precedence {
    /// Begins a looser level at the alternative `first`, which comes after those of earlier calls.
    ///
    /// If this is the first call, any alternatives before it are a level that groups to the left.
    pub fn begin_level(&mut self, first: usize, associativity: Associativity) {
        if self.levels.is_empty() && first > 0 {
            self.begin_level(0, Associativity::Left);
        }
        self.levels.push(Level {
            first,
            associativity,
        });
    }

    /// Two rules of one name read as if `|` joined them, or `>` before `#[right]` or `#[nonassoc]`.
    pub(super) fn absorb(&mut self, other: Self, first_alternative: usize) {
        for level in other.levels {
            if level.first > 0 || level.associativity != Associativity::Left {
                self.begin_level(first_alternative + level.first, level.associativity);
            } else if self.levels.is_empty() {
                self.begin_level(0, Associativity::Left);
            }
        }
    }
}
