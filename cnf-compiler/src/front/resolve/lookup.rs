//! Finds the rule that a name or a prose value means.

use super::Origin;
use super::catalog::{Catalog, EntryId, GroupId, JOINED, Role, ScopeId, Strength};
use super::elsewhere::Request;
use super::prose::{Pointer, sole_prose};
use crate::base::diagnostic::{Diagnostic, Lint};
use crate::base::source::{SourceId, Span};
use crate::front::syntax::{Expr, ExprKind};

impl Catalog<'_> {
    /// The group that `name` means at `at`.
    pub(super) fn find_group(&mut self, name: &str, at: Option<Span>) -> Option<GroupId> {
        let (home, ignores_case) = self.home(at);
        let role = self.scopes[home].role;
        if role == Role::Document
            && let Some(inline) = self.inline_group(name, ignores_case)
        {
            return Some(inline);
        }
        // `_` stands for `-` across files, but within one the two spellings are two names.
        let is_meant = |&own: &GroupId| {
            let rule = self.first_rule(own);
            let is_same_file =
                at.is_some_and(|at| at.source == rule.span.source && at.source != SourceId::Inline);
            ignores_case || !is_same_file || rule.name == name
        };
        let own = self.group(home, name, ignores_case).filter(is_meant);
        let Some(own) = own.or_else(|| self.prose_in_document(name, at)) else {
            return self.elsewhere(Request::new(name, at, None));
        };
        let strength = self.groups[own].strength;
        match strength {
            Strength::Defined | Strength::Extension => {
                Some(self.groups[own].forward.unwrap_or(own))
            }
            // A pointer that is extended stays, and binding finds the rule that it points to.
            _ if !self.groups[own].extensions.is_empty() => Some(own),
            Strength::Description if role == Role::Import => Some(own),
            _ => Some(self.stand_in_for(own).unwrap_or(own)),
        }
    }

    /// Options and inline rules see a document's prose as its own rules do.
    fn prose_in_document(&self, name: &str, at: Option<Span>) -> Option<GroupId> {
        if self.home(at) != (JOINED, false) {
            return None;
        }
        let documents = ScopeId::all(self.scopes.len())
            .filter(|&scope| self.scopes[scope].role == Role::Document);
        let group = { documents }.find_map(|scope| self.group(scope, name, false))?;
        matches!(
            self.groups[group].strength,
            Strength::Pointer | Strength::Description
        )
        .then_some(group)
    }

    /// The stronger group in another scope that takes the place of a weak one.
    fn stand_in_for(&mut self, weak: GroupId) -> Option<GroupId> {
        let (rule, strength) = (self.first_rule(weak).clone(), self.groups[weak].strength);
        let (name, prose) = (&*rule.name, sole_prose(&rule.alternatives));
        let other = self.elsewhere(Request::new(name, rule.span, prose))?;
        if prose.is_some_and(|prose| Pointer::read(prose).is_none_or(|pointer| pointer.is_wordy)) {
            self.warn_of_description(name, rule.span, other);
        }
        // An import's own pointer leads one step further, so its error cites the right text.
        let leads_on = strength == Strength::Pointer && self.scope_of(weak).role != Role::Import;
        let other_strength = self.groups[other].strength;
        (other_strength > strength || leads_on && other_strength == strength).then_some(other)
    }

    /// The same name is no proof that an import's rule is the one that prose describes.
    fn warn_of_description(&mut self, name: &str, at: Span, used: GroupId) {
        if self.scope_of(used).role == Role::Import
            && self.groups[used].strength == Strength::Defined
        {
            let message = format!(
                "`{name}` is described in prose, and an import's rule of that name is used"
            );
            self.findings.push(
                Diagnostic::warning(Lint::Reading, at, message)
                    .with_related(self.first_rule(used).span, "this one")
                    .with_help("if the prose means something else, write an inline rule for it"),
            );
        }
    }

    pub(super) fn inline_group(&self, name: &str, ignores_case: bool) -> Option<GroupId> {
        let group = self.group(JOINED, name, ignores_case)?;
        (self.first_rule(group).span.source == SourceId::Inline).then_some(group)
    }

    /// The group that prose stands for. `owner` is the rule that it is the first alternative of.
    pub(super) fn find_prose(
        &mut self,
        prose: &str,
        at: Span,
        owner: Option<&str>,
    ) -> Option<GroupId> {
        let pointer = Pointer::read(prose)?;
        let request = |name| Request::new(name, at, Some(prose));

        if let Some(name) = &pointer.name
            && !owner.is_some_and(|owner| pointer.means(owner))
        {
            let named = match pointer.is_external {
                true => self.elsewhere(request(name)),
                false => self.find_group(name, Some(at)),
            };
            match named.filter(|&group| self.groups[group].strength >= Strength::Pointer) {
                Some(named) => return Some(self.unless_slip(named, &pointer, at, owner)),
                None if pointer.is_firm => return None,
                None => {}
            }
        }
        let owner = owner?;
        let own = self.elsewhere(request(owner))?;
        if pointer.is_wordy || !pointer.means(owner) {
            self.warn_of_description(owner, at, own);
        }
        (self.groups[own].strength > Strength::Pointer).then_some(own)
    }

    /// In `a = <b, see [X], Section 3>`, the `b` is a slip if that section defines `a` and not `b`.
    fn unless_slip(
        &mut self,
        named: GroupId,
        pointer: &Pointer,
        at: Span,
        owner: Option<&str>,
    ) -> GroupId {
        let scope = self.groups[named].scope;
        let is_there = |group: GroupId| {
            self.groups[group].written.iter().any(|&entry| {
                let section = &self.scopes[scope].outline.sections[self.entries[entry].section];
                pointer.section.as_ref() == Some(&section.label)
            })
        };
        let own = owner.and_then(|owner| self.group(scope, owner, true));
        let Some(own) = own.filter(|&own| pointer.is_external && is_there(own) && !is_there(named))
        else {
            return named;
        };
        let (said, meant) = (&self.first_rule(named).name, self.first_rule(own));
        let message = format!(
            "this names `{said}`, but the section that it cites defines `{}`, which is used",
            meant.name
        );
        let warning = Diagnostic::warning(Lint::Reading, at, message)
            .with_related(meant.span, "this rule")
            .with_help("if that is wrong, replace the rule with an inline one");
        self.findings.push(warning);
        own
    }

    /// Whether the entry has an error, or prose that stands for no rule.
    pub(super) fn is_unusable(&mut self, entry: EntryId) -> bool {
        let entry = &self.entries[entry];
        let mut is_unusable =
            entry.origin == Origin::ExtensionOnly || entry.remarks.iter().any(Diagnostic::is_error);
        let (rule, reported) = (entry.rule.clone(), self.findings.len());
        for alternative in &rule.alternatives {
            alternative.walk(&mut |expr: &Expr| {
                if let ExprKind::Prose(prose) = &expr.kind {
                    let owner = std::ptr::eq(expr, &rule.alternatives[0]).then_some(&*rule.name);
                    is_unusable |= self.find_prose(prose, expr.span, owner).is_none();
                }
            });
        }
        self.findings.truncate(reported);
        is_unusable
    }
}
