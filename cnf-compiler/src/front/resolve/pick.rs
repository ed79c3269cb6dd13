//! The `pick` option: `name@section`, `name:line`, or `@section` for all of a file's rules there.

use super::catalog::{Catalog, Entry, GroupId, Role, Scope};
use crate::base::diagnostic::Diagnostic;
use crate::front::options::Setting;
use crate::front::syntax::outline::{SectionId, Standing};

enum Place<'p> {
    Line(u32),
    Section(&'p str),
}

impl Place<'_> {
    fn holds(&self, entry: &Entry, scope: &Scope) -> bool {
        let label = match self {
            Self::Line(line) => return entry.line == *line,
            Self::Section(label) => label,
        };
        let mut id = entry.section;
        while id != SectionId(0) && !scope.outline.sections[id].label.eq_ignore_ascii_case(label) {
            id = scope.outline.sections[id].parent;
        }
        id != SectionId(0)
    }
}

fn parse(pick: &str) -> Option<(&str, Place<'_>)> {
    if let Some((name, section)) = pick.split_once('@') {
        return Some((
            name.trim(),
            Place::Section(section.trim().trim_end_matches('.')),
        ));
    }
    let (name, line) = pick.split_once(':')?;
    let line = line.trim().parse().ok().filter(|_| !name.is_empty())?;
    Some((name.trim(), Place::Line(line)))
}

impl Catalog<'_> {
    /// Leaves each group that has a rule at the picked place with the rules that stand there.
    pub(super) fn pick(&mut self, pick: &Setting<String>) -> Result<(), Diagnostic> {
        let Some((name, place)) = parse(&pick.value) else {
            let message = format!("`{}` picks neither a section nor a line", pick.value);
            return Err(Diagnostic::error(pick.span, message).with_help(
                "write `name@3.1` for the rule in a section, `name:250` for the one on a line, \
                 or `@3` for all the rules in a section",
            ));
        };
        let (mut is_met, mut lines) = (false, Vec::new());
        for id in GroupId::all(self.groups.len()) {
            let (group, scope) = (&self.groups[id], self.scope_of(id));
            if name.is_empty() && scope.role != Role::Document
                || !name.is_empty() && self.group(group.scope, name, true) != Some(id)
            {
                continue;
            }
            let mut there = group.written.clone();
            lines.extend(
                there
                    .iter()
                    .map(|&entry| self.entries[entry].line.to_string()),
            );
            there.retain(|&entry| {
                let entry = &self.entries[entry];
                place.holds(entry, scope)
                    && !(name.is_empty() && entry.standing == Standing::Doubtful)
            });
            if let [only] = there[..] {
                self.entries[only].standing = Standing::Rule;
            }
            // A pick of one name overrides that of a whole section, whichever comes first.
            let group = &mut self.groups[id];
            is_met |= !there.is_empty();
            let is_overridden = name.is_empty() && group.is_picked;
            if !there.is_empty() && !is_overridden {
                (group.bases, group.is_picked) = (there, !name.is_empty());
            }
        }
        if is_met {
            return Ok(());
        }
        lines.truncate(10);
        let help = match lines.is_empty() || name.is_empty() {
            true => "a pick chooses among the rules of a whole RFC or Markdown text".to_owned(),
            false => format!("`{name}` has rules on these lines: {}", lines.join(", ")),
        };
        let message = format!("`{}` picks no rule", pick.value);
        Err(Diagnostic::error(pick.span, message).with_help(help))
    }
}
