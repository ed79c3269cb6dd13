//! Finds what is wrong with a resolved grammar. Each check takes about linear time.

mod duplicate;
mod graph;
mod normal_form;
mod operator;
mod overlap;
#[cfg(test)]
mod tests;
mod undefined;
mod useless;
mod words;

use crate::base::diagnostic::{Diagnostic, Lint};
use crate::base::sorted;
use crate::base::source::{Source, SourceId, Span};
use crate::front::notation::Notation;
use crate::front::options::Options;
use crate::front::resolve::{Origin, Resolution, as_identifier};
use crate::front::syntax::{Definition, Expr, ExprKind};
use graph::Graph;

/// What every check looks at.
pub(crate) struct Context<'a> {
    definitions: &'a [Definition],
    origins: &'a [Origin],
    written_names: &'a [String],
    replaced: &'a [Span],
    rfcs: &'a [u32],
    start: usize,
    options: &'a Options,
    sources: &'a [Source],
    notations: &'a [Notation],
    graph: Graph,
}

impl<'a> Context<'a> {
    pub fn new(
        resolution: &'a Resolution,
        options: &'a Options,
        sources: &'a [Source],
        notations: &'a [Notation],
    ) -> Self {
        Self {
            definitions: &resolution.resolved.definitions,
            origins: &resolution.origins,
            written_names: &resolution.written_names,
            replaced: &resolution.replaced,
            rfcs: &resolution.rfcs,
            start: resolution.resolved.start,
            options,
            sources,
            notations,
            graph: Graph::new(&resolution.resolved),
        }
    }

    /// Adds the findings that hold even if some rule could not be read.
    pub fn check_each_rule(&self, findings: &mut Vec<Diagnostic>) {
        self.drop_warnings_in_unused_rules(findings);
        undefined::check(self, findings);
        duplicate::check(self, findings);
        operator::check(self, findings);
        findings.extend(words::check(self));
    }

    /// Adds the findings that need every rule and the right start symbol.
    pub fn check_whole(&self, findings: &mut Vec<Diagnostic>) {
        useless::check(self, findings);
    }

    /// Adds an error for each alternative that breaks `require_cnf`.
    pub fn check_normal_form(&self, findings: &mut Vec<Diagnostic>) {
        if let Some(form) = self.options.require_cnf {
            normal_form::check(self, form, findings);
        }
    }

    /// The definitions that the user answers for: a published file often has rules to spare.
    fn relevant(&self) -> impl Iterator<Item = (usize, &'a Definition)> {
        (self.definitions.iter().enumerate()).filter(|&(index, _)| self.is_relevant(index))
    }

    fn is_relevant(&self, index: usize) -> bool {
        self.graph.reachable[index] || self.definitions[index].span.source == SourceId::Inline
    }

    fn notation(&self, span: Span) -> Notation {
        match span.source {
            SourceId::Inline => Notation::Rules,
            SourceId::Text(index) => self.notations[index as usize],
        }
    }

    /// The whole text that `span` lies in.
    fn text(&self, span: Span) -> &'a str {
        match span.source {
            SourceId::Inline => "",
            SourceId::Text(index) => &self.sources[index as usize].text,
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

    /// Readers warn before anyone knows which rules are used.
    fn drop_warnings_in_unused_rules(&self, findings: &mut Vec<Diagnostic>) {
        let mut spans = self.replaced.to_vec();
        for (index, definition) in self.definitions.iter().enumerate() {
            if !self.is_relevant(index) && self.origins[index] != Origin::BuiltIn {
                spans.extend(definition.alternatives.iter().map(|expr| expr.span));
            }
        }
        let order = sorted(spans.len(), &|a, b| spans[a].cmp(&spans[b]));
        let is_unused = |inner: Span| {
            let place = |span: Span| (span.source, span.start);
            let after = order.partition_point(|&index| place(spans[index]) <= place(inner));
            let outer = order[..after].last().map(|&index| spans[index]);
            outer.is_some_and(|outer| outer.source == inner.source && inner.end <= outer.end)
        };
        findings.retain(|finding| finding.is_error() || !finding.span.is_some_and(is_unused));
    }
}

/// Looks through brackets that hold one alternative.
fn ungrouped(mut expr: &Expr) -> &Expr {
    while let ExprKind::Choice(items) | ExprKind::Sequence(items) = &expr.kind
        && let [only] = items.as_slice()
    {
        expr = only;
    }
    expr
}
