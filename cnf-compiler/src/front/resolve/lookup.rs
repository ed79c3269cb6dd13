//! Finds the rule that a name or a prose value means, across scopes.

use super::Origin;
use super::catalog::{Catalog, EntryId, GroupId, JOINED, Role, ScopeId, Strength};
use super::citation::{first_rfc, rfc_for};
use super::prose::{Pointer, cites_abnf, sole_prose};
use crate::base::diagnostic::{Diagnostic, Lint};
use crate::base::source::{SourceId, Span};
use crate::front::syntax::{Expr, ExprKind};

/// A name that its own scope does not define.
#[derive(Clone, Copy)]
struct Request<'r> {
    name: &'r str,
    /// Of the name, or of the prose. `None` on a command line.
    at: Option<Span>,
    /// The prose that asks for it.
    prose: Option<&'r str>,
}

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
        let Some(own) = self.group(home, name, ignores_case).filter(is_meant) else {
            return self.elsewhere(Request {
                name,
                at,
                prose: None,
            });
        };
        let strength = self.groups[own].strength;
        match strength {
            Strength::Defined | Strength::Extension => {
                Some(self.groups[own].forward.unwrap_or(own))
            }
            Strength::Description if role == Role::Import => Some(own),
            _ => Some(self.stand_in_for(own).unwrap_or(own)),
        }
    }

    /// The stronger group in another scope that takes the place of a weak one.
    fn stand_in_for(&mut self, weak: GroupId) -> Option<GroupId> {
        let (rule, strength) = (self.first_rule(weak).clone(), self.groups[weak].strength);
        let (name, at, prose) = (&*rule.name, Some(rule.span), sole_prose(&rule.alternatives));
        let other = self.elsewhere(Request { name, at, prose })?;
        let role = self.scope_of(other).role;
        if strength == Strength::Description
            && role == Role::Import
            && self.groups[other].strength == Strength::Defined
        {
            let message = format!(
                "`{name}` is described in prose, and an import's rule of that name is used"
            );
            self.findings.push(
                Diagnostic::warning(Lint::Reading, rule.span, message)
                    .with_related(self.first_rule(other).span, "this one")
                    .with_help("if the prose means something else, write an inline rule for it"),
            );
        }
        // An import's own pointer leads one step further, so its error cites the right text.
        let leads_on = strength == Strength::Pointer && self.scope_of(weak).role != Role::Import;
        let other_strength = self.groups[other].strength;
        (other_strength > strength || leads_on && other_strength == strength).then_some(other)
    }

    pub(super) fn inline_group(&self, name: &str, ignores_case: bool) -> Option<GroupId> {
        let group = self.group(JOINED, name, ignores_case)?;
        (self.first_rule(group).span.source == SourceId::Inline).then_some(group)
    }

    /// The base of a name that the scope of `at` only extends.
    pub(super) fn base_elsewhere(&mut self, name: &str, at: Span) -> Option<GroupId> {
        let base = self.elsewhere(Request {
            name,
            at: Some(at),
            prose: None,
        })?;
        (self.groups[base].strength >= Strength::Pointer).then_some(base)
    }

    /// Hands each file's `=/` rules to the rule that they extend in another file or an import.
    pub(super) fn forward_extensions(&mut self) {
        for id in GroupId::all(self.groups.len()) {
            let group = &self.groups[id];
            let (strength, role) = (group.strength, self.scope_of(id).role);
            let extends = strength == Strength::Extension
                || strength == Strength::Pointer && !group.extensions.is_empty();
            if !extends || role == Role::Import {
                continue;
            }
            let rule = self.first_rule(id).clone();
            let Some(base) = self.base_elsewhere(&rule.name, rule.span) else {
                continue;
            };
            // The core rules also serve the imports, so they stay as they are.
            if self.scope_of(base).role == Role::Core {
                self.groups[id].strength = strength.max(Strength::Defined);
                continue;
            }
            let mut extensions = std::mem::take(&mut self.groups[id].extensions);
            if strength == Strength::Extension {
                extensions.insert(0, self.groups[id].bases[0]);
            }
            if self.first_rule(base).span.source != SourceId::Inline {
                self.groups[base].extensions.append(&mut extensions);
            }
            (self.groups[id].forward, self.groups[id].strength) = (Some(base), Strength::Extension);
        }
    }

    /// The RFC that the text of a request gives as the source of its name.
    fn cited(&self, request: Request) -> Option<u32> {
        let text = self.text(request.at?);
        match request.prose {
            Some(prose) => first_rfc(prose, text),
            None => rfc_for(request.name, text),
        }
    }

    /// The first of the strongest groups in the other scopes.
    fn elsewhere(&mut self, request: Request) -> Option<GroupId> {
        let Request { name, at, .. } = request;
        let (home, ignores_case) = self.home(at);
        let is_from_import = self.scopes[home].role == Role::Import;
        let mut found = Vec::new();
        for scope in ScopeId::all(self.scopes.len() - 1) {
            let Some(group) = self
                .group(scope, name, ignores_case)
                .filter(|_| scope != home)
            else {
                continue;
            };
            // An import sees a file only where it cites that file.
            let rfc = self.scopes[scope].outline.rfc;
            let is_visible = !is_from_import
                || self.scopes[scope].role == Role::Import
                || rfc.is_some() && rfc == self.cited(request);
            if is_visible && self.groups[group].strength != Strength::Extension {
                found.push(group);
            }
        }
        let rank = |group: GroupId| {
            let group = &self.groups[group];
            (group.is_picked, group.strength.min(Strength::Description))
        };
        let best = found.iter().map(|&group| rank(group)).max();
        found.retain(|&group| Some(rank(group)) == best);
        let first = found.first().copied();
        let defined = first.filter(|&group| self.groups[group].strength >= Strength::Description);
        if let Some(core) = self.core_group(name) {
            return self.core_or_rival(request, core, defined);
        }
        if defined.is_none() && is_from_import {
            return self.inline_group(name, ignores_case).or(first);
        }
        if let [winner, _, ..] = found[..]
            && defined.is_some()
            && let Some(cited) = self.cited(request)
            && let Some(&meant) =
                (found.iter()).find(|&&group| self.scope_of(group).outline.rfc == Some(cited))
            && meant != winner
        {
            self.warn_of_order(request, winner, meant);
        }
        first
    }

    fn warn_of_order(&mut self, request: Request, winner: GroupId, meant: GroupId) {
        let (name, line) = (request.name, self.entries[self.groups[meant].bases[0]].line);
        let (winner, meant) = (self.first_rule(winner).span, self.first_rule(meant).span);
        let (used, cited) = (self.file_name(winner), self.file_name(meant));
        let message =
            format!("`{name}` is taken from {used}, which comes first, but the text cites {cited}");
        let help =
            format!("import {cited} first, or choose its rule with `pick = \"{name}:{line}\"`");
        let warning = Diagnostic::warning(Lint::Redefined, request.at, message);
        (self.findings).push(
            warning
                .with_related(winner, "this rule is used")
                .with_help(help),
        );
    }

    /// ABNF does not lack the core rules, so another text's `SP` counts only where it is asked for.
    fn core_or_rival(
        &mut self,
        request: Request,
        core: GroupId,
        rival: Option<GroupId>,
    ) -> Option<GroupId> {
        let Request { name, at, prose } = request;
        let rival = rival.filter(|&rival| !self.restates_core(rival));
        let (Some(at), (_, true)) = (at, self.home(at)) else {
            return rival.or(Some(core));
        };
        if let Some(prose) = prose {
            if cites_abnf(prose, self.text(at)) {
                return Some(core);
            }
            if rival.is_some() || Pointer::read(prose).is_none() {
                return rival;
            }
            let cited = self.cited(request);
            if cited.is_some() && self.scopes.iter().all(|scope| scope.outline.rfc != cited) {
                let message = format!(
                    "`{name}` is taken to be the core rule, though the text cites another RFC"
                );
                let help = "import that RFC, in case it defines the name otherwise";
                (self.findings)
                    .push(Diagnostic::warning(Lint::Reading, at, message).with_help(help));
            }
            return Some(core);
        }
        let Some(rival) = rival.filter(|&rival| self.first_rule(rival).name == name) else {
            return Some(core);
        };
        let (cited, rfc) = (self.cited(request), self.scope_of(rival).outline.rfc);
        if name != self.first_rule(core).name
            || self.groups[rival].is_picked
            || cited.is_some() && cited == rfc
        {
            return Some(rival);
        }
        let other = self.first_rule(rival).span;
        let message = format!(
            "`{name}` is the core rule here, though {} defines it otherwise",
            self.file_name(other)
        );
        let help = match self.entries[self.groups[rival].bases[0]].line {
            0 => "to use that rule, restate it inline".to_owned(),
            line => format!("to use that rule, add `pick = \"{name}:{line}\"`"),
        };
        let warning = Diagnostic::warning(Lint::Redefined, at, message);
        (self.findings).push(
            warning
                .with_related(other, "the other rule")
                .with_help(help),
        );
        Some(core)
    }

    /// The group that prose stands for. `owner` is the rule that it is the first alternative of.
    pub(super) fn find_prose(
        &mut self,
        prose: &str,
        at: Span,
        owner: Option<&str>,
    ) -> Option<GroupId> {
        let pointer = Pointer::read(prose)?;
        let request = |name| Request {
            name,
            at: Some(at),
            prose: Some(prose),
        };
        let is_usable =
            |catalog: &Self, group: GroupId| catalog.groups[group].strength >= Strength::Pointer;
        if let Some(name) = &pointer.name
            && !owner.is_some_and(|owner| pointer.means(owner))
        {
            let named = match pointer.is_external {
                true => self.elsewhere(request(name)),
                false => self.find_group(name, Some(at)),
            };
            match named.filter(|&group| is_usable(self, group)) {
                Some(named) => return Some(self.unless_slip(named, &pointer, at, owner)),
                None if pointer.is_firm => return None,
                None => {}
            }
        }
        let own = self.elsewhere(request(owner?))?;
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
