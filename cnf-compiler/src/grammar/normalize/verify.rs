//! The definition of Chomsky Normal Form, sharing nothing with the passes that it checks.

use crate::grammar::Grammar;
use crate::grammar::Symbol::{Nonterminal, Terminal};

impl Grammar {
    /// Whether every rule is `A -> B C` or `A -> a`, but for an ε rule of a start symbol that is
    /// on no right side. Takes linear time.
    pub fn is_cnf(&self) -> bool {
        let (mut has_empty, mut uses_start) = (false, false);
        for (head, bodies) in self.rules.iter().enumerate() {
            for body in bodies {
                match body[..] {
                    [] if head as u32 == self.start => has_empty = true,
                    [Terminal(_)] => {}
                    [Nonterminal(b), Nonterminal(c)] => {
                        uses_start |= b == self.start || c == self.start
                    }
                    _ => return false,
                }
            }
        }
        !(has_empty && uses_start)
    }
}
