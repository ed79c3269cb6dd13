//! Gives ABNF's `=/` rules to the rule that they extend, which may stand in another text.

use std::collections::HashMap;

use super::catalog::{Catalog, Entry, EntryId, GroupId, Role, Strength};
use super::elsewhere::Request;
use super::shape::shape;
use crate::base::source::{SourceId, Span};
use crate::front::syntax::Expr;
use crate::front::syntax::outline::Standing;

impl Catalog<'_> {
    /// The base of a name that the scope of `at` only extends.
    pub(super) fn base_elsewhere(&mut self, name: &str, at: Span) -> Option<GroupId> {
        let base = self.elsewhere(Request::new(name, at, None))?;
        (self.groups[base].strength >= Strength::Pointer).then_some(base)
    }

    /// A file's extensions change their base for all its users. An import's serve only that import.
    pub(super) fn forward_extensions(&mut self) {
        for id in GroupId::all(self.groups.len()) {
            let group = &self.groups[id];
            let strength = group.strength;
            let extends = strength == Strength::Extension
                || strength == Strength::Pointer && !group.extensions.is_empty();
            if !extends || self.scope_of(id).role == Role::Import {
                continue;
            }
            let rule = self.first_rule(id).clone();
            let base = self.base_elsewhere(&rule.name, rule.span);
            // The core rules also serve the imports, so they stay as they are.
            let Some(base) = base.filter(|&base| self.scope_of(base).role != Role::Core) else {
                continue;
            };
            let mut extensions = std::mem::take(&mut self.groups[id].extensions);
            if strength == Strength::Extension {
                extensions.insert(0, self.groups[id].bases[0]);
            }
            if self.first_rule(base).span.source != SourceId::Inline {
                self.groups[base].extensions.append(&mut extensions);
            }
            (self.groups[id].forward, self.groups[id].strength) = (Some(base), Strength::Extension);
        }
    }

    /// The entry's alternatives and those of its extensions, whose remarks it takes over.
    pub(super) fn extended(&mut self, id: EntryId) -> Vec<Expr> {
        let entries = &mut self.entries;
        let mut alternatives = entries[id].rule.alternatives.clone();
        let group = self.groups.get(entries[id].group.index());
        let Some(group) = group.filter(|group| !group.extensions.is_empty()) else {
            return alternatives;
        };
        // An extension beside another rule of the name belongs to that one.
        let mut other_bases = Vec::new();
        for &other in &group.written {
            let Entry {
                section, standing, ..
            } = entries[other];
            if section != entries[id].section && standing == Standing::Rule {
                other_bases.push(section.0);
            }
        }
        debug_assert!(other_bases.is_sorted());
        // A collected grammar repeats what the sections said.
        let mut shapes = HashMap::new();
        for alternative in alternatives.chunks(1) {
            shapes.insert(shape(alternative), 0usize);
        }
        for &extension in &group.extensions {
            let extension = &entries[extension];
            if extension.group == entries[id].group
                && other_bases.binary_search(&extension.section.0).is_ok()
            {
                continue;
            }
            for alternative in extension.rule.alternatives.chunks(1) {
                if shapes.insert(shape(alternative), 0).is_none() {
                    alternatives.extend_from_slice(alternative);
                }
            }
            let mut remarks = extension.remarks.clone();
            entries[id].remarks.append(&mut remarks);
        }
        alternatives
    }
}
