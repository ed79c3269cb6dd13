//! Tells a text's own copy of a core rule from another rule of that name.

use super::catalog::{Catalog, EntryId, GroupId, ScopeId};
use super::shape::shape;
use crate::base::{PushAll, TerminalSet};
use crate::front::syntax::{Expr, ExprKind};

/// Expressions to look at for one question, which bounds both time and stack.
const FUEL: usize = 100;

/// The shape of `*(WSP / CRLF WSP)`, the only core rule that has no fixed length.
const LWSP: &str = "0*None(/(wsp(),(crlf()wsp())))";

impl Catalog<'_> {
    /// Whether each of the group's rules matches just what the core rule of its name does.
    pub fn restates_core(&self, id: GroupId) -> bool {
        let group = &self.groups[id];
        let Some(core) = self.core_group(&self.first_rule(id).name) else {
            return false;
        };
        let spell = |alternatives| self.spell(alternatives, group.scope, &mut { FUEL });
        let expected = spell(&self.first_rule(core).alternatives);
        let is_same = |&entry: &EntryId| {
            let alternatives = &self.entries[entry].rule.alternatives;
            match expected {
                Some(_) => spell(alternatives) == expected,
                None => shape(alternatives) == LWSP,
            }
        };
        group.extensions.is_empty() && group.bases.iter().all(is_same)
    }

    /// The set of characters at each place, if the alternatives are that simple.
    fn spell(
        &self,
        alternatives: &[Expr],
        scope: ScopeId,
        fuel: &mut usize,
    ) -> Option<Vec<TerminalSet>> {
        let mut union: Option<Vec<TerminalSet>> = None;
        for alternative in alternatives {
            *fuel = fuel.checked_sub(1)?;
            let mut sets = Vec::new();
            match &alternative.kind {
                ExprKind::Set(set) => sets.push(set.clone()),
                ExprKind::Literal { text, ignore_case } => {
                    sets.push_all(text.chars().map(|c| TerminalSet::of_char(c, *ignore_case)));
                }
                ExprKind::Choice(items) => sets = self.spell(items, scope, fuel)?,
                ExprKind::Sequence(items) => {
                    for item in items.chunks(1) {
                        sets.append(&mut self.spell(item, scope, fuel)?);
                    }
                }
                ExprKind::Name(name) => {
                    let own = self.group(scope, name, true);
                    let group = own.or_else(|| self.core_group(name))?;
                    sets = self.spell(&self.first_rule(group).alternatives, scope, fuel)?;
                }
                _ => return None,
            }
            union = match (union.as_deref(), sets.as_slice()) {
                (None, _) => Some(sets),
                (Some([earlier]), [set]) => Some(vec![earlier.union(set)]),
                _ => return None,
            };
        }
        union
    }
}
