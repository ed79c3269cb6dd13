//! The `pick` option: `name@section`, `name:line` or `name@file`, and `@…` for all the rules there.

use super::Origin;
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
pub(super) struct Pick {
    /// The entries that it may have made a name mean.
    pub promoted: Vec<EntryId>,
    /// To report if the grammar uses none of them.
    pub if_idle: Diagnostic,
}

impl Catalog<'_> {
    /// The name, which may be empty, and the place.
    fn parse<'p>(&self, pick: &'p str) -> Option<(&'p str, Place<'p>)> {
        let Some((name, place)) = pick.split_once('@') else {
            let (name, line) = pick.split_once(':')?;
            let line = line.trim().parse().ok().filter(|_| !name.is_empty())?;
            return Some((name.trim(), Place::Line(line)));
        };
        let place = place.trim().trim_end_matches('.');
        let is_section = EntryId::all(self.entries.len()).any(|id| self.is_in_section(id, place));
        Some(match is_section {
            true => (name.trim(), Place::Section(place)),
            false => (name.trim(), Place::File(place)),
        })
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

    pub fn pick(&mut self, setting: &Setting<String>) -> Result<Pick, Diagnostic> {
        let (value, span) = (&setting.value, setting.span);
        let refuse = |fault| Diagnostic::error(span, format!("`{value}` {fault}"));
        let forms = "write `name@3.1` for the rule in a section, `name:250` for the one on a line, \
                     `name@rfc6854.txt` for the one in a file, or `@3` for all the rules in a section";
        let Some((name, place)) = self.parse(value) else {
            return Err(refuse("picks neither a section nor a line").with_help(forms));
        };
        let (mut promoted, mut lines, mut last) = (Vec::new(), Vec::new(), None);
        for id in GroupId::all(self.groups.len()) {
            let group = &self.groups[id];
            let is_named = match (name, place) {
                ("", Place::File(_)) => true,
                ("", _) => self.scope_of(id).role == Role::Document,
                _ => self.group(group.scope, name, true) == Some(id),
            };
            if !is_named {
                continue;
            }
            let mut there = group.written.clone();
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
            let help = if lines.is_empty() { forms } else { &help };
            return Err(refuse("picks no rule").with_help(help));
        };
        let mut help = "remove it".to_owned();
        if !name.is_empty() && !matches!(place, Place::File(_)) {
            help += ", or make it every text's rule with ";
            help += &self.pick_everywhere(group);
        }
        let message = format!(
            "the pick `{value}` has no effect: what it picks is not used, or would be anyway"
        );
        let if_idle = Diagnostic::warning(Lint::Unreachable, span, message).with_help(help);
        Ok(Pick { promoted, if_idle })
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
        let name = &self.first_rule(group).name;
        let file = self.text_of(group).file_name();
        format!("`pick = \"{name}@{file}\"`")
    }

    /// The option that chooses the entry, for a message: by its section, if that has no other.
    pub fn pick_for(&self, id: EntryId) -> String {
        let entry = &self.entries[id];
        let sections = &self.scope_of(entry.group).outline.sections;
        let Some(section) = sections.get(entry.section.index()) else {
            return self.pick_everywhere(entry.group);
        };
        let (name, label) = (&entry.rule.name, &section.label);
        let written = &self.groups[entry.group].written;
        let is_number = label.len() == 1
            || label.contains(|c: char| c.is_ascii_digit()) && !label.contains(' ');
        let is_beside = |&other: &EntryId| other != id && self.is_in_section(other, label);
        match is_number && written.len() > 1 && !written.iter().any(is_beside) {
            true => format!("`pick = \"{name}@{label}\"`"),
            false => format!("`pick = \"{name}:{}\"`", entry.line),
        }
    }
}
