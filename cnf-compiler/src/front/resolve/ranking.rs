//! Ranks the rules that other scopes offer for a name. Each test breaks the ties of those before it:
//!
//! 1. the rule that is picked;
//! 2. the rule in the RFC that the asking prose cites;
//! 3. a rule or a description, then a pointer, an example, and doubtful text;
//! 4. the earlier scope: plain files, documents, and then imports.
//!
//! In ABNF, a core rule comes before the winner unless the text asks for that.

use super::catalog::{Catalog, GroupId, JOINED, Picked, Role, Strength};
use super::citation::cited_section;
use super::prose::{Pointer, cites_abnf, sole_prose};
use crate::base::diagnostic::{Diagnostic, Lint};
use crate::base::{PushAll, source::Span};

#[derive(Clone, Copy)]
struct Request<'r> {
    name: &'r str,
    /// Of the name, or of the prose. `None` on a command line.
    at: Option<Span>,
    /// The prose that asks for it.
    prose: Option<&'r str>,
}

/// A group, with the doubts about taking it.
pub(super) struct Found {
    pub group: GroupId,
    pub warnings: Vec<Diagnostic>,
}

impl Found {
    pub fn doubted(group: GroupId, warning: Diagnostic) -> Self {
        let warnings = vec![warning];
        Self { group, warnings }
    }
}

impl From<GroupId> for Found {
    fn from(group: GroupId) -> Self {
        let warnings = Vec::new();
        Self { group, warnings }
    }
}

impl Catalog<'_> {
    /// The best group for `name` outside the scope that `at` lies in, where `prose` may ask for it.
    pub fn best_elsewhere(
        &self,
        name: &str,
        at: Option<Span>,
        prose: Option<&str>,
    ) -> Option<Found> {
        let (request, text) = (Request { name, at, prose }, self.text(at));
        let mut best = self.namesakes(text.scope, name, text.ignores_case);
        best.retain(|&group| self.is_visible(group, request));
        let cited = self.follow_citation(request, &best);
        let rank = |&id: &GroupId| {
            let group = &self.groups[id];
            let strength = group.strength.min(Strength::Description);
            (group.picked, Some(id) == cited, strength)
        };
        let highest = best.iter().map(rank).max();
        best.retain(|group| Some(rank(group)) == highest);

        let first = best.first().copied();
        let defined = first.filter(|&group| self.groups[group].strength >= Strength::Description);
        if let Some(core) = self.core_group(name) {
            return self.core_or_rival(request, core, defined);
        }
        let Some(winner) = defined else {
            // An inline rule supplies what an import finds nowhere else.
            let is_import = self.scopes[text.scope].role == Role::Import;
            let inline = self.inline_group(name, text.ignores_case);
            return inline.filter(|_| is_import).or(first).map(Found::from);
        };
        let mut found = Found::from(winner);
        found.warnings.push_all(self.doubt_order(request, &best));
        found.warnings.push_all(self.doubt_section(request, winner));
        Some(found)
    }

    fn is_visible(&self, id: GroupId, request: Request) -> bool {
        let (home, offering) = (self.text(request.at).scope, self.scope_of(id));
        let group = &self.groups[id];
        match (self.scopes[home].role, offering.role) {
            _ if group.strength == Strength::Extension => false,
            _ if group.picked == Picked::Everywhere => true,
            (_, Role::Import) => true,
            // An import sees a file only where it cites that file.
            (Role::Import, _) => self.cites(request, id),
            // An inline `Host` replaces the text's own, and is not what `<host, see [URI]>` means.
            _ if group.scope == JOINED => (self.group(home, request.name, true))
                .is_none_or(|own| self.groups[own].strength != Strength::Defined),
            _ => true,
        }
    }

    /// The RFC that the text of a request gives as the source of its name.
    fn cited_rfc(&self, request: Request) -> Option<u32> {
        (self.text(request.at).citations).source_of(request.name, request.prose)
    }

    fn cites(&self, request: Request, group: GroupId) -> bool {
        (self.rfc_of(group)).is_some_and(|rfc| self.cited_rfc(request) == Some(rfc))
    }

    /// The rule in the RFC that the request's prose cites, or in the one that this cites in turn.
    fn follow_citation(&self, request: Request, offers: &[GroupId]) -> Option<GroupId> {
        let mut rfc = self.text(request.at).citations.rfc_in(request.prose?)?;
        // Texts may cite each other in a circle.
        for _ in offers {
            let group = *offers.iter().find(|&&id| self.rfc_of(id) == Some(rfc))?;
            if self.groups[group].strength != Strength::Pointer {
                return Some(group).filter(|_| self.groups[group].strength > Strength::Pointer);
            }
            let prose = sole_prose(&self.first_rule(group).alternatives)?;
            rfc = self.text_of(group).citations.rfc_in(prose)?;
        }
        None
    }

    /// Of imports that tie, the first wins, but the text may show that a later one is meant.
    fn doubt_order(&self, request: Request, tied: &[GroupId]) -> Option<Diagnostic> {
        let used = tied[0];
        if tied.len() == 1 || self.scope_of(used).role != Role::Import {
            return None;
        }
        let name = request.name;
        let is_spelt_so = |group: &&GroupId| self.first_rule(**group).name == name;
        let (meant, why) = match tied.iter().find(|&&group| self.cites(request, group)) {
            Some(&cited) => (cited, "the text cites"),
            None => (*tied.iter().find(is_spelt_so)?, "it is spelt so in"),
        };
        let (first, later) = (self.text_of(used).name, self.text_of(meant).name);
        let message =
            format!("`{name}` is taken from {first}, which comes first, but {why} {later}");
        let help = format!("import {later} first, or {}", self.how_to_use(meant));
        let warning = Diagnostic::warning(Lint::Redefined, request.at, message)
            .with_related(self.first_rule(used).span, "this rule is used");
        (meant != used).then(|| warning.with_help(help))
    }

    /// Another text gets a document's collected rule, even if it cites the section of another.
    fn doubt_section(&self, request: Request, id: GroupId) -> Option<Diagnostic> {
        let ([used], [_, _, ..]) = (&self.choose(id, None)[..], &self.groups[id].bases[..]) else {
            return None;
        };
        let (name, citations) = (request.name, &self.text(request.at).citations);
        let prose = request.prose.filter(|prose| cited_section(prose).is_some());
        let passage = prose.unwrap_or_else(|| citations.passage_on(name));
        let (label, rfc) = (cited_section(passage)?, citations.rfc_in(passage));
        let mut bases = self.groups[id].bases.iter();
        let cited = bases.find(|&&entry| self.is_in_section(entry, label))?;
        let is_other_rfc = rfc.is_some() && rfc != self.rfc_of(id);
        if is_other_rfc || self.is_in_section(*used, label) {
            return None;
        }
        let file = self.text_of(id).name;
        let message =
            format!("the text cites section {label} for `{name}`, but gets another rule of {file}");
        let help = format!("choose the cited rule with {}", self.pick_for(*cited));
        let warning = Diagnostic::warning(Lint::Reading, request.at, message)
            .with_related(self.entries[*used].rule.span, "this rule is used")
            .with_related(self.entries[*cited].rule.span, "this one is cited");
        Some(warning.with_help(help))
    }

    fn how_to_use(&self, group: GroupId) -> String {
        let entry = self.groups[group].bases[0];
        format!("choose the other rule with {}", self.pick_for(entry))
    }

    /// ABNF does not lack the core rules, so another text's `SP` counts only where it is asked for.
    fn core_or_rival(
        &self,
        request: Request,
        core: GroupId,
        rival: Option<GroupId>,
    ) -> Option<Found> {
        let Request { name, at, prose } = request;
        let rival = rival.filter(|&rival| !self.restates_core(rival));
        if !self.text(at).ignores_case {
            return Some(rival.unwrap_or(core).into());
        }
        if let Some(prose) = prose {
            let (is_description, cited) = (Pointer::read(prose).is_none(), self.cited_rfc(request));
            if !is_description && cites_abnf(prose, cited) {
                return Some(core.into());
            }
            if rival.is_some() || is_description {
                return rival.map(Found::from);
            }
            if cited.is_none() || self.scopes.iter().any(|scope| scope.outline.rfc == cited) {
                return Some(core.into());
            }
            let message =
                format!("`{name}` is taken to be the core rule, though the text cites another RFC");
            let warning = Diagnostic::warning(Lint::Reading, at, message)
                .with_help("import that RFC, in case it defines the name otherwise");
            return Some(Found::doubted(core, warning));
        }
        // JSON's `char` is no rival of `CHAR`.
        let Some(rival) = rival.filter(|&rival| self.first_rule(rival).name == name) else {
            return Some(core.into());
        };
        if name != self.first_rule(core).name
            || self.groups[rival].picked != Picked::No
            || self.cites(request, rival)
        {
            return Some(rival.into());
        }
        let file = self.text_of(rival).name;
        let message = format!("`{name}` is the core rule here, though {file} defines it otherwise");
        let warning = Diagnostic::warning(Lint::Redefined, at, message)
            .with_related(self.first_rule(rival).span, "the other rule")
            .with_help(format!("if that is wrong, {}", self.how_to_use(rival)));
        Some(Found::doubted(core, warning))
    }
}
