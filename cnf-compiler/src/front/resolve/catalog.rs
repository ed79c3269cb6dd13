//! Every rule of every source, filed by scope and name. Only some will join the grammar.

use super::Origin;
use super::join::join;
use super::names::Names;

use crate::base::diagnostic::Diagnostic;
use crate::base::source::{Source, SourceId, Span};
use crate::front::options::Options;
use crate::front::syntax::outline::{Outline, SectionId, Standing};
use crate::front::syntax::{Document, Rule, RuleKind};

cnf_runtime::id! {
    /// Scopes are searched in this order.
    pub(super) struct ScopeId;
}
cnf_runtime::id! { pub(super) struct GroupId; }
cnf_runtime::id! { pub(super) struct EntryId; }

/// The plain files and the inline rules, which share their names.
pub(super) const JOINED: ScopeId = ScopeId(0);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Joined,
    /// A whole RFC or Markdown text, given as a `file`.
    Document,
    Import,
    /// ABNF's core rules.
    Core,
}

/// Rules that refer to each other before they refer to any others.
pub(super) struct Scope {
    pub role: Role,
    /// Leads to its groups, which it numbers from `first`.
    names: Names,
    first: GroupId,
    /// Without its candidates, which have become entries. It has no sections in a plain file.
    pub outline: Outline,
    /// For each section, whether it holds the collected grammar.
    pub is_collected: Vec<bool>,
}

/// The entries of one name in one scope.
pub(super) struct Group {
    pub scope: ScopeId,
    pub strength: Strength,
    /// Those that the name may mean. Never empty.
    pub bases: Vec<EntryId>,
    /// Every `name = …` of the text, even if it is out of the running.
    pub written: Vec<EntryId>,
    /// Rules with `=/`, perhaps from other files.
    pub extensions: Vec<EntryId>,
    pub is_picked: bool,
    /// The group that took over this one's extensions, and stands for it.
    pub forward: Option<GroupId>,
    /// The section from which a base was last chosen, and that base.
    pub latest_choice: Option<(Option<SectionId>, EntryId)>,
    /// The entry that carries the error, once a choice among the bases has failed.
    pub refusal: Option<EntryId>,
}

/// How far a group defines its name. A stronger group in another scope takes a weak one's place.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Strength {
    /// It only has `=/`.
    Extension,
    Doubtful,
    Example,
    /// Prose that points to a rule of the same name in another text.
    Pointer,
    /// Other prose.
    Description,
    Defined,
}

pub(super) struct Entry {
    pub rule: Rule,
    pub origin: Origin,
    /// `NONE` for a name without a rule.
    pub group: GroupId,
    pub section: SectionId,
    pub line: u32,
    pub standing: Standing,
    /// To report if the grammar uses it.
    pub remarks: Vec<Diagnostic>,
}

impl Entry {
    pub fn new(rule: Rule, origin: Origin, group: GroupId) -> Self {
        Self {
            rule,
            origin,
            group,
            section: SectionId(0),
            line: 0,
            standing: Standing::Rule,
            remarks: Vec::new(),
        }
    }
}

pub(super) struct Catalog<'a> {
    pub sources: &'a [Source],
    pub scopes: Vec<Scope>,
    pub groups: Vec<Group>,
    pub entries: Vec<Entry>,
    /// For each source, its scope and whether its names ignore case.
    homes: Vec<(ScopeId, bool)>,
    /// For each source, the words that stand for themselves if they have no rule.
    pub keywords: Vec<Vec<String>>,
    /// Of the alternatives in files that gave way to another rule.
    pub replaced: Vec<Span>,
    pub findings: Vec<Diagnostic>,
    /// How many more times a whole text may be searched for a citation.
    pub searches: usize,
}

impl<'a> Catalog<'a> {
    /// `documents[i]` was read from `sources[i]`, and one more may hold the inline rules.
    pub fn new(sources: &'a [Source], documents: Vec<Document>, options: &Options) -> Self {
        let mut catalog = Self {
            sources,
            scopes: Vec::new(),
            groups: Vec::new(),
            entries: Vec::new(),
            homes: Vec::new(),
            keywords: Vec::new(),
            replaced: Vec::new(),
            findings: Vec::new(),
            searches: 500,
        };
        let (mut plain, mut apart, mut core) = (Vec::new(), Vec::new(), Vec::new());
        for (index, mut document) in documents.into_iter().enumerate() {
            catalog
                .keywords
                .push(std::mem::take(&mut document.keywords));
            catalog.homes.push((JOINED, document.ignores_case));
            if core.is_empty() {
                let built_in = |rule: &&Rule| rule.kind == RuleKind::BuiltIn;
                core.extend(document.rules.iter().filter(built_in).cloned());
            }
            match (document.is_import, &document.outline) {
                (false, None) => plain.push(document),
                _ => apart.push((index, document)),
            }
        }
        catalog.add_plain(Role::Joined, plain);
        for (role, is_import) in [(Role::Document, false), (Role::Import, true)] {
            for (index, document) in &mut apart {
                if document.is_import == is_import {
                    catalog.homes[*index].0 = ScopeId::new(catalog.scopes.len());
                    match document.outline.take() {
                        Some(outline) => catalog.add_outline(role, outline),
                        None => catalog.add_plain(role, vec![document.clone()]),
                    }
                }
            }
        }
        let scope = catalog.add_scope(Role::Core, Outline::default());
        for (number, rule) in core.into_iter().enumerate() {
            catalog.scopes[scope].names.insert(&rule.name, true, number);
            catalog.add_sole(scope, rule, Origin::BuiltIn);
        }
        catalog.shortlist(options);
        catalog
    }

    fn add_scope(&mut self, role: Role, outline: Outline) -> ScopeId {
        self.scopes.push(Scope {
            role,
            names: Names::default(),
            first: GroupId::new(self.groups.len()),
            is_collected: vec![false; outline.sections.len()],
            outline,
        });
        ScopeId::new(self.scopes.len() - 1)
    }

    fn add_group(&mut self, scope: ScopeId) -> GroupId {
        self.groups.push(Group {
            scope,
            strength: Strength::Defined,
            bases: Vec::new(),
            written: Vec::new(),
            extensions: Vec::new(),
            is_picked: false,
            forward: None,
            latest_choice: None,
            refusal: None,
        });
        GroupId::new(self.groups.len() - 1)
    }

    pub fn add_entry(&mut self, entry: Entry) -> EntryId {
        self.entries.push(entry);
        EntryId::new(self.entries.len() - 1)
    }

    /// Adds a group of one entry.
    fn add_sole(&mut self, scope: ScopeId, rule: Rule, origin: Origin) {
        let group = self.add_group(scope);

        let entry = self.add_entry(Entry::new(rule, origin, group));
        self.groups[group].bases.push(entry);
    }

    fn add_plain(&mut self, role: Role, documents: Vec<Document>) {
        let scope = self.add_scope(role, Outline::default());
        let (rules, names) = join(documents, &mut self.replaced);
        self.scopes[scope].names = names;
        for (rule, origin) in rules {
            self.add_sole(scope, rule, origin);
        }
    }

    fn add_outline(&mut self, role: Role, mut outline: Outline) {
        let candidates = std::mem::take(&mut outline.candidates);
        let scope = self.add_scope(role, outline);
        let first = self.groups.len();
        for candidate in candidates {
            let rule = candidate.rule;
            let group = match self.scopes[scope].names.find_caseless(&rule.name) {
                Some(number) => GroupId::new(first + number),
                None => self.add_group(scope),
            };
            (self.scopes[scope].names).insert(&rule.name, true, group.index() - first);
            let is_extension = rule.kind == RuleKind::Extension;
            let entry = self.add_entry(Entry {
                section: candidate.section,
                line: candidate.line,
                standing: candidate.standing,
                remarks: candidate.remarks,
                ..Entry::new(rule, Origin::Written, group)
            });
            let group = &mut self.groups[group];
            if is_extension {
                group.extensions.push(entry);
            } else {
                group.written.push(entry);
                group.bases.push(entry);
            }
        }
    }

    /// The scope of the text at `span`, and whether its names ignore case.
    pub fn home(&self, span: Option<Span>) -> (ScopeId, bool) {
        match span.map(|span| span.source) {
            Some(SourceId::Text(index)) => self.homes[index as usize],
            _ => (JOINED, false),
        }
    }

    /// The whole text that `span` lies in.
    pub fn text(&self, span: Span) -> &'a str {
        match span.source {
            SourceId::Text(index) => &self.sources[index as usize].text,
            SourceId::Inline => "",
        }
    }

    pub fn file_name(&self, span: Span) -> &'a str {
        match span.source {
            SourceId::Text(index) => &self.sources[index as usize].name,
            SourceId::Inline => "the inline rules",
        }
    }

    /// The group that `scope` itself has for `name`. Plain files' copies of core rules do not count.
    pub fn group(&self, scope: ScopeId, name: &str, ignores_case: bool) -> Option<GroupId> {
        let Scope {
            names, first, role, ..
        } = &self.scopes[scope];
        let group = GroupId::new(first.index() + names.find(name, ignores_case)?);
        let first = self.groups[group].bases.first();
        let is_copy = first.is_some_and(|&entry| self.entries[entry].origin == Origin::BuiltIn);
        (!is_copy || *role == Role::Core).then_some(group)
    }

    pub fn core_group(&self, name: &str) -> Option<GroupId> {
        self.group(ScopeId::new(self.scopes.len() - 1), name, true)
    }

    /// One rule of the group, for its name and place.
    pub fn first_rule(&self, group: GroupId) -> &Rule {
        &self.entries[self.groups[group].bases[0]].rule
    }

    pub fn scope_of(&self, group: GroupId) -> &Scope {
        &self.scopes[self.groups[group].scope]
    }
}
