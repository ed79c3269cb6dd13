//! Drops those of a document's rules that no use of their name can mean.

use std::collections::HashMap;

use super::Origin;
use super::catalog::{Catalog, Entry, EntryId, GroupId, Strength};
use super::choose::narrow;
use super::citation::first_rfc;
use super::prose::{Pointer, sole_prose};
use super::shape::shape;
use crate::base::{PushAll, reach, reversed};
use crate::front::syntax::ExprKind;
use crate::front::syntax::outline::Standing;

impl Catalog<'_> {
    /// Afterwards, a group has several bases only if it matters which one is taken.
    pub fn shortlist(&mut self) {
        let mut is_left = vec![false; self.entries.len()];
        for id in GroupId::all(self.groups.len()) {
            self.keep_likeliest(id);
            let group = &self.groups[id];
            for &entry in group.bases.iter().chain(&group.extensions) {
                is_left[entry] = true;
            }
        }
        // For each group of a document, those that its remaining rules name.
        let mut uses = vec![Vec::new(); self.groups.len()];
        for (entry, id) in self.entries.iter().zip(EntryId::all(self.entries.len())) {
            let is_rule = self.groups[entry.group].strength >= Strength::Pointer;
            for used in self.names_in(entry) {
                self.groups[used].is_used |= is_rule && used != entry.group;
                uses[entry.group].push_all(is_left[id].then_some(used.0));
            }
        }
        self.mark_collected(&uses);

        // Rules that are written alike still differ if a name in them leads to rules that differ.
        let differing = GroupId::all(uses.len()).filter(|&id| self.differs(id));
        let is_disputed = reach(&reversed(&uses), differing.map(|id| id.0));
        for (group, _) in (self.groups.iter_mut().zip(is_disputed)).filter(|pair| !pair.1) {
            narrow(&mut group.bases, &|entry| self.entries[entry].is_collected);
            group.bases.truncate(1);
        }
    }

    fn keep_likeliest(&mut self, id: GroupId) {
        let group = &self.groups[id];
        let (mut bases, mut extensions) = (group.bases.clone(), group.extensions.clone());
        let standing_of = |&entry: &EntryId| self.entries[entry].standing;
        let standing = bases.iter().chain(&extensions).map(standing_of).max();
        let standing = standing.expect("a group has an entry");
        bases.retain(|entry| standing_of(entry) == standing);
        extensions.retain(|entry| standing_of(entry) == standing);
        // `name =/ …` is better evidence than an example of `name`, and has its base elsewhere.
        if bases.is_empty() {
            bases.push(extensions.remove(0));
            self.entries[bases[0]].origin = Origin::ExtensionOnly;
        }
        narrow(&mut bases, &|entry| !self.points_within(entry));
        // In one section, the same words mean the same.
        let mut seen = HashMap::new();
        bases.retain(|&entry| {
            let Entry { section, rule, .. } = &self.entries[entry];
            let key = || format!("{} {}", section.0, shape(&rule.alternatives));
            group.bases.len() <= 1 || seen.insert(key(), 0usize).is_none()
        });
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
        let own = self.rfc_of(entry.group);
        Pointer::read(prose).is_some_and(|pointer| {
            let cites_itself = own.is_some() && first_rfc(prose) == own;
            pointer.means(&entry.rule.name) && (!pointer.is_external || cites_itself)
        })
    }

    /// The groups of its own document that an entry names.
    fn names_in(&self, entry: &Entry) -> Vec<GroupId> {
        let mut named = Vec::new();
        for alternative in (entry.rule.alternatives.iter()).filter(|_| entry.line > 0) {
            alternative.walk(&mut |expr| {
                if let ExprKind::Name(name) | ExprKind::Prose(name) = &expr.kind {
                    named.push_all(self.group(self.groups[entry.group].scope, name, true));
                }
            });
        }
        named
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
