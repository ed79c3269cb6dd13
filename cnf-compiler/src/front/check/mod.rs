//! Finds what is wrong with a resolved grammar. Each check takes about linear time.

mod duplicate;
mod normal_form;
mod operator;
mod overlap;
#[cfg(test)]
mod tests;
mod undefined;
mod useless;
mod words;

use crate::base::diagnostic::{Diagnostic, Lint};
use crate::base::source::{Source, SourceId, Span};
use crate::base::{PushAll, components};
use crate::front::notation::Notation;
use crate::front::options::Options;
use crate::front::resolve::{Resolution, as_identifier};
use crate::front::syntax::Definition;

/// What every check looks at.
pub(crate) struct Context<'a> {
    resolution: &'a Resolution,
    definitions: &'a [Definition],
    start: usize,
    options: &'a Options,
    sources: &'a [Source],
    notations: &'a [Notation],
    /// For each definition, those that it names.
    uses: Vec<Vec<u32>>,
    /// From the start symbol or the `skip` rule.
    reachable: Vec<bool>,
    /// Definitions that use each other share a number, and none uses one with a higher number.
    component: Vec<u32>,
}

impl<'a> Context<'a> {
    pub fn new(
        resolution: &'a Resolution,
        options: &'a Options,
        sources: &'a [Source],
        notations: &'a [Notation],
    ) -> Self {
        let (resolved, uses) = (&resolution.resolved, resolution.resolved.uses());
        Self {
            resolution,
            definitions: &resolved.definitions,
            start: resolved.start,
            options,
            sources,
            notations,
            reachable: resolved.reachable(&uses),
            component: components(&uses).of,
            uses,
        }
    }

    /// Adds the findings that hold even if some rule could not be read.
    pub fn check_each_rule(&self, findings: &mut Vec<Diagnostic>) {
        undefined::check(self, findings);
        duplicate::check(self, findings);
        operator::check(self, findings);
        findings.push_all(words::check(self));
    }

    /// Adds the findings that need every rule and the right start symbol.
    pub fn check_whole(&self, findings: &mut Vec<Diagnostic>) {
        useless::check(self, findings);
    }

    /// The definitions that the user answers for: a published file often has rules to spare.
    fn relevant(&self) -> impl Iterator<Item = (usize, &'a Definition)> {
        (self.definitions.iter().enumerate())
            .filter(|(index, rule)| self.reachable[*index] || rule.span.source == SourceId::Inline)
    }

    fn notation(&self, span: Span) -> Notation {
        match span.source {
            SourceId::Inline => Notation::Rules,
            SourceId::Text(index) => self.notations[index as usize],
        }
    }

    /// How to write an inline rule for `name`, as the end of a sentence.
    fn inline_rule(&self, name: &str) -> String {
        let rule = format!("{} -> …;", as_identifier(name));
        if self.options.is_command_line {
            format!("`--rules '{rule}'`")
        } else {
            format!("`{rule}` inside `grammar!`")
        }
    }

    /// An error, unless the options ask to go on with an unfinished grammar.
    fn unfinished(&self, lint: Lint, span: Span, message: String) -> Diagnostic {
        if self.options.lenient {
            Diagnostic::warning(lint, span, message)
        } else {
            Diagnostic::error(span, message)
        }
    }
}
