//! Finds a document's collected grammar, which other texts and the start symbol take rules from.

use super::catalog::{Catalog, GroupId, Strength};
use super::prose::is_among;
use crate::front::syntax::outline::{Section, SectionId};

/// Rules that an untitled section needs to pass for the collected grammar.
const FEWEST_COLLECTED: usize = 16;

impl Catalog<'_> {
    /// `uses` has the groups that each group names.
    pub fn mark_collected(&mut self, uses: &[Vec<u32>]) {
        // Rules that neither use nor serve another are mostly examples, so they are not counted.
        let mut is_connected = vec![false; uses.len()];
        for (user, used) in uses.iter().enumerate() {
            for used in used.iter().map(|&used| GroupId(used)) {
                if self.core_group(&self.first_rule(used).name).is_none() {
                    (is_connected[user], is_connected[used]) = (true, true);
                }
            }
        }
        let mut marks = Vec::new();
        for (index, scope) in self.scopes.iter().enumerate() {
            let sections = &scope.outline.sections;
            // For each section: how many names have a rule inside it, and the last one counted.
            let (mut counts, mut last) = (vec![0; sections.len()], vec![None; sections.len()]);
            for (id, group) in self.groups.iter().enumerate() {
                let is_counted = is_connected[id] && group.strength >= Strength::Pointer;
                if is_counted && group.scope.index() == index {
                    for &entry in &group.bases {
                        let mut section = self.entries[entry].section;
                        while last[section].replace(id) != Some(id) {
                            counts[section] += 1;
                            section = sections[section].parent;
                        }
                    }
                }
            }
            marks.push(collected_sections(sections, &counts));
        }
        for entry in &mut self.entries {
            let marks = &marks[self.groups[entry.group].scope];
            entry.is_collected = marks.get(entry.section.index()) == Some(&true);
        }
    }
}

/// The sections whose titles say so, or else the smallest that hold most of a large grammar.
fn collected_sections(sections: &[Section], counts: &[usize]) -> Vec<bool> {
    let all = || SectionId::all(sections.len());
    let mut marked = vec![false; sections.len()];
    for id in all() {
        marked[id] = marked[sections[id].parent] || is_collected_title(&sections[id].title);
    }
    if !all().any(|id| marked[id] && counts[id] > 0) {
        let is_large =
            |id: SectionId| counts[id] >= FEWEST_COLLECTED && 3 * counts[id] >= 2 * counts[0];
        let mut has_large_part = vec![false; sections.len()];
        for id in all().filter(|&id| is_large(id)) {
            has_large_part[sections[id].parent] = true;
        }
        for id in all() {
            marked[id] |= marked[sections[id].parent] || is_large(id) && !has_large_part[id];
        }
    }
    marked
}

fn is_collected_title(title: &str) -> bool {
    let words = title.split([' ', '(', ')']);
    let has = |list| words.clone().any(|word| is_among(word, list));
    has("collected consolidated combined complete full formal summary")
        && has("abnf bnf grammar syntax rules")
}
