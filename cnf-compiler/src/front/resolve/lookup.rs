//! What a name or a prose value means. Each answer depends on the catalog and the place alone.
//!
//! A name means the first of these that exists:
//!
//! 1. the rule that is picked everywhere;
//! 2. an inline rule, unless the name stands in an import;
//! 3. the rule of its own scope, unless that is weak and another scope has a stronger one;
//! 4. the best rule of another scope, or else the core rule, as `ranking` orders them.
//!
//! Where that scope has several rules of the name, `choose` decides among them.

use super::Origin;
use super::catalog::{Catalog, EntryId, GroupId, JOINED, Role, Strength};
use super::citation::cited_section;
use super::prose::{Pointer, sole_prose};
use super::ranking::Found;
use crate::base::diagnostic::{Diagnostic, Lint};
use crate::base::source::{SourceId, Span};
use crate::front::syntax::ExprKind;

/// The answer to a lookup.
pub(super) struct Meaning {
    /// Just one, unless nothing shows which of these is meant.
    pub entries: Vec<EntryId>,
    /// Each way in which the author may have meant another rule.
    pub warnings: Vec<Diagnostic>,
}

impl Catalog<'_> {
    pub fn look_up_name(&self, name: &str, at: Option<Span>) -> Option<Meaning> {
        Some(self.meaning(self.find_name(name, at)?, at))
    }

    /// A lone letter is a terminal unless its own scope has a rule for it. Only the plain files and
    /// the inline rules look further.
    pub fn look_up_letter(&self, letter: &str, at: Span) -> Option<Meaning> {
        let (found, home) = (self.find_name(letter, Some(at))?, self.text(Some(at)).scope);
        let group = &self.groups[found.group];
        let is_name = group.scope == home
            || home == JOINED && group.strength >= Strength::Pointer
            || self.group(home, letter, false).is_some();
        is_name.then(|| self.meaning(found, Some(at)))
    }

    /// `owner` is the rule that the prose is the first alternative of.
    pub fn look_up_prose(&self, prose: &str, at: Span, owner: Option<&str>) -> Option<Meaning> {
        Some(self.meaning(self.find_prose(prose, at, owner)?, Some(at)))
    }

    /// The last step of every lookup, from a group to its entry.
    pub fn meaning(&self, found: Found, at: Option<Span>) -> Meaning {
        let (id, mut warnings) = (found.group, found.warnings);
        let mut entries = self.choose(id, at);
        // An inline rule leaves an import's rule as it is, unless that cannot be used.
        if self.scope_of(id).role == Role::Import
            && let name = &self.entries[entries[0]].rule.name
            && let Some(inline) = self.inline_group(name, self.text_of(id).ignores_case)
            && (entries.len() > 1 || self.is_unusable(entries[0]))
        {
            entries.clone_from(&self.groups[inline].bases);
        } else {
            warnings.extend(self.dropped_extension(id, self.text(at).scope));
        }
        Meaning { entries, warnings }
    }

    /// The group that `name` means at `at`.
    pub fn find_name(&self, name: &str, at: Option<Span>) -> Option<Found> {
        let text = self.text(at);
        let role = self.scopes[text.scope].role;
        if role == Role::Document
            && let Some(inline) = self.inline_group(name, text.ignores_case)
        {
            return Some(inline.into());
        }
        let Some(own) = self.own_group(name, at) else {
            return self.best_elsewhere(name, at, None);
        };
        let group = &self.groups[own];
        let stays = match group.strength {
            Strength::Defined | Strength::Extension => true,
            Strength::Description if role == Role::Import => true,
            // A pointer that is extended stays, and binding finds the rule that it points to.
            _ => !group.extensions.is_empty(),
        };
        Some(match group.forward {
            Some(forward) => forward.into(),
            None if stays => own.into(),
            None => self.stand_in_for(own).unwrap_or(own.into()),
        })
    }

    /// The group of the scope in which the name stands.
    fn own_group(&self, name: &str, at: Option<Span>) -> Option<GroupId> {
        let text = self.text(at);
        let own = self.group(text.scope, name, text.ignores_case);
        if text.ignores_case {
            return own;
        }
        // `_` stands for `-` across files, but within one the two spellings are two names.
        let file = at.map(|at| at.source).filter(|&id| id != SourceId::Inline);
        let is_meant = |&own: &GroupId| {
            let rule = self.first_rule(own);
            rule.name == name || Some(rule.span.source) != file
        };
        own.filter(is_meant).or_else(|| {
            // Options and inline rules see a document's prose as its own rules do.
            let first = *self.namesakes(JOINED, name, false).first()?;
            let strength = self.groups[first].strength;
            let is_prose = strength == Strength::Pointer || strength == Strength::Description;
            let is_seen = text.scope == JOINED && self.scope_of(first).role == Role::Document;
            (is_prose && is_seen).then_some(first)
        })
    }

    /// The stronger group in another scope that takes the place of a weak one.
    fn stand_in_for(&self, weak: GroupId) -> Option<Found> {
        let (rule, strength) = (self.first_rule(weak), self.groups[weak].strength);
        let prose = sole_prose(&rule.alternatives);
        let mut other = self.best_elsewhere(&rule.name, Some(rule.span), prose)?;
        if prose.is_some_and(|prose| Pointer::read(prose).is_none_or(|pointer| pointer.is_wordy)) {
            self.doubt_description(&rule.name, rule.span, &mut other);
        }
        // An import's own pointer leads one step further, so its error cites the right text.
        let leads_on = strength == Strength::Pointer && self.scope_of(weak).role != Role::Import;
        let other_strength = self.groups[other.group].strength;
        (other_strength > strength || leads_on && other_strength == strength).then_some(other)
    }

    /// The same name is no proof that an import's rule is the one that prose describes.
    fn doubt_description(&self, name: &str, at: Span, used: &mut Found) {
        if self.scope_of(used.group).role == Role::Import
            && self.groups[used.group].strength == Strength::Defined
        {
            let message = format!(
                "`{name}` is described in prose, and an import's rule of that name is used"
            );
            let warning = Diagnostic::warning(Lint::Reading, at, message)
                .with_related(self.first_rule(used.group).span, "this one")
                .with_help("if the prose means something else, write an inline rule for it");
            used.warnings.push(warning);
        }
    }

    /// The group that prose stands for: the one that it names, or else a namesake of its `owner`.
    fn find_prose(&self, prose: &str, at: Span, owner: Option<&str>) -> Option<Found> {
        let pointer = Pointer::read(prose)?;
        let elsewhere = |name| self.best_elsewhere(name, Some(at), Some(prose));
        if let Some(name) = &pointer.name
            && !owner.is_some_and(|owner| pointer.means(owner))
        {
            let named = match pointer.is_external {
                true => elsewhere(name),
                false => self.find_name(name, Some(at)),
            };
            match named.filter(|named| self.groups[named.group].strength >= Strength::Pointer) {
                Some(named) => {
                    let owner = owner.filter(|_| pointer.is_external);
                    let meant =
                        owner.and_then(|owner| self.mend_slip(named.group, prose, at, owner));
                    return meant.or(Some(named));
                }
                None if pointer.is_firm => return None,
                None => {}
            }
        }
        let owner = owner?;
        let mut namesake = elsewhere(owner)?;
        if pointer.is_wordy || !pointer.means(owner) {
            self.doubt_description(owner, at, &mut namesake);
        }
        (self.groups[namesake.group].strength > Strength::Pointer).then_some(namesake)
    }

    /// In `a = <b, see [X], Section 3>`, the `b` is a slip if that section defines `a` and not `b`.
    fn mend_slip(&self, named: GroupId, prose: &str, at: Span, owner: &str) -> Option<Found> {
        let label = cited_section(prose)?;
        let sections = &self.scope_of(named).outline.sections;
        let is_there = |group: GroupId| {
            let mut written = self.groups[group].written.iter();
            let section = |&entry: &EntryId| sections.get(self.entries[entry].section.index());
            written.any(|entry| section(entry).is_some_and(|section| section.label == label))
        };
        let meant = self.group(self.groups[named].scope, owner, true)?;
        if !is_there(meant) || is_there(named) {
            return None;
        }
        let (said, rule) = (&self.first_rule(named).name, self.first_rule(meant));
        let message = format!(
            "this names `{said}`, but the section that it cites defines `{}`, which is used",
            rule.name
        );
        let warning = Diagnostic::warning(Lint::Reading, at, message)
            .with_related(rule.span, "this rule")
            .with_help("if that is wrong, replace the rule with an inline one");
        Some(Found::doubted(meant, warning))
    }

    /// Whether the entry has an error, or prose that stands for no rule.
    fn is_unusable(&self, entry: EntryId) -> bool {
        let entry = &self.entries[entry];
        let rule = &entry.rule;
        let mut is_unusable = entry.origin == Origin::ExtensionOnly
            || self.groups[entry.group].strength == Strength::Doubtful
            || rule.alternatives.is_empty()
            || entry.remarks.iter().any(Diagnostic::is_error);
        for alternative in &rule.alternatives {
            alternative.walk(&mut |expr| {
                if let ExprKind::Prose(prose) = &expr.kind {
                    let owner = std::ptr::eq(expr, &rule.alternatives[0]).then_some(&*rule.name);
                    is_unusable |= self.find_prose(prose, expr.span, owner).is_none();
                }
            });
        }
        is_unusable
    }
}
