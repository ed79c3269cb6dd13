//! The plain-text format of RFCs and Internet-Drafts, with or without pages.

use super::layout::{Gap, Layout, Line, numbered_heading};
use crate::notation::abnf::{is_page_footer, is_page_header};

/// The first page's header lies within this many lines that are not blank.
const HEADER_LINES: usize = 12;

/// Whether the text opens as an RFC or a draft does, and then the RFC's number.
pub(super) fn title_block(lines: &[Line]) -> Option<Option<u32>> {
    for line in lines.iter().take(HEADER_LINES) {
        let lower = line.text.to_ascii_lowercase();
        let words: Vec<&str> = lower
            .split([' ', '\t', ':', '#'])
            .filter(|word| !word.is_empty())
            .take(4)
            .collect();
        match words[..] {
            // Some title blocks misspell "Comments".
            ["request" | "requests", "for", word, number, ..] if word.starts_with("com") => {
                return Some(number.parse().ok());
            }
            ["rfc", number, ..] if lower.starts_with("rfc:") => return Some(number.parse().ok()),
            ["internet-draft", ..] | ["internet", "draft", ..]
                if !is_page_header(line.text) && !lower.contains(['=', '"', '/', ';']) =>
            {
                return Some(None);
            }
            _ => {}
        }
    }
    None
}

pub(super) fn layout<'t>(lines: &[Line<'t>]) -> Layout<'t> {
    let mut layout = Layout::new();
    let mut is_after_footer = false;
    for line in lines {
        let bytes = line.text.as_bytes();
        let last = bytes[bytes.len() - 1];
        let is_page_top = is_after_footer || matches!(line.gap, Gap::Page);
        is_after_footer =
            last == b']' && is_page_footer(line.text) && !matches!(line.gap, Gap::None);
        let is_header = match bytes[0] {
            b'R' | b'I' if is_page_top => {
                let starts = ["RFC ", "Internet-Draft ", "Internet Draft ", "INTERNET"];
                starts.iter().any(|start| line.text.starts_with(start))
            }
            b'R' | b'I' => line.indent == 0 && is_page_header(line.text),
            _ => false,
        };
        if is_after_footer || is_header {
            layout.gap = layout.gap.max(Some(Gap::Page));
        } else if line.indent == 0
            && (layout.gap.is_some() || !matches!(line.gap, Gap::None))
            && let Some((number, title)) = numbered_heading(line.text)
        {
            layout.begin_section(line.offset, number.split('.').count(), number, title);
        } else if bytes[0] == b'<' && line.text.starts_with("<CODE ") {
            layout.gap = Some(Gap::Wall);
        } else {
            layout.push(*line);
        }
    }
    layout
}
