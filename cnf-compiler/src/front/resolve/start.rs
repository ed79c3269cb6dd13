//! The start symbol of a grammar whose options name none.

use super::catalog::{Catalog, Entry, GroupId, Role, Strength};
use crate::base::diagnostic::{Diagnostic, list};
use crate::base::source::{SourceId, Span};
use crate::front::options::Setting;
use crate::front::syntax::{Document, ExprKind, RuleKind};

/// Where the start symbol comes from if no option names it. Imports have no say.
pub(super) enum DefaultStart {
    /// Declared by a file, or the name of the first rule.
    Name(String, Option<Span>),
    Document(SourceId),
    None,
}

impl DefaultStart {
    pub fn of(documents: &[Document]) -> Self {
        let mut first = Self::None;
        for (index, document) in documents.iter().enumerate().rev() {
            let rule = document
                .rules
                .iter()
                .find(|rule| rule.kind != RuleKind::BuiltIn);
            match rule {
                _ if document.is_import => {}
                _ if document.outline.is_some() => {
                    first = Self::Document(SourceId::Text(index as u32))
                }
                Some(rule) => first = Self::Name(rule.name.clone(), None),
                None => {}
            }
        }
        let mut files = documents.iter().filter(|document| !document.is_import);
        let declared = files.find_map(|document| document.start.clone());
        declared.map_or(first, |(name, span)| Self::Name(name, Some(span)))
    }

    pub fn setting(self, catalog: &Catalog) -> Result<Setting<String>, Diagnostic> {
        match self {
            Self::Name(name, span) => Ok(Setting::new(name, span)),
            Self::Document(source) => Ok(Setting::new(catalog.start_of_document(source)?, None)),
            Self::None => Err(Diagnostic::error(
                None,
                "only imports have rules, so there is no start symbol",
            )
            .with_help("name it with the `start` option")),
        }
    }
}

impl Catalog<'_> {
    /// A whole document's first rule, if every other rule is used. Otherwise any could be meant.
    fn start_of_document(&self, source: SourceId) -> Result<String, Diagnostic> {
        let (scope, _) = self.home(Some(Span::new(source, 0, 0)));
        debug_assert!(self.scopes[scope].role == Role::Document);
        let is_rule = |entry: &&Entry| {
            let group = &self.groups[entry.group];
            group.scope == scope && group.strength >= Strength::Pointer
        };
        let mut is_used = vec![false; self.groups.len()];
        for entry in self.entries.iter().filter(is_rule) {
            for alternative in &entry.rule.alternatives {
                alternative.walk(&mut |expr| {
                    if let ExprKind::Name(name) | ExprKind::Prose(name) = &expr.kind
                        && let Some(used) = self.group(scope, name, true)
                    {
                        is_used[used] |= used != entry.group;
                    }
                });
            }
        }
        let first = self.entries.iter().find(is_rule);
        let mut unused: Vec<&str> = Vec::new();
        for id in GroupId::all(self.groups.len()) {
            if self.groups[id].scope == scope
                && self.groups[id].strength == Strength::Defined
                && !is_used[id]
            {
                unused.push(&self.first_rule(id).name);
            }
        }
        match first.map(|entry| &entry.rule) {
            Some(rule)
                if unused
                    .iter()
                    .all(|name| name.eq_ignore_ascii_case(&rule.name)) =>
            {
                Ok(rule.name.clone())
            }
            _ => {
                let file = self.file_name(Span::new(source, 0, 0));
                let mut help = "name it with the `start` option".to_owned();
                if !unused.is_empty() {
                    help += &format!("; no other rule uses {}", list(&unused, "or"));
                }
                let message = format!("{file} does not show which rule is the start symbol");
                Err(Diagnostic::error(None, message).with_help(help))
            }
        }
    }
}
