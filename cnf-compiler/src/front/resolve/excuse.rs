//! Readers report before anyone knows which rules are used. This drops what turned out not to matter.

use std::mem::replace;

use super::catalog::Catalog;
use crate::base::diagnostic::Diagnostic;
use crate::base::in_order;
use crate::base::source::{SourceId, Span};
use crate::front::syntax::{Document, Resolved, RuleKind};

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct WrittenRule {
    /// Of the name.
    span: Span,
    name: String,
    /// Of all its alternatives. `None` after a syntax error.
    body: Option<Span>,
}

/// The rules of the grammar files, by place.
pub(super) struct WrittenRules(Vec<WrittenRule>);

impl WrittenRules {
    pub fn new(documents: &[Document]) -> Self {
        let mut rules = Vec::new();
        for document in documents {
            for rule in &document.rules {
                let ends = rule.alternatives.first().zip(rule.alternatives.last());
                let body = ends.map(|(first, last)| first.span.to(last.span));
                if rule.kind != RuleKind::BuiltIn && rule.span.source != SourceId::Inline {
                    let (span, name) = (rule.span, rule.name.clone());
                    rules.push(WrittenRule { span, name, body });
                }
            }
        }
        Self(in_order(rules))
    }

    /// Drops the warnings inside rules that are not used, and the errors inside those that
    /// inline ones replace.
    pub fn excuse(&self, catalog: &Catalog, resolved: &Resolved, read: &mut Vec<Diagnostic>) {
        let mut is_used = vec![false; self.0.len()];
        let reachable = resolved.reachable(&resolved.uses());
        for (definition, _) in (resolved.definitions.iter().zip(reachable)).filter(|pair| pair.1) {
            for index in (definition.alternatives.iter()).filter_map(|expr| self.at(expr.span)) {
                is_used[index] = true;
            }
        }
        let mut has_error = vec![false; self.0.len()];
        read.retain(|finding| {
            let Some((span, index)) = finding.span.and_then(|span| Some((span, self.at(span)?)))
            else {
                return true;
            };
            let rule = &self.0[index];
            let is_inside = match rule.body {
                Some(body) => body.start <= span.start && span.end <= body.end,
                // Any further error may be about other text.
                None => {
                    finding.is_error()
                        && rule.span.end <= span.start
                        && !replace(&mut has_error[index], true)
                }
            };
            let matters = || {
                if finding.is_error() {
                    !rule.is_replaced(catalog)
                } else {
                    is_used[index]
                }
            };
            !is_inside || matters()
        });
    }

    /// The last rule of the same text that begins at or before `span`.
    fn at(&self, span: Span) -> Option<usize> {
        let is_before =
            |rule: &WrittenRule| (rule.span.source, rule.span.start) <= (span.source, span.start);
        let index = self.0.partition_point(is_before).checked_sub(1)?;
        (self.0[index].span.source == span.source).then_some(index)
    }
}

impl WrittenRule {
    fn is_replaced(&self, catalog: &Catalog) -> bool {
        let meaning = catalog.look_up_name(&self.name, Some(self.span));
        meaning.is_some_and(|meaning| catalog.is_inline(catalog.entries[meaning.entries[0]].group))
    }
}
