//! Readers report before anyone knows which rules are used. This drops what turned out not to matter.

use std::mem::replace;

use super::catalog::Catalog;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::{SourceId, Span};
use crate::base::{Listed, PushAll, in_order, sorted};
use crate::front::syntax::{Document, Resolved, RuleKind};

/// A rule of a grammar file: its name, and the span from there to its last alternative.
pub(super) type Owner = (String, Span);

/// For each finding, the rule that it lies in.
pub(super) fn owners(documents: &[Document], read: &[Diagnostic]) -> Vec<Option<Owner>> {
    let mut rules = Vec::new();
    for document in documents {
        rules.push_all(&document.rules);
    }
    rules.retain(|rule| rule.kind != RuleKind::BuiltIn && rule.span.source != SourceId::Inline);
    let order = sorted(rules.len(), &|a, b| rules[a].span.cmp(&rules[b].span));
    let mut has_error = vec![false; rules.len()];
    let owner_of = |finding: &Diagnostic| {
        let span = finding.span?;
        let after = order.partition_point(|&rule| start(rules[rule].span) <= start(span));
        let index = order[after.checked_sub(1)?];
        let rule = Some(rules[index]).filter(|rule| rule.span.source == span.source)?;
        let is_inside = match rule.alternatives.first() {
            Some(first) => first.span.start <= span.start && span.end <= rule.extent().end,
            // A syntax error took its alternatives. Any further error may be about other text.
            None if !finding.is_error() || span.start < rule.span.end => false,
            None => !replace(&mut has_error[index], true),
        };
        is_inside.then(|| (rule.name.clone(), rule.extent()))
    };
    read.iter().map(owner_of).listed()
}

impl Catalog<'_> {
    /// Drops the warnings inside rules that are not used, and the errors inside those that
    /// inline ones replace.
    pub fn excuse(
        &self,
        owners: &[Option<Owner>],
        resolved: &Resolved,
        read: &mut Vec<Diagnostic>,
    ) {
        let (reachable, mut used) = (resolved.reachable(&resolved.uses()), Vec::new());
        for (definition, _) in (resolved.definitions.iter().zip(reachable)).filter(|pair| pair.1) {
            used.push_all(definition.alternatives.iter().map(|expr| expr.span));
        }
        let (used, mut owners) = (in_order(used), owners.iter());
        read.retain(|finding| match owners.next() {
            Some(Some((name, extent))) if finding.is_error() => {
                let meaning = self.look_up_name(name, Some(*extent));
                meaning.is_none_or(|it| !self.is_inline(self.entries[it.entries[0]].group))
            }
            Some(Some((_, extent))) => {
                let next = used.get(used.partition_point(|&span| start(span) < start(*extent)));
                next.is_some_and(|next| next.source == extent.source && next.start <= extent.end)
            }
            _ => true,
        });
    }
}

fn start(span: Span) -> (SourceId, u32) {
    (span.source, span.start)
}
