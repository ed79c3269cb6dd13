//! Drops those of a document's rules that no use of their name can mean.

use super::Origin;
use super::catalog::{Catalog, Entry, EntryId, GroupId, ScopeId, Strength};
use super::citation::first_rfc;
use super::prose::{Pointer, sole_prose};
use super::shape::shape;
use crate::base::reach;
use crate::front::options::Options;
use crate::front::syntax::ExprKind;
use crate::front::syntax::outline::Standing;

impl Catalog<'_> {
    /// Afterwards, a group has several bases only if it matters which one is taken.
    pub(super) fn shortlist(&mut self, options: &Options) {
        for pick in &options.pick {
            if let Err(error) = self.pick(pick) {
                self.findings.push(error);
            }
        }
        let mut groups = Vec::new();
        for group in GroupId::all(self.groups.len()) {
            if self.scope_of(group).outline.sections.is_empty() {
                self.groups[group].strength = self.strength_of(self.groups[group].bases[0]);
            } else {
                self.keep_likeliest(group);
                groups.push(group);
            }
        }
        let uses = self.uses(&groups);
        for scope in ScopeId::all(self.scopes.len()) {
            self.mark_collected(scope, &uses);
        }

        // Rules that are written alike still differ if a name in them leads to rules that differ.
        let mut users = vec![Vec::new(); self.groups.len()];
        let mut differing = Vec::new();
        for &group in &groups {
            for used in &uses[group] {
                users[used.index()].push(group.0);
            }
            if self.differs(group) {
                differing.push(group.0);
            }
        }
        let is_disputed = reach(&users, differing);
        for &group in &groups {
            if !is_disputed[group] {
                let mut bases = std::mem::take(&mut self.groups[group].bases);
                self.prefer_collected(&mut bases);
                bases.truncate(1);
                self.groups[group].bases = bases;
            }
        }
    }

    fn keep_likeliest(&mut self, id: GroupId) {
        let group = &self.groups[id];
        let (mut bases, mut extensions) = (group.bases.clone(), group.extensions.clone());
        let best = |entries: &[EntryId]| {
            entries
                .iter()
                .map(|&entry| self.entries[entry].standing)
                .max()
        };
        // `name =/ …` is better evidence than an example of `name`, and has its base elsewhere.
        let is_extension = best(&extensions) > best(&bases);
        let standing = best(&bases)
            .max(best(&extensions))
            .unwrap_or(Standing::Rule);
        bases.retain(|&entry| self.entries[entry].standing == standing);
        extensions.retain(|&entry| self.entries[entry].standing == standing);
        if is_extension {
            bases.push(extensions.remove(0));
            self.entries[bases[0]].origin = Origin::ExtensionOnly;
        }
        self.narrow(&mut bases, &|entry| !self.points_within(entry));
        let strengths = bases.iter().map(|&entry| self.strength_of(entry));
        let strength = match standing {
            Standing::Rule => strengths.max().unwrap_or(Strength::Defined),
            Standing::Example => Strength::Example,
            Standing::Doubtful => Strength::Doubtful,
        };
        let group = &mut self.groups[id];
        (group.bases, group.extensions, group.strength) = (bases, extensions, strength);
    }

    fn strength_of(&self, entry: EntryId) -> Strength {
        let Entry { rule, origin, .. } = &self.entries[entry];
        match sole_prose(&rule.alternatives).map(Pointer::read) {
            _ if *origin == Origin::ExtensionOnly => Strength::Extension,
            Some(None) => Strength::Description,
            Some(Some(pointer)) if pointer.means(&rule.name) => Strength::Pointer,
            // `SP = <a space, as in RFC 5234>` does not name a rule `space`.
            Some(Some(pointer)) if !pointer.is_firm && self.core_group(&rule.name).is_some() => {
                Strength::Pointer
            }
            _ => Strength::Defined,
        }
    }

    /// Whether the entry only says that its rule stands in another section.
    fn points_within(&self, entry: EntryId) -> bool {
        let entry = &self.entries[entry];
        let Some(prose) = sole_prose(&entry.rule.alternatives) else {
            return false;
        };
        let own = self.scope_of(entry.group).outline.rfc;
        Pointer::read(prose).is_some_and(|pointer| {
            let cites_itself = own.is_some() && first_rfc(prose, "") == own;
            pointer.means(&entry.rule.name) && (!pointer.is_external || cites_itself)
        })
    }

    /// For each of `groups`, those of the same scope that it names.
    fn uses(&self, groups: &[GroupId]) -> Vec<Vec<GroupId>> {
        let mut uses = vec![Vec::new(); self.groups.len()];
        for &id in groups {
            let group = &self.groups[id];
            for &entry in group.bases.iter().chain(&group.extensions) {
                for alternative in &self.entries[entry].rule.alternatives {
                    alternative.walk(&mut |expr| {
                        if let ExprKind::Name(name) | ExprKind::Prose(name) = &expr.kind {
                            uses[id].extend(self.group(group.scope, name, true));
                        }
                    });
                }
            }
        }
        uses
    }

    fn differs(&self, id: GroupId) -> bool {
        let group = &self.groups[id];
        let [first, rest @ ..] = &group.bases[..] else {
            return false;
        };
        if rest.is_empty() || self.restates_core(id) {
            return false;
        }
        let meaning = |entry: EntryId| {
            let rule = &self.entries[entry].rule;
            match sole_prose(&rule.alternatives).map(Pointer::read) {
                Some(Some(pointer)) if !pointer.means(&rule.name) => format!("<{:?}", pointer.name),
                Some(_) => "<".to_owned(),
                None => shape(&rule.alternatives),
            }
        };
        let first = meaning(*first);
        !group.extensions.is_empty() || rest.iter().any(|&entry| meaning(entry) != first)
    }
}
