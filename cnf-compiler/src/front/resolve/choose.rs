//! Chooses among a document's rules of one name, or refuses to.

use super::catalog::{Catalog, EntryId, GroupId};
use super::prose::sole_prose;
use super::shape::shape;
use crate::base::source::Span;
use crate::base::{Listed, diagnostic::Diagnostic};
use crate::front::syntax::outline::SectionId;

/// A name with more rules than this needs a pick, which keeps the time for each use bounded.
const MOST_RULES: usize = 64;

impl Catalog<'_> {
    /// The entries that the group's name may mean at `user`: those in the same section, or else the
    /// collected ones, or else those in the smallest section that holds both.
    pub fn choose(&self, id: GroupId, user: Option<Span>) -> Vec<EntryId> {
        let (group, outline) = (&self.groups[id], &self.scope_of(id).outline);
        let mut left = group.bases[..group.bases.len().min(MOST_RULES + 1)].to_vec();
        if left.len() == 1 || left.len() > MOST_RULES {
            return left;
        }
        let section = |entry: EntryId| self.entries[entry].section;
        let mut around = SectionId(0);
        if let Some(user) = user.filter(|_| self.text(user).scope == group.scope) {
            around = outline.section_at(user.start);
            narrow(&mut left, &|entry| section(entry) == around);
            narrow(&mut left, &|entry| outline.contains(around, section(entry)));
        }
        narrow(&mut left, &|entry| self.entries[entry].is_collected);
        while around != SectionId(0) {
            around = outline.sections[around].parent;
            narrow(&mut left, &|entry| outline.contains(around, section(entry)));
        }
        let is_rule = |entry: EntryId| sole_prose(&self.entries[entry].rule.alternatives).is_none();
        narrow(&mut left, &is_rule);
        left
    }

    /// The error for a name that may mean any of the entries `left`.
    pub fn refusal(&self, left: &[EntryId]) -> Diagnostic {
        /// Rules shown in one error.
        const SHOWN: usize = 4;

        let first = &self.entries[left[0]];
        let left = match left.len() > MOST_RULES {
            true => &self.groups[first.group].bases,
            false => left,
        };
        let (name, count) = (&first.rule.name, left.len());
        let shape_of = |&entry: &EntryId| shape(&self.entries[entry].rule.alternatives);
        let first_shape = shape_of(&left[0]);
        let how = match left.iter().all(|entry| shape_of(entry) == first_shape) {
            true => "whose names may mean different rules",
            false => "that differ",
        };
        let message = format!("`{name}` has {count} rules {how}, and nothing shows which is meant");
        let shown = &left[..count.min(SHOWN)];
        let picks: Vec<String> = shown.iter().map(|&entry| self.pick_for(entry)).listed();
        let mut error = Diagnostic::error(first.rule.span, message);
        for &entry in &shown[1..] {
            error = error.with_related(self.entries[entry].rule.span, "another stands here");
        }
        error.with_help(format!("choose one with {}", picks.join(" or ")))
    }
}

/// Keeps the preferred entries, unless there is none.
pub(super) fn narrow(entries: &mut Vec<EntryId>, is_preferred: &dyn Fn(EntryId) -> bool) {
    if entries.iter().any(|&entry| is_preferred(entry)) {
        entries.retain(|&entry| is_preferred(entry));
    }
}
