//! Every rule of every source, filed by scope and name. Only some will join the grammar.

use std::collections::HashMap;

use super::Origin;
use super::citation::Citations;
use super::join::join;
use super::names::Names;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::{Source, SourceId, Span};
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
    /// Leads to its groups.
    names: Names,
    /// Without its candidates, which have become entries. It has no sections in a plain file.
    pub outline: Outline,
}

/// The entries of one name in one scope.
pub(super) struct Group {
    pub scope: ScopeId,
    pub strength: Strength,
    /// Those that the name may mean. Never empty after the shortlist is made.
    pub bases: Vec<EntryId>,
    /// Every `name = …` of the text, even if it is out of the running.
    pub written: Vec<EntryId>,
    /// Rules with `=/`, perhaps from other files.
    pub extensions: Vec<EntryId>,
    pub picked: Picked,
    /// Whether another rule of the same document names it.
    pub is_used: bool,
    /// The group that stands for this one: it took over its extensions, or is picked everywhere.
    pub forward: Option<GroupId>,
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

/// For whom the `pick` option has chosen a group.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Picked {
    No,
    /// For the texts that lack the name.
    WhereLacking,
    /// For all texts, even those with a rule of their own.
    Everywhere,
}

pub(super) struct Entry {
    pub rule: Rule,
    pub origin: Origin,
    pub group: GroupId,
    pub section: SectionId,
    /// Whether its section holds the collected grammar.
    pub is_collected: bool,
    /// 0 outside documents.
    pub line: u32,
    pub standing: Standing,
    /// To report if the grammar uses it.
    pub remarks: Vec<Diagnostic>,
}

/// One source, or the inline rules.
pub(super) struct Text<'a> {
    pub name: &'a str,
    pub scope: ScopeId,
    /// Whether its names ignore case, as in ABNF.
    pub ignores_case: bool,
    /// The words that stand for themselves if they have no rule.
    pub keywords: Vec<String>,
    /// The name of a plain file's first rule.
    pub first_rule: Option<String>,
    pub citations: Citations<'a>,
}

impl<'a> Text<'a> {
    /// The last part of its path.
    pub fn file_name(&self) -> &'a str {
        self.name.rsplit(['/', '\\']).next().unwrap_or(self.name)
    }
}

#[derive(Default)]
pub(super) struct Catalog<'a> {
    /// One for each source, and then the inline rules.
    pub texts: Vec<Text<'a>>,
    pub scopes: Vec<Scope>,
    pub groups: Vec<Group>,
    pub entries: Vec<Entry>,
}

impl<'a> Catalog<'a> {
    /// Gives `None` if no document has a rule.
    pub fn new(sources: &'a [Source], documents: Vec<Document>) -> Option<Self> {
        let mut catalog = Self::default();
        let (mut plain, mut whole, mut imports) = (Vec::new(), Vec::new(), Vec::new());
        let mut core = Vec::new();
        for (index, mut document) in documents.into_iter().enumerate() {
            let is_built_in = |rule: &&Rule| rule.kind == RuleKind::BuiltIn;
            if core.is_empty() {
                core.extend(document.rules.iter().filter(is_built_in).cloned());
            }
            let source = sources.get(index);
            catalog.texts.push(Text {
                name: source.map_or("the inline rules", |source| &source.name),
                scope: JOINED,
                ignores_case: document.ignores_case,
                keywords: std::mem::take(&mut document.keywords),
                first_rule: document.rules.first().map(|rule| rule.name.clone()),
                citations: Citations::new(source.map_or("", |source| &source.text)),
            });
            match (document.is_import, &document.outline) {
                (true, _) => imports.push((index, Role::Import, document)),
                (_, Some(_)) => whole.push((index, Role::Document, document)),
                _ => plain.push(document),
            }
        }
        catalog.add_plain(Role::Joined, plain);
        for (index, role, document) in whole.into_iter().chain(imports) {
            catalog.texts[index].scope = ScopeId::new(catalog.scopes.len());
            match document.outline {
                Some(outline) => catalog.add_outline(role, outline),
                None => catalog.add_plain(role, vec![document]),
            }
        }
        let has_rules = !catalog.entries.is_empty();
        catalog.add_scope(Role::Core, Names::default(), Outline::default());
        for rule in core {
            catalog.add_caseless(GroupId::new(catalog.groups.len()), rule, Origin::BuiltIn);
        }
        has_rules.then_some(catalog)
    }

    /// Groups and entries are added to the latest scope.
    fn add_scope(&mut self, role: Role, names: Names, outline: Outline) {
        (self.scopes).push(Scope {
            role,
            names,
            outline,
        });
    }

    fn add_plain(&mut self, role: Role, documents: Vec<Document>) {
        let (rules, names) = join(documents, self.groups.len());
        self.add_scope(role, names, Outline::default());
        for (rule, origin) in rules {
            self.add_entry(GroupId::new(self.groups.len()), rule, origin);
        }
    }

    fn add_outline(&mut self, role: Role, mut outline: Outline) {
        let candidates = std::mem::take(&mut outline.candidates);
        self.add_scope(role, Names::default(), outline);
        // As ABNF compares names, in which `-` and `_` differ.
        let mut groups = HashMap::new();
        for candidate in candidates {
            let name = candidate.rule.name.to_ascii_lowercase();
            let group = GroupId::new(*groups.entry(name).or_insert(self.groups.len()));
            let entry = self.add_caseless(group, candidate.rule, Origin::Written);
            (entry.section, entry.line) = (candidate.section, candidate.line);
            (entry.standing, entry.remarks) = (candidate.standing, candidate.remarks);
        }
    }

    fn add_caseless(&mut self, group: GroupId, rule: Rule, origin: Origin) -> &mut Entry {
        let scope = self.scopes.last_mut().expect("a scope is open");
        scope.names.insert(&rule.name, true, group.index());
        self.add_entry(group, rule, origin)
    }

    /// `group` may be the next new one.
    fn add_entry(&mut self, group: GroupId, rule: Rule, origin: Origin) -> &mut Entry {
        if group.index() == self.groups.len() {
            self.groups.push(Group {
                scope: ScopeId::new(self.scopes.len() - 1),
                strength: Strength::Defined,
                bases: Vec::new(),
                written: Vec::new(),
                extensions: Vec::new(),
                picked: Picked::No,
                is_used: false,
                forward: None,
            });
        }
        let id = EntryId::new(self.entries.len());
        if rule.kind == RuleKind::Extension {
            self.groups[group].extensions.push(id);
        } else {
            self.groups[group].written.push(id);
            self.groups[group].bases.push(id);
        }
        self.entries.push(Entry {
            rule,
            origin,
            group,
            section: SectionId(0),
            is_collected: false,
            line: 0,
            standing: Standing::Rule,
            remarks: Vec::new(),
        });
        &mut self.entries[id]
    }

    /// The text that `span` lies in. Options without a place count as inline.
    pub fn text(&self, span: Option<Span>) -> &Text<'a> {
        match span.map(|span| span.source) {
            Some(SourceId::Text(index)) => &self.texts[index as usize],
            _ => &self.texts[self.texts.len() - 1],
        }
    }

    /// The group that `scope` itself has for `name`.
    pub fn group(&self, scope: ScopeId, name: &str, ignores_case: bool) -> Option<GroupId> {
        let number = self.scopes[scope].names.find(name, ignores_case);
        number.map(GroupId::new)
    }

    /// The groups that the scopes other than `home` have for `name`, in order, less the core rule.
    pub fn namesakes(&self, home: ScopeId, name: &str, ignores_case: bool) -> Vec<GroupId> {
        let others = ScopeId::all(self.scopes.len() - 1).filter(|&scope| scope != home);
        Vec::from_iter(others.filter_map(|scope| self.group(scope, name, ignores_case)))
    }

    pub fn core_group(&self, name: &str) -> Option<GroupId> {
        self.group(ScopeId::new(self.scopes.len() - 1), name, true)
    }

    pub fn inline_group(&self, name: &str, ignores_case: bool) -> Option<GroupId> {
        (self.group(JOINED, name, ignores_case)).filter(|&group| self.is_inline(group))
    }

    pub fn is_inline(&self, group: GroupId) -> bool {
        self.first_rule(group).span.source == SourceId::Inline
    }

    /// One rule of the group, for its name and place.
    pub fn first_rule(&self, group: GroupId) -> &Rule {
        &self.entries[self.groups[group].bases[0]].rule
    }

    pub fn text_of(&self, group: GroupId) -> &Text<'a> {
        self.text(Some(self.first_rule(group).span))
    }

    pub fn scope_of(&self, group: GroupId) -> &Scope {
        &self.scopes[self.groups[group].scope]
    }

    pub fn rfc_of(&self, group: GroupId) -> Option<u32> {
        self.scope_of(group).outline.rfc
    }
}
