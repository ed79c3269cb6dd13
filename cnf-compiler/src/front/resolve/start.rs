//! The start symbol of a grammar whose options name none. Imports have no say.

use super::catalog::{Catalog, Entry, GroupId, Role, Strength, Text};
use crate::base::diagnostic::{Diagnostic, list};
use crate::front::options::Setting;
use crate::front::syntax::Document;

const HELP: &str = "name it with the `start` option";

/// The start symbol that a file declares.
pub(super) fn stated(documents: &[Document]) -> Option<Setting<String>> {
    let mut files = documents.iter().filter(|document| !document.is_import);
    let (name, span) = files.find_map(|document| document.start.clone())?;
    Some(Setting::new(name, span))
}

impl Catalog<'_> {
    pub fn first_rule_as_start(&self) -> Result<Setting<String>, Diagnostic> {
        for text in &self.texts {
            match (self.scopes[text.scope].role, &text.first_rule) {
                (Role::Joined, Some(name)) => return Ok(Setting::new(name.clone(), None)),
                (Role::Document, _) => return self.start_of_document(text),
                _ => {}
            }
        }
        let message = "only imports have rules, so there is no start symbol";
        Err(Diagnostic::error(None, message).with_help(HELP))
    }

    /// A whole document's first rule, if every other rule is used. Otherwise any could be meant.
    fn start_of_document(&self, text: &Text) -> Result<Setting<String>, Diagnostic> {
        let is_at_least = |id: GroupId, strength| {
            self.groups[id].scope == text.scope && self.groups[id].strength >= strength
        };
        let is_rule = |entry: &&Entry| is_at_least(entry.group, Strength::Pointer);
        let unused = GroupId::all(self.groups.len())
            .filter(|&id| is_at_least(id, Strength::Defined) && !self.groups[id].is_used);
        let unused: Vec<&str> = unused.map(|id| &*self.first_rule(id).name).collect();
        if let Some(Entry { rule, .. }) = self.entries.iter().find(is_rule)
            && (unused.iter()).all(|name| name.eq_ignore_ascii_case(&rule.name))
        {
            return Ok(Setting::new(rule.name.clone(), None));
        }
        let mut help = HELP.to_owned();
        if !unused.is_empty() {
            help += &format!("; no other rule uses {}", list(&unused, "or"));
        }
        let message = format!("{} does not show which rule is the start symbol", text.name);
        Err(Diagnostic::error(None, message).with_help(help))
    }
}
