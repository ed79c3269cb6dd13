//! Turns the entries that the grammar uses into definitions with distinct names.

use std::collections::HashMap;

use super::Origin;
use super::bind::Reached;
use super::catalog::{Catalog, EntryId, JOINED, Role};
use super::names::Names;
use crate::base::source::Span;
use crate::front::syntax::{Definition, Expr, ExprKind};

pub(super) struct Numbering<'c, 'a> {
    catalog: &'c Catalog<'a>,
    pub definitions: Vec<Definition>,
    /// One for each definition.
    pub origins: Vec<Origin>,
    pub written_names: Vec<String>,
    /// The definition of each entry, and of each name without a rule.
    numbers: Vec<Option<usize>>,
    undefined: HashMap<String, usize>,
    /// Leads from the distinct names to definitions.
    names: Names,
}

impl<'c, 'a> Numbering<'c, 'a> {
    /// The plain files' and inline rules come first, all of them. Then come the reached rules of
    /// documents and imports, in the order written, and then core rules and undefined names.
    pub fn new(
        catalog: &'c Catalog<'a>,
        mut reached: Reached,
        roots: impl Iterator<Item = EntryId>,
    ) -> Self {
        let mut numbering = Self {
            catalog,
            definitions: Vec::new(),
            origins: Vec::new(),
            written_names: Vec::new(),
            numbers: vec![None; catalog.entries.len()],
            undefined: HashMap::new(),
            names: Names::default(),
        };
        for (entry, id) in catalog.entries.iter().zip(EntryId::all(reached.len())) {
            let keeps_its_name = || {
                let found = catalog.find_name(&entry.rule.name, Some(entry.rule.span));
                found.is_some_and(|found| found.group == entry.group)
            };
            let is_joined = catalog.groups[entry.group].scope == JOINED;
            let bound = (reached[id].take())
                .or_else(|| (is_joined && keeps_its_name()).then(|| catalog.bind(id)));
            if let Some(bound) = bound.filter(|bound| bound.origin != Origin::BuiltIn) {
                let number = numbering.number(id);
                numbering.definitions[number].alternatives = bound.alternatives;
                numbering.origins[number] = bound.origin;
            }
        }
        let count = numbering.definitions.len();
        for root in roots {
            numbering.number(root);
        }
        for index in 0..count {
            let mut alternatives = std::mem::take(&mut numbering.definitions[index].alternatives);
            for alternative in &mut alternatives {
                alternative.rewrite(&mut |expr| numbering.renumber(expr));
            }
            numbering.definitions[index].alternatives = alternatives;
        }
        numbering
    }

    /// Adds the entry's definition, unless it has one. Only a core rule comes with its alternatives.
    pub fn number(&mut self, id: EntryId) -> usize {
        if let Some(number) = self.numbers[id] {
            return number;
        }
        let entry = &self.catalog.entries[id];
        let (rule, role) = (&entry.rule, self.catalog.scope_of(entry.group).role);
        let number = self.add(&rule.name, rule.span, Some(role), entry.origin);
        self.definitions[number].attributes = rule.attributes.clone();
        if role == Role::Core {
            self.definitions[number].alternatives = rule.alternatives.clone();
        }
        *self.numbers[id].insert(number)
    }

    /// `role` is that of the rule's scope, if there is a rule.
    fn add(&mut self, written: &str, span: Span, role: Option<Role>, origin: Origin) -> usize {
        let (name, number) = (self.free_name(written, span, role), self.definitions.len());
        self.names.insert(&name, false, number);
        (self.definitions).push(Definition::new(&name, span, Vec::new()));
        self.origins.push(origin);
        self.written_names.push(written.to_owned());
        number
    }

    /// The name as written if it is free, or else `host-rfc3986` after its file, or `host-2`.
    fn free_name(&self, written: &str, span: Span, role: Option<Role>) -> String {
        // Plain files may have both `a-b` and `a_b`, and keep them.
        let holder = match role {
            Some(Role::Joined) => self.names.find_exact(written),
            _ => self.names.find(written, false),
        };
        let stem = match holder {
            None => return written.to_owned(),
            Some(_) if role == Some(Role::Core) => format!("{written}-core"),
            Some(holder) if self.definitions[holder].span.source == span.source => written.into(),
            Some(_) => {
                let file = self.catalog.text(Some(span)).file_name();
                let stem = file.split('.').next().unwrap_or(file);
                let stem = stem.replace(|c: char| !c.is_ascii_alphanumeric(), "-");
                format!("{written}-{stem}")
            }
        };
        let (mut name, mut count) = (stem.clone(), 2);
        while self.names.find(&name, false).is_some() {
            name = format!("{stem}-{count}");
            // Counting on from 3 would take quadratic time.
            count = (count + 1).max(self.definitions.len());
        }
        name
    }

    /// Puts a definition in place of an entry or of a name without a rule.
    fn renumber(&mut self, expr: &mut Expr) {
        match &expr.kind {
            ExprKind::Rule(index) => {
                let entry = &self.catalog.entries[*index];
                let is_known = self.numbers[*index].is_some() || entry.origin == Origin::BuiltIn;
                expr.kind = match is_known {
                    true => ExprKind::Rule(self.number(EntryId::new(*index))),
                    // A rule that is out of reach brings in nothing from an import.
                    false => ExprKind::Prose(entry.rule.name.clone()),
                };
            }
            ExprKind::Name(name) => {
                let known = self.undefined.get(name).copied();
                let number =
                    known.unwrap_or_else(|| self.add(name, expr.span, None, Origin::Undefined));
                self.undefined.insert(name.clone(), number);
                expr.kind = ExprKind::Rule(number);
            }
            _ => {}
        }
    }

    /// The definition that an option or a typed rule names, which is one in use if possible.
    pub fn find(&mut self, name: &str, at: Option<Span>) -> Option<usize> {
        let is_defined = |&number: &usize| self.origins[number] != Origin::Undefined;
        if let Some(number) = self.names.find(name, false).filter(is_defined) {
            return Some(number);
        }
        let bases = &self.catalog.groups[self.catalog.find_name(name, at)?.group].bases;
        let used = bases.iter().find_map(|&entry| self.numbers[entry]);
        Some(used.unwrap_or_else(|| self.number(bases[0])))
    }
}
