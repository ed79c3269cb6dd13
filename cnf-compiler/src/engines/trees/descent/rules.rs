//! The rules as the parser needs them: as written, but with the lowering's word on each leaf.
//!
//! Each distinct literal, set, `!X` and `X - Y` moves into a definition of its own. Lowering then
//! tells what it matches, and two leaves are written alike if they name the same definition.

use std::borrow::Cow;
use std::ops::Range;

use crate::base::diagnostic::Diagnostic;
use crate::base::{Interner, Listed, PushAll, TerminalSet, flat};
use crate::front::lower::{self, Lowered};
use crate::front::precedence::{self, Reader};
use crate::front::syntax::{Definition, Expr, ExprKind, Resolved, Shown};
use crate::front::terminals;

pub(crate) struct Rules {
    /// With their levels.
    pub(super) written: Resolved,
    /// The same definitions without levels, and then those that this adds. `None` if none had any.
    levelled: Option<Resolved>,
    /// The definitions of the leaves, which are the last of `written`.
    pub(super) leaves: Range<usize>,
    /// The leaf for the end of the input, which lowering takes for ε.
    pub(super) end: Option<usize>,
    /// Of the rules without levels.
    pub(crate) lowered: Lowered,
    /// For each of those, whether nothing is skipped inside it.
    pub(super) is_tight: Vec<bool>,
}

impl Rules {
    pub(crate) fn new(resolved: &Resolved) -> Result<Self, Vec<Diagnostic>> {
        let mut written = terminals::rewrite_but_for_end(resolved).into_owned();
        let first_leaf = written.definitions.len();
        let mut leaves = Leaves {
            first: first_leaf,
            numbers: Interner::default(),
            definitions: Vec::new(),
            end: None,
        };
        let is_tight = written.tight(&written.uses());
        for (definition, is_tight) in written.definitions.iter_mut().zip(is_tight) {
            for alternative in &mut definition.alternatives {
                leaves.move_out(alternative, &definition.name, is_tight);
            }
        }
        written.definitions.append(&mut leaves.definitions);
        let levelled = match precedence::rewrite(&written, Reader::Trees) {
            Ok(Cow::Owned(levelled)) => Some(levelled),
            Ok(Cow::Borrowed(_)) => None,
            Err(error) => return Err(vec![error]),
        };
        let plain = levelled.as_ref().unwrap_or(&written);
        Ok(Self {
            lowered: lower::lower(plain, resolved.definitions.len())?,
            is_tight: plain.tight(&plain.uses()),
            leaves: first_leaf..written.definitions.len(),
            end: leaves.end,
            levelled,
            written,
        })
    }

    pub(super) fn without_levels(&self) -> &[Definition] {
        &self.levelled.as_ref().unwrap_or(&self.written).definitions
    }
}

struct Leaves {
    first: usize,
    /// By the leaf's spelling, after whether it is tight.
    numbers: Interner,
    definitions: Vec<Definition>,
    end: Option<usize>,
}

impl Leaves {
    fn move_out(&mut self, expr: &mut Expr, owner: &str, is_tight: bool) {
        match &expr.kind {
            ExprKind::Rule(_) => return,
            ExprKind::Literal { text, .. } if text.is_empty() => return,
            ExprKind::Sequence(_) | ExprKind::Choice(_) | ExprKind::Repeat { .. } => {
                return (expr.operands_mut()).for_each(|part| self.move_out(part, owner, is_tight));
            }
            _ => {}
        }
        let mut key = vec![u32::from(is_tight)];
        expr.walk(&mut |part| spell(part, &mut key));
        let (place, is_new) = self.numbers.intern(&key);
        let number = self.first + place as usize;
        let mut leaf = std::mem::replace(expr, Expr::new(ExprKind::Rule(number), expr.span));
        if !is_new {
            return;
        }
        if let ExprKind::End = leaf.kind {
            (leaf.kind, self.end) = (ExprKind::Sequence(Vec::new()), Some(number));
        }
        // `~EOF` excludes nothing, since no set of tokens holds the end.
        leaf.rewrite(&mut |part| {
            if let ExprKind::End = part.kind {
                part.kind = ExprKind::Set(TerminalSet::default());
            }
        });
        self.definitions.push(Definition {
            shown: Shown::Inlined,
            ..Definition::new(owner, leaf.span, vec![leaf])
        });
    }
}

/// Adds numbers that tell one expression from another, apart from their operands.
fn spell(expr: &Expr, key: &mut Vec<u32>) {
    let (kind, details) = match &expr.kind {
        ExprKind::Literal { text, ignore_case } => {
            let is_caseless = *ignore_case && text.contains(|c: char| c.is_ascii_alphabetic());
            let text = if is_caseless {
                &text.to_ascii_lowercase()
            } else {
                text
            };
            (u32::from(is_caseless), text.chars().map(u32::from).listed())
        }
        ExprKind::Set(set) => match set.ranges() {
            &[(first, last)] if first == last => (0, vec![first]),
            ranges => (2, flat(ranges)),
        },
        ExprKind::Rule(rule) => (3, vec![*rule as u32]),
        ExprKind::Repeat { min, max, .. } => (4, vec![*min, max.unwrap_or(u32::MAX)]),
        ExprKind::Sequence(items) => (5, vec![items.len() as u32]),
        ExprKind::Choice(items) => (6, vec![items.len() as u32]),
        ExprKind::Difference(..) => (7, Vec::new()),
        ExprKind::Not(_) => (8, Vec::new()),
        ExprKind::Any => (9, Vec::new()),
        ExprKind::End => (10, Vec::new()),
        // Lowering takes any other for one that matches nothing.
        _ => (11, Vec::new()),
    };
    key.push_all([kind, details.len() as u32]);
    key.extend(details);
}
