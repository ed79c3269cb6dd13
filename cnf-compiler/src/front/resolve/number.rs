//! Turns the entries that the grammar uses into definitions with distinct names.

use super::bind::Binder;
use super::catalog::{EntryId, GroupId, JOINED, Role};
use super::names::Names;
use super::{Origin, Resolution};
use crate::base::sorted;
use crate::base::source::Span;
use crate::front::syntax::{Definition, ExprKind, Resolved};

pub(super) struct Numbering<'a> {
    pub binder: Binder<'a>,
    pub definitions: Vec<Definition>,
    /// For each definition.
    entries: Vec<EntryId>,
    /// For each entry.
    numbers: Vec<Option<usize>>,
    /// Leads to definitions.
    names: Names,
}

impl<'a> Numbering<'a> {
    /// The plain files' and inline rules come first, all of them. Then come the bound rules of
    /// documents and imports, in the order written, and then core rules and undefined names.
    pub fn new(binder: Binder<'a>, joined: &[EntryId], roots: &[EntryId]) -> Self {
        let catalog = &binder.catalog;
        let mut used = Vec::new();
        for id in EntryId::all(catalog.entries.len()) {
            let entry = &catalog.entries[id];
            if binder.is_bound(id) && !matches!(entry.origin, Origin::BuiltIn | Origin::Undefined) {
                let scope = catalog.groups[entry.group].scope;
                if scope != JOINED {
                    used.push((scope, entry.rule.span, id));
                }
            }
        }
        let mut numbering = Self {
            numbers: Vec::new(),
            binder,
            definitions: Vec::new(),
            entries: Vec::new(),
            names: Names::default(),
        };

        let order = sorted(used.len(), &|a, b| used[a].cmp(&used[b]));
        for &entry in joined {
            numbering.number(entry);
        }
        for index in order {
            numbering.number(used[index].2);
        }
        for &entry in roots {
            numbering.number(entry);
        }
        // Renumbering appends the core rules that it meets.
        let mut index = 0;
        while index < numbering.definitions.len() {
            numbering.renumber(index);
            index += 1;
        }
        numbering
    }

    fn number_of(&self, entry: EntryId) -> Option<usize> {
        self.numbers.get(entry.index()).copied().flatten()
    }

    /// Adds the entry's definition, unless it has one.
    pub fn number(&mut self, id: EntryId) -> usize {
        if let Some(number) = self.number_of(id) {
            return number;
        }
        let number = self.definitions.len();
        let name = self.free_name(id);
        self.names.insert(&name, false, number);
        let bound = self.binder.take_bound(id);
        let entry = &mut self.binder.catalog.entries[id];
        let alternatives = match entry.origin {
            Origin::BuiltIn => entry.rule.alternatives.clone(),
            _ => bound.unwrap_or_default(),
        };
        self.definitions.push(Definition {
            attributes: std::mem::take(&mut entry.rule.attributes),
            ..Definition::new(&name, entry.rule.span, alternatives)
        });
        self.entries.push(id);
        self.numbers.resize(self.binder.catalog.entries.len(), None);
        self.numbers[id] = Some(number);
        number
    }

    /// The name as written if it is free, or else `host-rfc3986` after its file, or `host-2`.
    fn free_name(&self, id: EntryId) -> String {
        let catalog = &self.binder.catalog;
        let entry = &catalog.entries[id];
        let role = (entry.group != GroupId::NONE).then(|| catalog.scope_of(entry.group).role);
        let mut name = entry.rule.name.clone();
        // Plain files may have both `a-b` and `a_b`, and keep them.
        let holder = match role {
            Some(Role::Joined) => self.names.find_exact(&name),
            _ => self.names.find(&name, false),
        };
        let Some(holder) = holder else {
            return name;
        };
        if role == Some(Role::Core) {
            name += "-core";
        } else if self.definitions[holder].span.source != entry.rule.span.source {
            let path = catalog.file_name(entry.rule.span);
            let file = path.rsplit(['/', '\\']).next().unwrap_or(path);
            let stem = file.split('.').next().unwrap_or(file);
            name = format!(
                "{name}-{}",
                stem.replace(|c: char| !c.is_ascii_alphanumeric(), "-")
            );
        }
        let (stem, mut count) = (name.clone(), 2);
        while self.names.find(&name, false).is_some() {
            name = format!("{stem}-{count}");
            // Counting on from 3 would take quadratic time.
            count = (count + 1).max(self.definitions.len());
        }
        name
    }

    fn renumber(&mut self, index: usize) {
        let mut alternatives = std::mem::take(&mut self.definitions[index].alternatives);
        for alternative in &mut alternatives {
            alternative.rewrite(&mut |expr| {
                let ExprKind::Rule(entry) = expr.kind else {
                    return;
                };
                let id = EntryId::new(entry);
                let entry = &self.binder.catalog.entries[id];
                let is_needed = self.number_of(id).is_some()
                    || matches!(entry.origin, Origin::BuiltIn | Origin::Undefined);
                expr.kind = match is_needed {
                    true => ExprKind::Rule(self.number(id)),
                    // A rule that is out of reach brings in nothing from an import.
                    false => ExprKind::Prose(entry.rule.name.clone()),
                };
            });
        }
        self.definitions[index].alternatives = alternatives;
    }

    /// The definition that an option or a typed rule names, which is one in use if possible.
    pub fn find(&mut self, name: &str, at: Option<Span>) -> Option<usize> {
        let is_defined = |&number: &usize| {
            self.binder.catalog.entries[self.entries[number]].origin != Origin::Undefined
        };
        if let Some(number) = self.names.find(name, false).filter(is_defined) {
            return Some(number);
        }
        let group = self.binder.find_group(name, at)?;
        let bases = &self.binder.catalog.groups[group].bases;
        let used = bases.iter().find_map(|&entry| self.number_of(entry));
        let first = bases[0];
        Some(used.unwrap_or_else(|| self.number(first)))
    }

    /// Gives `resolved` its definitions, and adds what the checks need to know of them.
    pub fn finish(self, resolved: Resolved, has_start: bool) -> Resolution {
        let catalog = &self.binder.catalog;
        let mut replaced = catalog.replaced.clone();
        for group in &catalog.groups {
            // A document's warnings wait in its entries, but a plain import's are already out.
            let scope = &catalog.scopes[group.scope];
            let is_plain_import = scope.role == Role::Import && scope.outline.sections.is_empty();
            if is_plain_import && self.number_of(group.bases[0]).is_none() {
                for alternative in &catalog.entries[group.bases[0]].rule.alternatives {
                    replaced.push(alternative.span);
                }
            }
        }
        let (mut origins, mut written_names, mut rfcs) = (Vec::new(), Vec::new(), Vec::new());
        for &entry in &self.entries {
            origins.push(catalog.entries[entry].origin);
            written_names.push(catalog.entries[entry].rule.name.clone());
        }
        for scope in &catalog.scopes {
            rfcs.extend(scope.outline.rfc);
        }
        Resolution {
            resolved: Resolved {
                definitions: self.definitions,
                ..resolved
            },
            origins,
            written_names,
            replaced,
            rfcs,
            has_start,
        }
    }
}
