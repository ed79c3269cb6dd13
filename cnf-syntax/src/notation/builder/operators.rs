//! The prefix, postfix and infix operators, which claim the items beside them.

use super::{Builder, Group, Infix};
use crate::base::diagnostic::{Diagnostic, fault};
use crate::base::limits::NESTED_LISTS;
use crate::base::source::Span;
use crate::notation::cursor::Step;
use crate::notation::node::{Count, lazy_repetition};

impl Builder {
    /// `?`, `*` or `+` after an item.
    pub fn postfix(&mut self, operator: char, span: Span) -> Step {
        let count = self.group.last.as_ref().and(Count::of_sign(operator));
        let count = count.ok_or_else(|| follows_no_item(operator, span))?;
        if operator == '?' && self.postfix_end == Some(span.start) {
            self.document.diagnostics.push(lazy_repetition(span));
        }
        self.postfix_end = Some(span.end);
        self.repeat(count, span)
    }

    /// A count after an item.
    pub fn repeat(&mut self, count: Count, span: Span) -> Step {
        count.check(self.rule_name(), span)?;
        let Some(item) = self.group.last.take() else {
            return Err(Diagnostic::error(span, "this count follows no item"));
        };
        let whole = item.expr.span.to(span);
        self.group.last = Some(self.within_limit(item.repeat(count, whole))?);
        Ok(())
    }

    /// A count before an item.
    pub fn prefix(&mut self, count: Count, span: Span) -> Step {
        self.require_rule(span)?;
        if self.group.prefix.is_some() {
            let message = "two repetition counts stand in a row";
            return Err(Diagnostic::error(span, message));
        }
        let rule = self.rule_name();
        if let Err(error) = count.check(rule, span) {
            // Its help is for a count after an item.
            return Err(Diagnostic::error(span, error.message));
        }
        let is_list = |group: &&Group| group.prefix.is_some_and(|(count, _)| count.is_list);
        if count.is_list && self.outer.iter().filter(is_list).count() >= NESTED_LISTS {
            let message =
                format!("`#` lists in `{rule}` nest past the limit of {NESTED_LISTS} levels");
            return Err(Diagnostic::error(span, message));
        }
        self.group.prefix = Some((count, span));
        Ok(())
    }

    pub fn minus(&mut self, span: Span) -> Step {
        let kept = self.take_last()?;
        let kept = kept.ok_or_else(|| follows_no_item('-', span))?;
        self.group.left = Some((kept, Infix::Except, span));
        Ok(())
    }

    /// Makes a list of the latest item, with the next item as its separator.
    pub fn separate(&mut self, count: Count, span: Span) -> Step {
        /// A list holds its item twice and is three levels deep, so this bounds the doubling.
        const DEEPEST_ITEM: usize = 3 * NESTED_LISTS;

        let Some(item) = self.take_last()?.filter(|it| it.depth <= DEEPEST_ITEM) else {
            let message = "this list needs a simple item before it";
            return Err(fault(span, message, "move the item to a rule of its own"));
        };
        self.group.left = Some((item, Infix::Separate(count), span));
        Ok(())
    }
}

fn follows_no_item(operator: char, span: Span) -> Diagnostic {
    let message = format!("`{operator}` follows no item");
    let help = format!("if it is a terminal, write `\"{operator}\"`");
    fault(span, &message, &help)
}
