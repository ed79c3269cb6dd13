//! Gives ABNF's `=/` rules to the rule that they extend, which may stand in another text.

use std::collections::HashMap;

use super::catalog::{Catalog, EntryId, GroupId, Role, ScopeId, Strength};
use super::ranking::Found;
use super::shape::shape;
use crate::base::diagnostic::{Diagnostic, Lint};
use crate::front::syntax::Expr;
use crate::front::syntax::outline::Standing;

impl Catalog<'_> {
    /// Whether the group adds to a rule that its scope lacks.
    fn only_extends(&self, id: GroupId) -> bool {
        let group = &self.groups[id];
        group.strength == Strength::Extension
            || group.strength == Strength::Pointer && !group.extensions.is_empty()
    }

    /// The rule that such a group adds to.
    pub fn base_elsewhere(&self, id: GroupId) -> Option<Found> {
        let rule = self.first_rule(id);
        let base = self.best_elsewhere(&rule.name, Some(rule.span), None)?;
        (self.groups[base.group].strength >= Strength::Pointer).then_some(base)
    }

    /// A file's extensions change their base for all its users. An import's serve only that import.
    pub fn forward_extensions(&mut self) {
        for id in GroupId::all(self.groups.len()) {
            // The core rules also serve the imports, so they stay as they are.
            if self.only_extends(id)
                && self.scope_of(id).role != Role::Import
                && let Some(base) = self.base_elsewhere(id)
                && self.scope_of(base.group).role != Role::Core
            {
                let group = &mut self.groups[id];
                let mut extensions = std::mem::take(&mut group.extensions);
                if group.strength == Strength::Extension {
                    extensions.insert(0, group.bases[0]);
                }
                (group.forward, group.strength) = (Some(base.group), Strength::Extension);
                // Doubts about the base matter only if the grammar uses the extension.
                self.entries[extensions[0]].remarks.extend(base.warnings);
                if !self.is_inline(base.group) {
                    self.groups[base.group].extensions.append(&mut extensions);
                }
            }
        }
    }

    /// Warns if an import adds to `base`, which `user` gets without that addition.
    pub fn dropped_extension(&self, base: GroupId, user: ScopeId) -> Option<Diagnostic> {
        let rule = self.first_rule(base);
        if self.is_inline(base) || self.scope_of(base).role == Role::Core {
            return None;
        }
        let is_dropped = |&id: &GroupId| {
            self.scope_of(id).role == Role::Import
                && self.groups[id].scope != user
                && self.only_extends(id)
                && (self.base_elsewhere(id)).is_none_or(|own| own.group == base)
        };
        let name = &rule.name;
        let others = self.namesakes(self.groups[base].scope, name, true);
        let dropped = others.into_iter().find(is_dropped)?;
        let (file, added) = (self.text_of(dropped).name, self.first_rule(dropped));
        let message =
            format!("{file} adds to `{name}`, but an import's `=/` serves only that import");
        let help = format!("to apply it everywhere, name {file} with the `file` option instead");
        let warning = Diagnostic::warning(Lint::Redefined, added.span, message);
        Some((warning.with_related(rule.span, "this rule is used without it")).with_help(help))
    }

    /// The alternatives and the remarks of the entry and its extensions.
    pub fn extended(&self, id: EntryId) -> (Vec<Expr>, Vec<Diagnostic>) {
        let (entry, group) = (&self.entries[id], &self.groups[self.entries[id].group]);
        let (mut alternatives, mut remarks) =
            (entry.rule.alternatives.clone(), entry.remarks.clone());
        if group.extensions.is_empty() {
            return (alternatives, remarks);
        }
        // An extension beside another rule of the name belongs to that one.
        let others = (group.written.iter().map(|&other| &self.entries[other]))
            .filter(|other| other.section != entry.section && other.standing == Standing::Rule);
        let other_sections: Vec<u32> = others.map(|other| other.section.0).collect();
        debug_assert!(other_sections.is_sorted());
        // A collected grammar repeats what the sections said.
        let mut shapes = HashMap::new();
        let mut is_new =
            |alternative: &&[Expr]| shapes.insert(shape(alternative), 0usize).is_none();
        for alternative in alternatives.chunks(1) {
            is_new(&alternative);
        }
        for extension in group.extensions.iter().map(|&entry| &self.entries[entry]) {
            if extension.group != entry.group
                || other_sections.binary_search(&extension.section.0).is_err()
            {
                for alternative in extension.rule.alternatives.chunks(1).filter(&mut is_new) {
                    alternatives.extend_from_slice(alternative);
                }
                remarks.extend_from_slice(&extension.remarks);
            }
        }
        (alternatives, remarks)
    }
}
