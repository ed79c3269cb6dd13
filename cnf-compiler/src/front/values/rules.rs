//! The grammars whose trees `value` walks.

use super::Plan;
use crate::base::diagnostic::Diagnostic;
use crate::base::{gather, reach};
use crate::front::precedence::{self, Reader};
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
            .collect()
    }

    /// The rules without precedence, with `keep` set: those of the whole input, or of the inside
    /// of a `token`, which is one of those `opened`.
    pub(crate) fn rules(
        &self,
        written: &Resolved,
        opened: &[usize],
        token: Option<usize>,
    ) -> Result<Resolved, Diagnostic> {
        let mut resolved = match token {
            None => written.clone(),
            Some(token) => inside(written, token),
        };
        let start = &written.definitions[resolved.start];
        let part = Definition::new(&start.name, start.span, Vec::new());
        let mut kept = self.is_kept.clone();
        opened.iter().for_each(|&token| kept[token] = true);
        kept.resize(self.rule_count(), true);
        resolved.definitions.resize(kept.len(), part);
        resolved.keep = Some((0..kept.len()).filter(|&rule| kept[rule]).collect());

        let mut resolved = precedence::rewrite(&resolved, Reader::Trees)?.into_owned();
        self.wrappers.apply(&mut resolved, Some(self.type_of.len()));
        Ok(resolved)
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
