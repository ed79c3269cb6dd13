//! Finds the scope that supplies a name which its own scope lacks.

use super::catalog::{Catalog, GroupId, JOINED, Role, ScopeId, Strength};
use super::citation::{first_rfc, rfc_for};
use super::prose::{Pointer, cites_abnf, sole_prose};
use crate::base::diagnostic::{Diagnostic, Lint};
use crate::base::source::Span;

#[derive(Clone, Copy)]
pub(super) struct Request<'r> {
    pub name: &'r str,
    /// Of the name, or of the prose. `None` on a command line.
    pub at: Option<Span>,
    /// The prose that asks for it.
    pub prose: Option<&'r str>,
}

impl<'r> Request<'r> {
    pub fn new(name: &'r str, at: impl Into<Option<Span>>, prose: Option<&'r str>) -> Self {
        let at = at.into();
        Self { name, at, prose }
    }
}

impl Catalog<'_> {
    /// The picked group, or the one in the RFC that prose cites, or else the first of the strongest.
    pub(super) fn elsewhere(&mut self, request: Request) -> Option<GroupId> {
        let (home, ignores_case) = self.home(request.at);
        let mut found = self.offers(request);
        if request.prose.is_some()
            && found.len() > 1
            && !found.iter().any(|&group| self.groups[group].is_picked)
            && let Some(cited) = self.follow_citation(request, &found)
        {
            found = vec![cited];
        }
        let rank = |group: GroupId| {
            let group = &self.groups[group];
            (group.is_picked, group.strength.min(Strength::Description))
        };
        let best = found.iter().map(|&group| rank(group)).max();
        found.retain(|&group| Some(rank(group)) == best);
        let first = found.first().copied();
        let defined = first.filter(|&group| self.groups[group].strength >= Strength::Description);
        if let Some(core) = self.core_group(request.name) {
            return self.core_or_rival(request, core, defined);
        }
        match defined {
            None if self.scopes[home].role == Role::Import => {
                return self.inline_group(request.name, ignores_case).or(first);
            }
            Some(winner) if found.len() > 1 && self.scope_of(winner).role == Role::Import => {
                self.warn_of_order(request, &found);
            }
            _ => {}
        }
        first
    }

    /// The groups of that name in the other scopes that the request can see, in order.
    fn offers(&mut self, request: Request) -> Vec<GroupId> {
        let (home, ignores_case) = self.home(request.at);
        let mut found = Vec::new();
        for scope in ScopeId::all(self.scopes.len()) {
            let Some(group) = self.group(scope, request.name, ignores_case) else {
                continue;
            };
            let is_visible = match (self.scopes[home].role, self.scopes[scope].role) {
                _ if scope == home || self.groups[group].strength == Strength::Extension => false,
                (_, Role::Core) => false,
                (_, Role::Import) => true,
                // An import sees a file only where it cites that file.
                (Role::Import, _) => {
                    let rfc = self.scopes[scope].outline.rfc;
                    rfc.is_some() && rfc == self.cited(request)
                }
                // An inline `Host` replaces the text's own, and is not what `<host, see [URI]>` means.
                _ => {
                    let own = self
                        .group(home, request.name, true)
                        .filter(|_| scope == JOINED);
                    own.is_none_or(|own| self.groups[own].strength != Strength::Defined)
                }
            };
            found.extend(Some(group).filter(|_| is_visible));
        }
        found
    }

    /// The RFC that the text of a request gives as the source of its name.
    fn cited(&mut self, request: Request) -> Option<u32> {
        let text = self.text(request.at?);
        self.searches = self.searches.checked_sub(1)?;
        match request.prose {
            Some(prose) => first_rfc(prose, text),
            None => rfc_for(request.name, text),
        }
    }

    fn in_rfc(&self, groups: &[GroupId], rfc: u32) -> Option<GroupId> {
        let is_there = |group: &GroupId| self.scope_of(*group).outline.rfc == Some(rfc);
        groups.iter().copied().find(is_there)
    }

    /// The rule in the RFC that the request cites, or in the one that this cites in turn.
    fn follow_citation(&mut self, request: Request, found: &[GroupId]) -> Option<GroupId> {
        let mut rfc = self.cited(request)?;
        // Texts may cite each other in a circle.
        for _ in found {
            let group = self.in_rfc(found, rfc)?;
            if self.groups[group].strength != Strength::Pointer {
                return Some(group).filter(|_| self.groups[group].strength > Strength::Pointer);
            }
            let rule = self.first_rule(group);
            rfc = first_rfc(sole_prose(&rule.alternatives)?, self.text(rule.span))?;
        }
        None
    }

    /// The first import wins, but the text may show that a later one is meant.
    fn warn_of_order(&mut self, request: Request, found: &[GroupId]) {
        let cited = self.cited(request).and_then(|rfc| self.in_rfc(found, rfc));
        let is_spelt_so = |group: &GroupId| self.first_rule(*group).name == request.name;
        let (meant, why) = match cited {
            Some(cited) => (cited, "the text cites"),
            None => (
                found.iter().copied().find(is_spelt_so).unwrap_or(found[0]),
                "it is spelt so in",
            ),
        };
        if meant != found[0] {
            let (used, other) = (self.first_rule(found[0]).span, self.first_rule(meant).span);
            let (name, first, later) = (request.name, self.file_name(used), self.file_name(other));
            let message =
                format!("`{name}` is taken from {first}, which comes first, but {why} {later}");
            let help = format!("import {later} first, or {}", self.how_to_use(meant));
            let warning = Diagnostic::warning(Lint::Redefined, request.at, message);
            self.findings.push(
                warning
                    .with_related(used, "this rule is used")
                    .with_help(help),
            );
        }
    }

    fn how_to_use(&self, group: GroupId) -> String {
        let entry = &self.entries[self.groups[group].bases[0]];
        match entry.line {
            0 => "restate the other rule inline".to_owned(),
            line => format!(
                "choose the other rule with `pick = \"{}:{line}\"`",
                entry.rule.name
            ),
        }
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
        let (_, is_abnf) = self.home(at);
        let Some(at) = at.filter(|_| is_abnf) else {
            return rival.or(Some(core));
        };
        if let Some(prose) = prose {
            let is_description = Pointer::read(prose).is_none();
            let cited = self.cited(request);
            if !is_description && cites_abnf(prose, cited) {
                return Some(core);
            }
            if rival.is_some() || is_description {
                return rival;
            }
            if cited.is_some() && self.scopes.iter().all(|scope| scope.outline.rfc != cited) {
                let message = format!(
                    "`{name}` is taken to be the core rule, though the text cites another RFC"
                );
                let help = "import that RFC, in case it defines the name otherwise";
                self.findings
                    .push(Diagnostic::warning(Lint::Reading, at, message).with_help(help));
            }
            return Some(core);
        }
        // JSON's `char` is no rival of `CHAR`.
        let Some(rival) = rival.filter(|&rival| self.first_rule(rival).name == name) else {
            return Some(core);
        };
        let rfc = self.scope_of(rival).outline.rfc;
        if name != self.first_rule(core).name
            || self.groups[rival].is_picked
            || rfc.is_some() && rfc == self.cited(request)
        {
            return Some(rival);
        }
        let other = self.first_rule(rival).span;
        let message = format!(
            "`{name}` is the core rule here, though {} defines it otherwise",
            self.file_name(other)
        );
        let help = format!("if that is wrong, {}", self.how_to_use(rival));
        let warning = Diagnostic::warning(Lint::Redefined, at, message);
        self.findings.push(
            warning
                .with_related(other, "the other rule")
                .with_help(help),
        );
        Some(core)
    }
}
