//! A text as lines and sections, whatever its format.

use std::ops::Range;

use crate::base::source::{SourceId, Span};
use crate::notation::Notation;
use crate::syntax::outline::{Section, SectionId};

/// A line that is not blank, without the white space around it.
#[derive(Clone, Copy)]
pub(super) struct Line<'t> {
    pub text: &'t str,
    pub offset: usize,
    /// From 1.
    pub number: u32,
    pub indent: usize,
    pub gap: Gap,
    pub setting: Setting,
    pub section: SectionId,
}

impl Line<'_> {
    pub fn range(&self) -> Range<usize> {
        self.offset..self.offset + self.text.len()
    }

    pub fn span(&self, source: SourceId) -> Span {
        Span::new(source, self.offset, self.offset + self.text.len())
    }
}

/// What parts a line from the one before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    None,
    /// A page break, which may or may not hide a blank line.
    Page,
    Blank,
    /// A heading or a fence, which no rule crosses.
    Wall,
}

/// What the format says about a line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Setting {
    /// Nothing, so it may be prose, ABNF or anything else.
    Unmarked,
    Abnf,
    /// A grammar that is not ABNF, perhaps in a known notation.
    Grammar(Option<Notation>),
    Prose,
}

/// Every line of `text` that is not blank. A form feed counts as a page break.
pub(super) fn lines(text: &str) -> Vec<Line<'_>> {
    let bytes = text.as_bytes();
    let length = bytes.len();
    let mut lines = Vec::new();
    let (mut at, mut number, mut gap) = (0, 0, Gap::Wall);
    while at < length {
        number += 1;
        let mut indent = 0;
        while at < length {
            match bytes[at] {
                b' ' => indent += 1,
                b'\t' => indent += 8 - indent % 8,
                b'\x0C' => (indent, gap) = (0, Gap::Page),
                // A no-break space, from a web page.
                0xC2 if bytes[at + 1] == 0xA0 => (indent, at) = (indent + 1, at + 1),
                _ => break,
            }
            at += 1;
        }
        let offset = at;
        while at < length && bytes[at] != b'\n' {
            at += 1;
        }
        let mut end = at;
        while end > offset && bytes[end - 1] <= b' ' {
            end -= 1;
        }
        if end > offset {
            lines.push(Line {
                text: &text[offset..end],
                offset,
                number,
                indent,
                gap,
                setting: Setting::Unmarked,
                section: SectionId(0),
            });
            gap = Gap::None;
        } else if matches!(gap, Gap::None) {
            gap = Gap::Blank;
        }
        at += 1;
    }
    lines
}

/// The lines that may matter, without headings, fences and page furniture.
pub(super) struct Layout<'t> {
    pub lines: Vec<Line<'t>>,
    pub sections: Vec<Section>,
    /// The sections that have not ended, outermost first, each with its level.
    open: Vec<(usize, SectionId)>,
    /// Replaces the gap of the next line.
    pub gap: Option<Gap>,
}

impl<'t> Layout<'t> {
    pub fn new() -> Self {
        let mut layout = Self {
            lines: Vec::new(),
            sections: Vec::new(),
            open: Vec::new(),
            gap: None,
        };
        layout.begin_section(0, 0, "", "");
        layout
    }

    /// Only the whole text has level 0.
    pub fn begin_section(&mut self, offset: usize, level: usize, label: &str, title: &str) {
        let id = SectionId::new(self.sections.len());
        while let Some(&(open_level, open)) = self.open.last()
            && open_level >= level
        {
            self.sections[open].end = id;
            self.open.pop();
        }
        self.sections.push(Section {
            start: offset as u32,
            parent: self.open.last().map_or(id, |&(_, parent)| parent),
            end: SectionId::NONE,
            label: label.to_owned(),
            title: title.to_ascii_lowercase(),
        });
        self.open.push((level, id));
        self.gap = Some(Gap::Wall);
    }

    pub fn has_abnf_label(&self) -> bool {
        self.lines.iter().any(|line| line.setting == Setting::Abnf)
    }

    pub fn push(&mut self, mut line: Line<'t>) {
        if let Some(gap) = self.gap {
            (line.gap, self.gap) = (gap, None);
        }
        line.section = SectionId::new(self.sections.len() - 1);
        self.lines.push(line);
    }
}

/// Splits `3.1.  Title`, `Appendix B: Title` or `B.1 Title` into a number and a title.
pub(super) fn numbered_heading(text: &str) -> Option<(&str, &str)> {
    /// Bounds how deep sections nest.
    const LONGEST_NUMBER: usize = 24;

    let appendix = (text.strip_prefix("Appendix ")).or(text.strip_prefix("APPENDIX "));
    let text = appendix.map_or(text, str::trim_start);
    let (word, title) = text.split_once([' ', '\t']).unwrap_or((text, ""));
    let (number, title) = (word.trim_end_matches(['.', ':']), title.trim_start());
    let digits = match number.as_bytes() {
        [b'A'..=b'Z'] if appendix.is_some() || word.ends_with('.') => &[],
        [b'A'..=b'Z', b'.', rest @ ..] | [b'0'..=b'9', rest @ ..] => rest,
        _ => return None,
    };
    let is_heading = number.len() <= LONGEST_NUMBER
        && digits.iter().all(|&c| c == b'.' || c.is_ascii_digit())
        && (appendix.is_some() || !title.is_empty());
    is_heading.then_some((number, title))
}
