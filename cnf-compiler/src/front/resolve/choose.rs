//! Chooses among a document's rules of one name, or refuses to.

use super::Origin;
use super::catalog::{Catalog, Entry, EntryId, GroupId, ScopeId, Strength};
use super::prose::sole_prose;
use super::shape::shape;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::syntax::outline::SectionId;
use crate::front::syntax::{Rule, RuleKind};

/// A name with more rules than this needs a pick, which keeps the time for each use bounded.
const MOST_RULES: usize = 64;

/// Rules that an untitled section needs to pass for the collected grammar.
const FEWEST_COLLECTED: usize = 16;

impl Catalog<'_> {
    /// The entry that the group's name means at `user`: the one in the same section, or else the
    /// collected one, or else the one in the smallest section that holds both.
    pub(super) fn choose(&mut self, id: GroupId, user: Option<Span>) -> EntryId {
        let group = &self.groups[id];
        match group.bases[..] {
            [only] => return only,
            _ if group.bases.len() > MOST_RULES => return self.refuse(id, &[]),
            _ => {}
        }
        let user = user.filter(|_| self.home(user).0 == group.scope);
        let section = user.map(|user| self.scope_of(id).outline.section_at(user.start));
        match group.latest_choice {
            Some((asked, entry)) if asked == section => entry,
            _ => {
                let entry = self.choose_from(id, section);
                self.groups[id].latest_choice = Some((section, entry));
                entry
            }
        }
    }

    fn choose_from(&mut self, id: GroupId, user: Option<SectionId>) -> EntryId {
        let outline = &self.scope_of(id).outline;
        let section = |entry: EntryId| self.entries[entry].section;
        let mut left = self.groups[id].bases.clone();
        let mut around = user.unwrap_or(SectionId(0));
        if user.is_some() {
            self.narrow(&mut left, &|entry| section(entry) == around);
            self.narrow(&mut left, &|entry| outline.contains(around, section(entry)));
        }
        self.prefer_collected(&mut left);
        while around != SectionId(0) {
            around = outline.sections[around].parent;
            self.narrow(&mut left, &|entry| outline.contains(around, section(entry)));
        }
        let alternatives = |entry: EntryId| &self.entries[entry].rule.alternatives;
        self.narrow(&mut left, &|entry| {
            sole_prose(alternatives(entry)).is_none()
        });

        // In one section, the same words mean the same.
        let is_repeat = |&entry: &EntryId| {
            section(entry) == section(left[0])
                && shape(alternatives(entry)) == shape(alternatives(left[0]))
        };
        if left[1..].iter().all(is_repeat) {
            return left[0];
        }
        self.refuse(id, &left)
    }

    /// Keeps the preferred entries, unless there is none.
    pub(super) fn narrow(
        &self,
        entries: &mut Vec<EntryId>,
        is_preferred: &dyn Fn(EntryId) -> bool,
    ) {
        if entries.iter().any(|&entry| is_preferred(entry)) {
            entries.retain(|&entry| is_preferred(entry));
        }
    }

    pub(super) fn prefer_collected(&self, entries: &mut Vec<EntryId>) {
        self.narrow(entries, &|entry| {
            let entry = &self.entries[entry];
            self.scope_of(entry.group).is_collected[entry.section]
        });
    }

    /// The collected grammar is in the sections whose titles say so. Without any, it is in the
    /// smallest that hold most of a large grammar. `uses` has the groups that each group names.
    pub(super) fn mark_collected(&mut self, scope: ScopeId, uses: &[Vec<GroupId>]) {
        let sections = &self.scopes[scope].outline.sections;
        // Rules that neither use nor serve another are mostly examples, so they are not counted.
        let mut is_connected = vec![false; self.groups.len()];
        for (id, group) in self.groups.iter().enumerate() {
            for &used in &uses[id] {
                if group.scope == scope && self.core_group(&self.first_rule(used).name).is_none() {
                    (is_connected[id], is_connected[used]) = (true, true);
                }
            }
        }
        // For each section: how many names have a rule inside it, and the last one counted.
        let mut counts = vec![(0, usize::MAX); sections.len()];
        for (id, group) in self.groups.iter().enumerate() {
            if is_connected[id] && group.strength >= Strength::Pointer {
                for &entry in &group.bases {
                    let mut section = self.entries[entry].section;
                    while counts[section].1 != id {
                        counts[section] = (counts[section].0 + 1, id);
                        section = sections[section].parent;
                    }
                }
            }
        }
        let is_large =
            |id: SectionId| counts[id].0 >= FEWEST_COLLECTED && 3 * counts[id].0 >= 2 * counts[0].0;
        let mut marked = Vec::with_capacity(sections.len());
        for section in sections {
            let is_inside = marked.get(section.parent.index()) == Some(&true);
            marked.push(is_inside || is_collected_title(&section.title));
        }
        if !SectionId::all(sections.len()).any(|id| marked[id] && counts[id].0 > 0) {
            let mut has_large_part = vec![false; sections.len()];
            for id in SectionId::all(sections.len()).filter(|&id| is_large(id)) {
                has_large_part[sections[id].parent] = true;
            }
            for id in SectionId::all(sections.len()) {
                marked[id] |= marked[sections[id].parent] || is_large(id) && !has_large_part[id];
            }
        }
        self.scopes[scope].is_collected = marked;
    }

    /// An entry whose only content is the error that shows the rules `left`, or else all.
    fn refuse(&mut self, id: GroupId, left: &[EntryId]) -> EntryId {
        /// Rules shown in one error.
        const SHOWN: usize = 4;

        let group = &self.groups[id];
        if let Some(refusal) = group.refusal {
            return refusal;
        }
        let left = if left.is_empty() { &group.bases } else { left };
        let Rule {
            name,
            span,
            alternatives,
            ..
        } = &self.entries[left[0]].rule;
        let (count, first) = (left.len(), shape(alternatives));
        let is_alike = |&entry: &EntryId| shape(&self.entries[entry].rule.alternatives) == first;
        let how = match left.iter().all(is_alike) {
            true => "whose names may mean different rules",
            false => "that differ",
        };
        let message = format!("`{name}` has {count} rules {how}, and nothing shows which is meant");
        let mut error = Diagnostic::error(*span, message);
        let mut picks = Vec::new();
        for &entry in left.iter().take(SHOWN) {
            let Entry {
                rule,
                section,
                line,
                ..
            } = &self.entries[entry];
            let label = &self.scope_of(id).outline.sections[*section].label;
            let outline = &self.scope_of(id).outline;
            let is_rival = |&other: &EntryId| {
                other != entry && outline.contains(*section, self.entries[other].section)
            };
            let is_number = label.len() == 1
                || label.contains(|c: char| c.is_ascii_digit()) && !label.contains(' ');
            picks.push(match is_number && !group.written.iter().any(is_rival) {
                true => format!("`pick = \"{name}@{label}\"`"),
                false => format!("`pick = \"{name}:{line}\"`"),
            });
            if entry != left[0] {
                error = error.with_related(rule.span, "another stands here");
            }
        }
        let help = format!("choose one with {}", picks.join(" or "));
        let rule = Rule::new(name, *span, Vec::new(), RuleKind::Plain);
        let refusal = self.add_entry(Entry {
            remarks: vec![error.with_help(help)],
            ..Entry::new(rule, Origin::Written, id)
        });
        self.groups[id].refusal = Some(refusal);
        refusal
    }
}

fn is_collected_title(title: &str) -> bool {
    let has = |words: &[&str]| {
        title
            .split([' ', '(', ')'])
            .any(|word| words.contains(&word))
    };
    has(&[
        "collected",
        "consolidated",
        "combined",
        "complete",
        "full",
        "formal",
        "summary",
    ]) && has(&["abnf", "bnf", "grammar", "syntax", "rules"])
}
