//! Follows names from the start symbol, and binds each to an entry of the catalog.

use std::collections::HashMap;

use super::Origin;
use super::catalog::{Catalog, Entry, EntryId, GroupId, JOINED, Role, ScopeId, Strength};
use super::shape::shape;
use crate::base::diagnostic::{Diagnostic, Lint};
use crate::base::source::{SourceId, Span};
use crate::front::syntax::outline::Standing;
use crate::front::syntax::{Expr, ExprKind, Rule, RuleKind};

pub(super) struct Binder<'a> {
    pub catalog: Catalog<'a>,
    /// For each entry that has been bound, its alternatives with entry ids in place of names.
    bound: Vec<Option<Vec<Expr>>>,
    /// For each source and name, the group that it means, so that each search warns only once.
    found: HashMap<String, usize>,
    undefined: HashMap<String, usize>,
    /// Those that have been met, each with its first use.
    keywords: Vec<(String, Span)>,
    /// Entries that bound rules name.
    pending: Vec<EntryId>,
}

impl<'a> Binder<'a> {
    pub fn new(mut catalog: Catalog<'a>) -> Self {
        catalog.forward_extensions();
        Self {
            catalog,
            bound: Vec::new(),
            found: HashMap::new(),
            undefined: HashMap::new(),
            keywords: Vec::new(),
            pending: Vec::new(),
        }
    }

    pub fn find_group(&mut self, name: &str, at: Option<Span>) -> Option<GroupId> {
        let (home, ignores_case) = self.catalog.home(at);
        // Most names lead straight to a rule, and need no key.
        if home == JOINED
            && let Some(own) = self.catalog.group(home, name, ignores_case)
            && self.catalog.groups[own].strength == Strength::Defined
            && self.catalog.first_rule(own).name == name
        {
            return Some(own);
        }
        let key = format!("{:?} {name}", at.map(|at| at.source));
        let group = match self.found.get(&key) {
            Some(&known) => GroupId::new(known),
            None => self.catalog.find_group(name, at).unwrap_or(GroupId::NONE),
        };
        self.found.insert(key, group.index());
        (group != GroupId::NONE).then_some(group)
    }

    pub fn find(&mut self, name: &str, at: Option<Span>) -> Option<EntryId> {
        let group = self.find_group(name, at)?;
        Some(self.entry_of(group, at))
    }

    /// An inline rule leaves an import's rule as it is, unless that cannot be used.
    fn entry_of(&mut self, group: GroupId, at: Option<Span>) -> EntryId {
        let catalog = &mut self.catalog;
        let entry = catalog.choose(group, at);
        if catalog.scope_of(group).role == Role::Import
            && let rule = &catalog.entries[entry].rule
            && let Some(inline) = catalog.inline_group(&rule.name, catalog.home(Some(rule.span)).1)
            && (catalog.groups[group].strength == Strength::Doubtful || catalog.is_unusable(entry))
        {
            return catalog.groups[inline].bases[0];
        }
        entry
    }

    pub fn is_bound(&self, entry: EntryId) -> bool {
        matches!(self.bound.get(entry.index()), Some(Some(_)))
    }

    pub fn take_bound(&mut self, entry: EntryId) -> Option<Vec<Expr>> {
        self.bound
            .get_mut(entry.index())?
            .as_mut()
            .map(std::mem::take)
    }

    /// Binds `root` and all that it leads to, and reports what is wrong with those.
    pub fn bind_from(&mut self, root: EntryId) {
        self.pending = vec![root];
        while let Some(entry) = self.pending.pop() {
            if !self.is_bound(entry) {
                self.bind_entry(entry);
                self.report(entry);
            }
        }
    }

    /// Binds a rule that the start symbol does not reach, and nothing that it leads to.
    pub fn bind_alone(&mut self, entry: EntryId) {
        if !self.is_bound(entry) {
            let reported = self.catalog.findings.len();
            self.bind_entry(entry);
            self.catalog.findings.truncate(reported);
        }
    }

    fn bind_entry(&mut self, id: EntryId) {
        let mut alternatives = self.catalog.extended(id);
        let Entry { rule, origin, .. } = &self.catalog.entries[id];
        let (name, span, origin) = (rule.name.clone(), rule.span, *origin);
        for (index, alternative) in alternatives.iter_mut().enumerate() {
            self.bind(alternative, (index == 0).then_some(&name));
        }
        if origin == Origin::ExtensionOnly
            && let Some(base) = self.catalog.base_elsewhere(&name, span)
        {
            let base = self.entry_of(base, Some(span));
            alternatives.insert(0, Expr::new(self.refer(base), span));
            self.catalog.entries[id].origin = Origin::Written;
        }
        self.bound.resize(self.catalog.entries.len(), None);
        self.bound[id] = Some(alternatives);
    }

    /// `owner` is the rule that `expr` is the first alternative of.
    fn bind(&mut self, expr: &mut Expr, owner: Option<&str>) {
        let at = Some(expr.span);
        let entry = match &mut expr.kind {
            ExprKind::Name(name) => match self.find(name, at) {
                Some(entry) => entry,
                None if self.take_as_keyword(name, expr.span) => {
                    let (text, ignore_case) = (std::mem::take(name), false);
                    expr.kind = ExprKind::Literal { text, ignore_case };
                    return;
                }
                None => self.stand_in(name, expr.span),
            },
            ExprKind::NameOrChar(c) => {
                let text = c.to_string();
                let (home, _) = self.catalog.home(at);
                let found = self.find_group(&text, at).filter(|&group| {
                    let group = &self.catalog.groups[group];
                    group.scope == home || home == JOINED && group.strength >= Strength::Pointer
                });
                let Some(group) = found else {
                    let ignore_case = false;
                    expr.kind = ExprKind::Literal { text, ignore_case };
                    return;
                };
                self.entry_of(group, at)
            }
            ExprKind::Prose(prose) => match self.catalog.find_prose(prose, expr.span, owner) {
                Some(group) => self.entry_of(group, at),
                None => return,
            },
            _ => {
                return expr
                    .operands_mut()
                    .for_each(|operand| self.bind(operand, None));
            }
        };
        expr.kind = self.refer(entry);
    }

    fn refer(&mut self, entry: EntryId) -> ExprKind {
        self.pending.push(entry);
        ExprKind::Rule(entry.index())
    }

    /// Whether a name without a rule stands for itself.
    fn take_as_keyword(&mut self, name: &str, at: Span) -> bool {
        let SourceId::Text(index) = at.source else {
            return false;
        };
        let is_keyword = self.catalog.keywords[index as usize]
            .iter()
            .any(|word| word == name);
        if is_keyword && self.keywords.iter().all(|(word, _)| word != name) {
            self.keywords.push((name.to_owned(), at));
        }
        is_keyword
    }

    /// One warning for all the keywords so far.
    pub fn report_keywords(&mut self) {
        let Some(&(_, first)) = self.keywords.first() else {
            return;
        };
        let words: Vec<&str> = self.keywords.iter().map(|(word, _)| &**word).collect();
        let message = match &words[..] {
            [only] => format!("`{only}` has no rule, and is read as a keyword"),
            _ => format!(
                "these have no rule, and are read as keywords: `{}`",
                words.join("`, `")
            ),
        };
        let help = "if one of them names a token, give it a rule; if all are keywords, \
                    `allow(reading)` says so";
        (self.catalog.findings)
            .push(Diagnostic::warning(Lint::Reading, first, message).with_help(help));
    }

    /// The entry of a name without a rule.
    fn stand_in(&mut self, name: &str, span: Span) -> EntryId {
        if let Some(&index) = self.undefined.get(name) {
            return EntryId::new(index);
        }
        let rule = Rule::new(name, span, Vec::new(), RuleKind::Plain);
        let entry = (self.catalog).add_entry(Entry::new(rule, Origin::Undefined, GroupId::NONE));
        self.undefined.insert(name.to_owned(), entry.index());
        entry
    }

    /// Reports what a document's reader noticed about a rule that has turned out to matter.
    fn report(&mut self, id: EntryId) {
        let entry = &self.catalog.entries[id];
        let (name, span, line) = (&entry.rule.name, entry.rule.span, entry.line);
        let pick = format!("if it is the rule, say so with `pick = \"{name}:{line}\"`");
        let mut remarks = entry.remarks.clone();
        match entry.standing {
            Standing::Doubtful if !entry.rule.alternatives.is_empty() => {
                let message =
                    format!("`{name}` has no rule but this text, which does not look like one");
                remarks = vec![Diagnostic::error(span, message).with_help(pick)];
            }
            Standing::Example => {
                let message = format!("the only rule for `{name}` looks like an example");
                remarks.push(Diagnostic::warning(Lint::Reading, span, message).with_help(pick));
            }
            _ => remarks.extend(self.rival_in_another_file(entry)),
        }
        if remarks.iter().any(Diagnostic::is_error) {
            self.catalog.entries[id].origin = Origin::Broken;
            self.bound[id] = Some(Vec::new());
        }
        self.catalog.findings.append(&mut remarks);
    }

    /// Whole documents never merge, so one cannot redefine another's rule, as its author may hope.
    fn rival_in_another_file(&self, entry: &Entry) -> Option<Diagnostic> {
        let catalog = &self.catalog;
        let home = catalog.groups.get(entry.group.index())?.scope;
        if catalog.scopes[home].role != Role::Document {
            return None;
        }
        let name = &entry.rule.name;
        let rival = ScopeId::all(catalog.scopes.len()).find_map(|scope| {
            let is_file = matches!(catalog.scopes[scope].role, Role::Joined | Role::Document);
            let group = catalog
                .group(scope, name, true)
                .filter(|_| is_file && scope != home)?;
            let rule = catalog.first_rule(group);
            let is_rival = catalog.groups[group].strength == Strength::Defined
                && rule.span.source != SourceId::Inline
                && shape(&rule.alternatives) != shape(&entry.rule.alternatives);
            is_rival.then_some(rule.span)
        })?;
        let message = format!(
            "`{name}` is also defined in {}, but each text keeps its own rule",
            catalog.file_name(rival)
        );
        let warning = Diagnostic::warning(Lint::Redefined, entry.rule.span, message);
        Some(
            warning
                .with_related(rival, "the other rule")
                .with_help("an inline rule replaces both"),
        )
    }
}
