//! The prefix, postfix and infix operators, which claim the items beside them.

use super::{Builder, Group, Infix};
use crate::base::diagnostic::Diagnostic;
use crate::base::limits::{NESTED_LISTS, REPETITION};
use crate::base::source::Span;
use crate::notation::cursor::Step;
use crate::notation::node::{Count, lazy_repetition};

impl Builder {
    /// `?`, `*` or `+` after an item.
    pub fn postfix(&mut self, operator: char, span: Span) -> Step {
        if self.group.last.is_none() {
            return Err(follows_no_item(operator, span));
        }
        if operator == '?' && self.postfix_end == Some(span.start) {
            self.document.diagnostics.push(lazy_repetition(span));
        }
        self.postfix_end = Some(span.end);
        let count = match operator {
            '?' => Count::OPTIONAL,
            '*' => Count::ANY,
            _ => Count::SOME,
        };
        self.repeat(count, span)
    }

    /// A count after an item.
    pub fn repeat(&mut self, count: Count, span: Span) -> Step {
        self.check_count(count, span)?;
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
        self.check_count(count, span)?;
        self.group.prefix = Some((count, span));
        Ok(())
    }

    fn check_count(&self, count: Count, span: Span) -> Step {
        let is_list = |group: &&Group| group.prefix.is_some_and(|(count, _)| count.is_list);
        let rule = self.rule_name();
        let message = if count.max.unwrap_or(0).max(count.min) > REPETITION {
            format!("a count in `{rule}` is past the repetition limit of {REPETITION}")
        } else if let Some(max) = count.max.filter(|&max| max < count.min) {
            format!(
                "this repetition asks for at least {} and at most {max}",
                count.min
            )
        } else if count.is_list && self.outer.iter().filter(is_list).count() >= NESTED_LISTS {
            format!("`#` lists in `{rule}` nest past the limit of {NESTED_LISTS} levels")
        } else {
            return Ok(());
        };
        Err(Diagnostic::error(span, message))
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

        match self.take_last()? {
            Some(item) if item.depth <= DEEPEST_ITEM => {
                self.group.left = Some((item, Infix::Separate(count), span));
                Ok(())
            }
            _ => Err(
                Diagnostic::error(span, "this list needs a simple item before it")
                    .with_help("move the item to a rule of its own"),
            ),
        }
    }
}

fn follows_no_item(operator: char, span: Span) -> Diagnostic {
    Diagnostic::error(span, format!("`{operator}` follows no item"))
        .with_help(format!("if it is a terminal, write `\"{operator}\"`"))
}
