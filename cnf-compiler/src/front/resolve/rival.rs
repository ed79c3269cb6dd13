//! Texts never merge, so one cannot redefine another's rule, as its author may hope.

use super::bind::Reached;
use super::catalog::{Catalog, Entry, GroupId, Picked, Role, Strength};
use super::shape::shape;
use crate::base::diagnostic::{Diagnostic, Lint};

impl Catalog<'_> {
    /// A warning for each rule in use that another text seems meant to replace.
    pub fn rivals(&self, reached: &Reached) -> Vec<Diagnostic> {
        let in_use = self.entries.iter().zip(reached);
        Vec::from_iter(in_use.filter_map(|(entry, bound)| {
            let (name, group) = (&entry.rule.name, &self.groups[entry.group]);
            if bound.is_none() || group.picked == Picked::Everywhere {
                return None;
            }
            let mut others = self.namesakes(group.scope, name, true).into_iter();
            let rival = others.find(|&other| self.is_rival(other, entry, reached))?;
            let file = self.text_of(rival).name;
            let message =
                format!("`{name}` is also defined in {file}, but each text keeps its own rule");
            let help = format!(
                "to make the other rule the only one, add {}; without the name, that picks all its file's rules",
                self.pick_everywhere(rival)
            );
            let warning = Diagnostic::warning(Lint::Redefined, entry.rule.span, message)
                .with_related(self.first_rule(rival).span, "the other rule");
            Some(warning.with_help(help))
        }))
    }

    fn is_rival(&self, id: GroupId, entry: &Entry, reached: &Reached) -> bool {
        let (group, rule) = (&self.groups[id], self.first_rule(id));
        let home = self.scope_of(entry.group);
        let updates = |rfc| self.text_of(id).citations.updates(rfc);
        let is_file = self.scope_of(id).role != Role::Import;
        let is_meant_to_replace = match home.role {
            _ if home.outline.rfc.is_some_and(updates) => true,
            Role::Document => is_file,
            // Many texts use the same names. An RFC says what it updates, and in any other text
            // only a rule that is left with no use is suspect.
            Role::Import => {
                is_file
                    && rule.name == entry.rule.name
                    && self.scope_of(id).outline.rfc.is_none()
                    && !group.is_used
                    && group.bases.iter().all(|&base| reached[base].is_none())
                    && self.inline_group(&rule.name, true).is_none()
                    && self.core_group(&rule.name).is_none()
            }
            Role::Joined | Role::Core => false,
        };
        is_meant_to_replace
            && group.strength == Strength::Defined
            && group.picked != Picked::Everywhere
            && !self.is_inline(id)
            && shape(&rule.alternatives) != shape(&entry.rule.alternatives)
    }
}
