//! The grammars whose trees `value` walks.

use super::Plan;
use crate::base::{Listed, gather, reach};
use crate::front::syntax::{Definition, ExprKind, Resolved};

impl Plan {
    /// A lexer tells only which token it read. These need a tree of their characters too.
    pub(crate) fn tokens_to_open(&self, resolved: &Resolved) -> Vec<usize> {
        if !resolved.tokens {
            return Vec::new();
        }
        let kept = &self.is_kept;
        let mut has_nodes = vec![0; kept.len()];
        for (rule, definition) in resolved.definitions.iter().enumerate() {
            definition.walk(&mut |expr| {
                let is_kept = matches!(expr.kind, ExprKind::Rule(used) if kept[used]);
                has_nodes[rule] |= u64::from(is_kept || self.wrappers.of(expr.span).is_some());
            });
        }
        let mut is_needed = gather(&resolved.uses(), &has_nodes);
        for action in &self.actions {
            is_needed[action.rule] |= u64::from(action.alternative > Some(0));
        }
        let is_read = resolved.outside_tokens();
        (0..kept.len())
            .filter(|&rule| is_needed[rule] != 0 && is_read[rule] && resolved.is_token(rule))
            .listed()
    }

    /// The rules with `keep` set: those of the whole input, or of the inside of a `token`, which is
    /// one of those `opened`.
    pub(crate) fn rules(
        &self,
        written: &Resolved,
        opened: &[usize],
        token: Option<usize>,
    ) -> Resolved {
        let mut resolved = match token {
            None => written.clone(),
            Some(token) => inside(written, token),
        };
        let is_kept = |rule: &usize| self.is_kept[*rule] || opened.binary_search(rule).is_ok();
        resolved.keep = Some((0..self.is_kept.len()).filter(is_kept).listed());
        resolved
    }
}

/// A grammar of characters for one token rule.
fn inside(written: &Resolved, token: usize) -> Resolved {
    let mut definitions = written.definitions.clone();
    for (definition, is_used) in definitions
        .iter_mut()
        .zip(reach(&written.uses(), [token as u32]))
    {
        if !is_used {
            *definition = Definition::new(&definition.name, definition.span, Vec::new());
        }
        for alternative in &mut definition.alternatives {
            // The lexer has already decided where the token ends.
            alternative.rewrite(&mut |expr| match &expr.kind {
                ExprKind::Lazy(item) => expr.kind = item.kind.clone(),
                ExprKind::End => expr.kind = ExprKind::Sequence(Vec::new()),
                _ => {}
            });
        }
    }
    Resolved {
        definitions,
        start: token,
        bytes: written.bytes,
        values: written.values.clone(),
        ..Resolved::default()
    }
}
