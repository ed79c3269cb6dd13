//! The `pick` option: `name@section`, `name:line` or `name@file`, and `@…` for all the rules there.

use super::Origin;
use super::bind::Reached;
use super::catalog::{Catalog, EntryId, GroupId, Picked, Role, ScopeId};
use super::prose::sole_prose;
use crate::base::diagnostic::{Diagnostic, Lint};
use crate::front::options::Setting;
use crate::front::syntax::outline::{SectionId, Standing};

#[derive(Clone, Copy)]
enum Place<'p> {
    Line(u32),
    Section(&'p str),
    File(&'p str),
}

/// A pick that has been applied.
pub(super) struct Pick<'p> {
    setting: &'p Setting<String>,
    /// The entries that it may have made a name mean.
    promoted: Vec<EntryId>,
    /// What its author may have wanted, if it turns out to have no effect.
    help: String,
}

impl Pick<'_> {
    /// Warns if the grammar would be the same without it.
    pub fn idle(&self, reached: &Reached) -> Option<Diagnostic> {
        let message = format!(
            "the pick `{}` has no effect: what it picks is not used, or would be anyway",
            self.setting.value
        );
        let warning = Diagnostic::warning(Lint::Unreachable, self.setting.span, message);
        let is_idle = self.promoted.iter().all(|&entry| reached[entry].is_none());
        is_idle.then(|| warning.with_help(&self.help))
    }
}

impl Catalog<'_> {
    pub fn pick_all<'p>(
        &mut self,
        settings: &'p [Setting<String>],
        errors: &mut Vec<Diagnostic>,
    ) -> Vec<Pick<'p>> {
        let picks = settings.iter().map(|setting| self.pick(setting));
        Vec::from_iter(picks.filter_map(|pick| pick.map_err(|error| errors.push(error)).ok()))
    }

    /// The name, which may be empty, and the place.
    fn parse<'p>(&self, pick: &'p str) -> Option<(&'p str, Place<'p>)> {
        let Some((name, place)) = pick.split_once('@') else {
            let (name, line) = pick.split_once(':')?;
            let line = line.trim().parse().ok().filter(|_| !name.is_empty())?;
            return Some((name.trim(), Place::Line(line)));
        };
        let place = place.trim().trim_end_matches('.');
        let is_section = EntryId::all(self.entries.len()).any(|id| self.is_in_section(id, place));
        let kind = if is_section {
            Place::Section
        } else {
            Place::File
        };
        Some((name.trim(), kind(place)))
    }

    fn is_at(&self, id: EntryId, place: Place) -> bool {
        let entry = &self.entries[id];
        match place {
            Place::Line(line) => entry.line == line && line > 0,
            Place::Section(label) => self.is_in_section(id, label),
            Place::File(file) => {
                let text = self.text(Some(entry.rule.span));
                (text.name == file || text.file_name() == file)
                    && entry.standing == Standing::Rule
                    && !matches!(entry.origin, Origin::ExtensionOnly | Origin::BuiltIn)
                    && sole_prose(&entry.rule.alternatives).is_none()
            }
        }
    }

    /// Whether the entry stands in a section with this label, or in a subsection of one.
    pub fn is_in_section(&self, entry: EntryId, label: &str) -> bool {
        let entry = &self.entries[entry];
        let (sections, mut id) = (&self.scope_of(entry.group).outline.sections, entry.section);
        while id != SectionId(0) && !sections[id].label.eq_ignore_ascii_case(label) {
            id = sections[id].parent;
        }
        id != SectionId(0)
    }

    fn pick<'p>(&mut self, setting: &'p Setting<String>) -> Result<Pick<'p>, Diagnostic> {
        let refuse = |fault: &str, help: &str| {
            Diagnostic::error(setting.span, format!("`{}` {fault}", setting.value)).with_help(help)
        };
        let forms = "write `name@3.1` for the rule in a section, `name:250` for the one on a line, \
                     `name@rfc6854.txt` for the one in a file, or `@3` for all the rules in a section";
        let Some((name, place)) = self.parse(&setting.value) else {
            return Err(refuse("picks neither a section nor a line", forms));
        };
        let (mut promoted, mut lines, mut last) = (Vec::new(), Vec::new(), None);
        for id in GroupId::all(self.groups.len()) {
            let group = &self.groups[id];
            let is_named = match (name, place) {
                ("", Place::File(_)) => true,
                ("", _) => self.scope_of(id).role == Role::Document,
                _ => self.group(group.scope, name, true) == Some(id),
            };
            let mut there = if is_named {
                group.written.clone()
            } else {
                Vec::new()
            };
            lines.extend(there.iter().map(|&entry| self.entries[entry].line));
            there.retain(|&entry| {
                let is_doubtful = self.entries[entry].standing == Standing::Doubtful;
                self.is_at(entry, place) && !(name.is_empty() && is_doubtful)
            });
            if !there.is_empty() {
                last = Some(id);
                promoted.extend(match place {
                    Place::File(_) => self.replace_namesakes(id),
                    _ => self.restrict(id, there, !name.is_empty()),
                });
            }
        }
        let Some(group) = last else {
            let lines = lines.iter().filter(|&&line| line > 0 && !name.is_empty());
            let lines: Vec<String> = lines.take(10).map(u32::to_string).collect();
            let help = format!("`{name}` has rules on these lines: {}", lines.join(", "));
            return Err(refuse(
                "picks no rule",
                if lines.is_empty() { forms } else { &help },
            ));
        };
        let mut help = "remove it".to_owned();
        if !name.is_empty() && !matches!(place, Place::File(_)) {
            help += &format!(
                ", or make it every text's rule with {}",
                self.pick_everywhere(group)
            );
        }
        Ok(Pick {
            setting,
            promoted,
            help,
        })
    }

    /// Leaves the group with just the rules `there`. Gives them, unless they would win anyway.
    fn restrict(&mut self, id: GroupId, there: Vec<EntryId>, is_by_name: bool) -> Vec<EntryId> {
        let is_first_document =
            self.groups[id].scope == ScopeId(1) && self.scope_of(id).role == Role::Document;
        let group = &mut self.groups[id];
        let is_sure = group.written == there
            && (is_first_document || !is_by_name)
            && self.entries[there[0]].standing == Standing::Rule;
        if let [only] = there[..] {
            self.entries[only].standing = Standing::Rule;
        }
        // A pick of one name overrides that of a whole section, whichever comes first.
        if is_by_name {
            group.picked = group.picked.max(Picked::WhereLacking);
        } else if group.picked == Picked::WhereLacking {
            return Vec::new();
        }
        group.bases.clone_from(&there);
        if is_sure { Vec::new() } else { there }
    }

    /// Makes the group, or an inline rule that replaces it, the only one of its name. Gives its rules.
    fn replace_namesakes(&mut self, id: GroupId) -> Vec<EntryId> {
        let name = &self.first_rule(id).name;
        let ignores_case = self.text_of(id).ignores_case;
        let only = self.inline_group(name, ignores_case).unwrap_or(id);
        for other in self.namesakes(self.groups[only].scope, name, ignores_case) {
            (self.groups[other].forward, self.groups[other].picked) = (Some(only), Picked::No);
        }
        (self.groups[only].forward, self.groups[only].picked) = (None, Picked::Everywhere);
        self.groups[only].written.clone()
    }

    /// The option that makes the group every text's rule, for a message.
    pub fn pick_everywhere(&self, group: GroupId) -> String {
        let (name, file) = (
            &self.first_rule(group).name,
            self.text_of(group).file_name(),
        );
        format!("`pick = \"{name}@{file}\"`")
    }

    /// The option that chooses the entry, for a message: by its section, if that has no other.
    pub fn pick_for(&self, id: EntryId) -> String {
        let entry = &self.entries[id];
        let sections = &self.scope_of(entry.group).outline.sections;
        let Some(section) = sections.get(entry.section.index()) else {
            return self.pick_everywhere(entry.group);
        };
        let (name, label, written) = (
            &entry.rule.name,
            &section.label,
            &self.groups[entry.group].written,
        );
        let is_number = label.len() == 1
            || label.contains(|c: char| c.is_ascii_digit()) && !label.contains(' ');
        let is_alone = || {
            written
                .iter()
                .all(|&other| other == id || !self.is_in_section(other, label))
        };
        match is_number && written.len() > 1 && is_alone() {
            true => format!("`pick = \"{name}@{label}\"`"),
            false => format!("`pick = \"{name}:{}\"`", entry.line),
        }
    }
}
