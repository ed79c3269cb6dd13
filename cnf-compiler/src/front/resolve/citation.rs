//! Finds the RFC and the section that a text cites.

use std::cell::OnceCell;
use std::collections::HashMap;

use super::prose::{is_among, is_in_name};
use crate::base::source::floor_char_boundary;

/// Bytes on each side of a name in which a citation may belong to it.
const REACH: usize = 400;

/// Bytes at the top of an RFC that its title block lies in.
const TITLE_BLOCK: usize = 1_500;

/// The citations of one text. All questions about it together take linear time.
#[derive(Default)]
pub(crate) struct Citations<'t> {
    text: &'t str,
    /// The offset of the paragraph that starts with each `[tag]`.
    references: OnceCell<HashMap<&'t str, usize>>,
    words: OnceCell<HashMap<&'t str, Mentions<'t>>>,
}

#[derive(Default)]
struct Mentions<'t> {
    offsets: Vec<usize>,
    /// The passage that says best where the word is defined.
    best: OnceCell<&'t str>,
}

impl<'t> Citations<'t> {
    pub fn new(text: &'t str) -> Self {
        Self {
            text,
            ..Self::default()
        }
    }

    /// The first RFC that `passage` cites: as `RFC 3986`, or by a tag from the text's references.
    pub fn rfc_in(&self, passage: &str) -> Option<u32> {
        let mut tags = passage.split('[').skip(1).take(3);
        let by_tag = |rest: &str| {
            let references = self.references.get_or_init(|| references(self.text));
            let start = *references.get(rest.split_once(']')?.0)?;
            first_rfc(paragraph(self.after(start)))
        };
        first_rfc(passage).or_else(|| tags.find_map(by_tag))
    }

    /// The RFC that `prose` cites, or without any, the one that the text gives for the rule `name`.
    pub fn source_of(&self, name: &str, prose: Option<&str>) -> Option<u32> {
        self.rfc_in(prose.unwrap_or_else(|| self.passage_on(name)))
    }

    /// The sentence or comment that gives the source of the rule `name`. It may be empty.
    pub fn passage_on(&self, name: &str) -> &'t str {
        let Some(mentions) = self.words.get_or_init(|| words(self.text)).get(name) else {
            return "";
        };
        mentions.best.get_or_init(|| {
            let mut best = (0, "");
            for &start in &mentions.offsets {
                let before =
                    &self.text[floor_char_boundary(self.text, start.saturating_sub(REACH))..start];
                let mention = mention(name, before, self.after(start + name.len()));
                if mention.0 > best.0 {
                    best = mention;
                }
            }
            best.1
        })
    }

    /// Whether the title block has this RFC after `Updates:`.
    pub fn updates(&self, rfc: u32) -> bool {
        let top = &self.text[..floor_char_boundary(self.text, TITLE_BLOCK)];
        let list = top.split_once("\nUpdates:").map_or("", |(_, rest)| rest);
        let mut numbers = list.lines().next().unwrap_or("").split([' ', ',']);
        numbers.any(|number| number.parse() == Ok(rfc))
    }

    fn after(&self, offset: usize) -> &'t str {
        &self.text[offset..floor_char_boundary(self.text, offset + REACH)]
    }
}

/// The `5.6` of `Section 5.6`, or the `B` of `Appendix B`.
pub(super) fn cited_section(passage: &str) -> Option<&str> {
    let words = passage.split([' ', '\n', ',', ';', ':', '(', ')']);
    let mut words = words.filter(|word| !word.is_empty());
    words.find(|word| is_among(word, "section appendix"))?;
    Some(words.next()?.trim_matches(['.', '"', '\'', '`', '<', '>']))
}

fn words(text: &str) -> HashMap<&str, Mentions<'_>> {
    let mut words: HashMap<_, Mentions> = HashMap::new();
    let mut start = 0;
    let is_gap = |c| !is_in_name(c);
    for (end, gap) in text.match_indices(is_gap).chain([(text.len(), "")]) {
        if start < end {
            (words.entry(&text[start..end]).or_default().offsets).push(start);
        }
        start = end + gap.len();
    }
    words
}

/// Of two paragraphs with one tag the later counts, since the references stand at the end.
fn references(text: &str) -> HashMap<&str, usize> {
    let (mut references, mut offset, mut is_after_blank) = (HashMap::new(), 0, false);
    for line in text.split_inclusive('\n') {
        let rest = line.trim_start_matches(' ');
        if is_after_blank
            && let Some((tag, _)) = rest.strip_prefix('[').and_then(|rest| rest.split_once(']'))
        {
            references.insert(tag, offset);
        }
        (offset, is_after_blank) = (offset + line.len(), rest == "\n");
    }
    references
}

/// The first RFC that `passage` names by its number.
pub(super) fn first_rfc(passage: &str) -> Option<u32> {
    passage.split("RFC").skip(1).find_map(|rest| {
        let rest = rest.trim_start_matches([' ', '\n', '-']);
        let end = rest.find(|c: char| !c.is_ascii_digit());
        rest[..end.unwrap_or(rest.len())].parse().ok()
    })
}

/// Up to the next blank line or rule.
fn paragraph(text: &str) -> &str {
    let mut length = 0;
    for line in text.split_inclusive('\n') {
        if length > 0 && (line.trim().is_empty() || line.contains(" = ")) {
            break;
        }
        length += line.len();
    }
    &text[..length]
}

/// How surely the text around a name says where it is defined, and the passage with the citation.
fn mention<'t>(name: &str, before: &'t str, after: &'t str) -> (u8, &'t str) {
    let cites = |passage: &str| passage.contains("RFC") || passage.contains('[');
    let line = before.rsplit('\n').next().unwrap_or("");
    let is_in_comment = line.contains(';');
    let after = paragraph(after);
    if !is_in_comment && (line.contains('=') || line.trim_start().starts_with('/')) {
        let comment = after.split_once(" ;").map_or("", |(_, comment)| comment);
        return (u8::from(cites(comment)), comment);
    }
    let (mut lead, mut rest) = (if is_in_comment { line } else { before }, after);
    for stop in [". ", ".\n"] {
        lead = lead.rsplit(stop).next().unwrap_or("");
        rest = rest.split(stop).next().unwrap_or("");
    }
    // A sentence goes on past a blank line only after a colon, as before a list.
    let (mut start, mut end) = (0, 0);
    for line in lead.split_inclusive('\n') {
        end += line.len();
        if line.trim_start_matches(' ') == "\n" && !lead[..end].trim_end().ends_with(':') {
            start = end;
        }
    }
    let lead = &lead[start..];
    let cues = [
        "defined",
        "definition",
        "import",
        "specified",
        "found in",
        " from",
    ];
    let has_cue = (cues.iter()).any(|cue| lead.contains(cue) || rest.contains(cue));
    let passage = if cites(rest) { rest } else { lead };
    // A plain word such as `host` may not mean the rule.
    let is_marked = is_in_comment || name.contains('-') || before.ends_with(['<', '"', '\'', '`']);
    match cites(passage) && (has_cue || is_in_comment) {
        true => (2 + u8::from(is_marked), passage),
        false => (0, ""),
    }
}
