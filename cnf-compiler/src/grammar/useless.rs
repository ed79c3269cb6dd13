//! Drops the rules that take part in no sentence.

use super::{Grammar, Symbol};
use crate::base::TerminalSet;

impl Symbol {
    /// Whether it derives some sentence, given the marks of the nonterminals that do.
    pub(crate) fn is_productive(self, terminals: &[TerminalSet], productive: &[bool]) -> bool {
        match self {
            Self::Terminal(id) => !terminals[id as usize].is_empty(),
            Self::Nonterminal(id) => productive[id as usize],
        }
    }
}

impl Grammar {
    /// Afterwards, every rule derives some sentence.
    pub(crate) fn remove_unproductive(&mut self) {
        let productive = self.productive_marks();
        for bodies in &mut self.rules {
            bodies.retain(|body| {
                body.iter()
                    .all(|symbol| symbol.is_productive(&self.terminals, &productive))
            });
        }
    }

    /// Afterwards, the start symbol leads to every rule.
    pub(crate) fn remove_unreachable(&mut self) {
        let reachable = self.reachable_marks();
        for (bodies, is_reachable) in self.rules.iter_mut().zip(reachable) {
            if !is_reachable {
                bodies.clear();
            }
        }
    }

    pub(crate) fn remove_useless(&mut self) {
        self.remove_unproductive();
        self.remove_unreachable();
    }
}
