//! What an RFC or a Markdown file holds: sections, and stretches of text that read as rules.

use super::Rule;
use crate::base::diagnostic::Diagnostic;

cnf_runtime::id! {
    /// An index into [`Outline::sections`]. The first section is the whole text.
    pub struct SectionId;
}

/// A text in which rules stand among prose. Which of them count depends on the start rule.
#[derive(Clone, Debug, Default)]
pub struct Outline {
    /// Its own number, by which other texts cite it.
    pub rfc: Option<u32>,
    /// In the order written, so a section's subsections directly follow it.
    pub sections: Vec<Section>,
    /// In the order written.
    pub candidates: Vec<Candidate>,
}

#[derive(Clone, Debug)]
pub struct Section {
    /// The offset of its heading.
    pub start: u32,
    /// The whole text is its own parent.
    pub parent: SectionId,
    /// The first section that is not inside it.
    pub end: SectionId,
    /// Such as `3.1` or `B`. A Markdown heading without a number is its own label.
    pub label: String,
    /// In lower case.
    pub title: String,
}

/// Text of the form `name = …`.
#[derive(Clone, Debug)]
pub struct Candidate {
    /// Has no alternatives if it is not valid ABNF.
    pub rule: Rule,
    pub section: SectionId,
    pub line: u32,
    pub standing: Standing,
    /// Errors and warnings, which matter only if the grammar uses this rule.
    pub remarks: Vec<Diagnostic>,
}

/// How likely a candidate is to be part of the grammar. Of one name, only the likeliest count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    /// It looks like data, a formula or a sentence, and counts only if it is picked.
    Doubtful,
    /// The text presents it as an example, so it counts only if nothing else has its name.
    Example,
    Rule,
}

impl Outline {
    /// The innermost section around `offset`.
    pub fn section_at(&self, offset: u32) -> SectionId {
        SectionId::new((self.sections).partition_point(|section| section.start <= offset) - 1)
    }

    /// Whether `inner` is `outer` or lies in it.
    pub fn contains(&self, outer: SectionId, inner: SectionId) -> bool {
        outer <= inner && inner < self.sections[outer].end
    }
}
