//! Finds the RFC that a text cites.

use crate::base::source::floor_char_boundary;

/// Bytes on each side of a name in which a citation may belong to it.
const REACH: usize = 400;

/// The first RFC that `passage` cites: as `RFC 3986`, or by a tag from the references of `text`.
pub(crate) fn first_rfc(passage: &str, text: &str) -> Option<u32> {
    let mut tags = passage.split('[').skip(1).take(3);
    let by_tag = || tags.find_map(|rest| reference(rest.split_once(']')?.0, text));
    by_number(passage).or_else(by_tag)
}

fn by_number(passage: &str) -> Option<u32> {
    passage.split("RFC").skip(1).find_map(|rest| {
        let rest = rest.trim_start_matches([' ', '\n', '-']);
        let end = rest.find(|c: char| !c.is_ascii_digit());
        rest[..end.unwrap_or(rest.len())].parse().ok()
    })
}

/// The RFC in the paragraph that starts with `[tag]`.
fn reference(tag: &str, text: &str) -> Option<u32> {
    let label = format!("[{tag}]");
    text.rmatch_indices(&label).find_map(|(start, _)| {
        let before = text[..start].trim_end_matches(' ').strip_suffix('\n')?;
        let entry = paragraph(&text[start..floor_char_boundary(text, start + REACH)]);
        before
            .trim_end_matches(' ')
            .ends_with('\n')
            .then(|| by_number(entry))
    })?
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

/// The RFC that a sentence or comment of `text` gives as the source of the rule `name`.
///
/// Takes time linear in the text.
pub(crate) fn rfc_for(name: &str, text: &str) -> Option<u32> {
    let is_name = |c: char| c.is_ascii_alphanumeric() || c == '-';
    let mut best = (0, "");
    for (start, _) in text.match_indices(name) {
        let end = start + name.len();
        if text[..start].ends_with(is_name) || text[end..].starts_with(is_name) {
            continue;
        }
        let before = &text[floor_char_boundary(text, start.saturating_sub(REACH))..start];
        let after = &text[end..floor_char_boundary(text, end + REACH)];
        let mention = mention(name, before, after);
        if mention.0 > best.0 {
            best = mention;
        }
    }
    first_rfc(best.1, text)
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
    let has_cue = cues
        .iter()
        .any(|cue| lead.contains(cue) || rest.contains(cue));
    let passage = if cites(rest) { rest } else { lead };
    // A plain word such as `host` may not mean the rule.
    let is_marked = is_in_comment || name.contains('-') || before.ends_with(['<', '"', '\'', '`']);
    match cites(passage) && (has_cue || is_in_comment) {
        true => (2 + u8::from(is_marked), passage),
        false => (0, ""),
    }
}
