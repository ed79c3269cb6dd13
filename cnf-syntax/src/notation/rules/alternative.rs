//! Parses what stands between a rule's own alternatives: their actions, `|`, and levels of precedence.

use super::parser::Parser;
use crate::base::diagnostic::{Diagnostic, fault};
use crate::notation::cursor::Step;
use crate::syntax::Rule;
use crate::syntax::precedence::Associativity;

impl Parser<'_> {
    /// Fills `rule` as it goes, so that the alternatives before an error are still checked.
    pub fn right_side(&mut self, rule: &mut Rule) -> Step {
        let mut begins_level = true;
        loop {
            let first = rule.alternatives.len();
            let written = self.associativity(begins_level);
            if begins_level && (first > 0 || written.is_some()) {
                let associativity = written.unwrap_or(Associativity::Left);
                rule.attributes.precedence.begin_level(first, associativity);
            }
            let (alternative, _) = self.sequence()?;
            let span = alternative.span;
            rule.alternatives.push(alternative);
            if let Some(code) = self.action()? {
                self.document.values.actions.push((span, code));
                if !self.sees_end_of_sequence() || self.sees("=>") {
                    let message = "an action ends its alternative";
                    return Err(fault(code.span, message, "write `|`, `>` or `;` after it"));
                }
            }
            begins_level = self.eat(">");
            if !begins_level && !self.eat("|") {
                return Ok(());
            }
        }
    }

    fn associativity(&mut self, begins_level: bool) -> Option<Associativity> {
        let associativity = self.associativity_at(self.at)?;
        self.at += 4;
        if !begins_level {
            let error = self.misplaced_associativity(self.at - 4);
            self.report(error);
        }
        Some(associativity)
    }

    pub fn associativity_at(&self, index: usize) -> Option<Associativity> {
        if !self.sees_at(index, "#[") || !self.sees_at(index + 3, "]") {
            return None;
        }
        match self.word_at(index + 2)? {
            "left" => Some(Associativity::Left),
            "right" => Some(Associativity::Right),
            "nonassoc" => Some(Associativity::None),
            _ => None,
        }
    }

    pub fn misplaced_associativity(&self, index: usize) -> Diagnostic {
        let span = self.tokens[index].span.to(self.tokens[index + 3].span);
        let message = "this applies to a whole level of precedence";
        let help = "write it first in the level, right after `->` or `>`";
        fault(span, message, help)
    }

    /// The error for a `>` or an action at which a group stopped.
    pub fn not_in_group(&mut self) -> Option<Diagnostic> {
        let start = self.at;
        let (message, help) = if self.eat(">") {
            (
                "levels of precedence cannot stand in a group",
                "write `>` between the rule's own alternatives; to match the character, quote it: `'>'`",
            )
        } else if self.eat("=>") {
            (
                "an action cannot stand in a group",
                "make the group a typed rule of its own, or label its items for the action of the whole alternative",
            )
        } else {
            return None;
        };
        Some(fault(self.span_from(start), message, help))
    }
}
