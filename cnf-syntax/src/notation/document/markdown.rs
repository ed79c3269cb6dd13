//! Markdown's headings and fenced code blocks.

use super::layout::{Gap, Layout, Line, Setting, numbered_heading};
use crate::notation::Notation;

/// A block that has been opened.
struct Fence<'t> {
    /// The backticks or tildes.
    marks: &'t str,
    is_quoted: bool,
    setting: Setting,
}

/// Blocks labelled `abnf` are ABNF, those in another language are prose, and the rest may be either.
pub(super) fn layout<'t>(lines: &[Line<'t>]) -> Layout<'t> {
    let mut layout = Layout::new();
    let mut open: Option<Fence> = None;
    let mut is_in_comment = false;
    for (index, &whole) in lines.iter().enumerate() {
        if let Some(fence) = &open {
            let mut line = if fence.is_quoted {
                unquoted(whole)
            } else {
                whole
            };
            line.setting = fence.setting;
            if line.text.starts_with(fence.marks) && marks(line.text) == line.text {
                open = None;
                layout.gap = Some(Gap::Wall);
            } else if line.text.is_empty() {
                layout.gap = layout.gap.max(Some(Gap::Blank));
            } else {
                layout.push(line);
            }
        } else if is_in_comment || whole.text.starts_with("<!--") {
            is_in_comment = !whole.text.contains("-->");
        } else if let Some(fence) = opening(whole) {
            open = Some(fence);
            layout.gap = Some(Gap::Wall);
        } else if let Some((level, text)) = heading(whole, lines.get(index + 1)) {
            let (label, title) = numbered_heading(text).unwrap_or((text, text));
            layout.begin_section(whole.offset, level, label, title);
        } else {
            let setting = Setting::Prose;
            layout.push(Line { setting, ..whole });
        }
    }
    layout
}

/// Without the `>` of a block quotation.
fn unquoted(line: Line) -> Line {
    let text = line.text.trim_start_matches(['>', ' ']);
    let skipped = line.text.len() - text.len();
    Line {
        text,
        offset: line.offset + skipped,
        indent: line.indent + skipped,
        ..line
    }
}

/// The run of backticks or tildes that `text` starts with.
fn marks(text: &str) -> &str {
    let mark = if text.starts_with('~') { '~' } else { '`' };
    &text[..text.len() - text.trim_start_matches(mark).len()]
}

fn opening(line: Line) -> Option<Fence> {
    // A block may open a list item.
    let text =
        (line.text).trim_start_matches(|c| matches!(c, '>' | ' ' | '-' | '*'..='.' | '0'..='9'));
    let marks = marks(text);
    let info = text[marks.len()..].trim_start_matches([' ', '{', '.']);
    if marks.len() < 3 || info.contains('`') {
        return None;
    }
    let info = info.to_ascii_lowercase();
    let setting = match info.split(' ').next().unwrap_or("") {
        language if language.starts_with("abnf") => Setting::Abnf,
        "" | "text" | "txt" | "plain" | "plaintext" | "none" | "bnf" => Setting::Unmarked,
        "grammar" => Setting::Grammar(None),
        language => Notation::from_extension(&format!(".{language}"))
            .map_or(Setting::Prose, |it| Setting::Grammar(Some(it))),
    };
    Some(Fence {
        marks,
        is_quoted: line.text.starts_with('>'),
        setting,
    })
}

/// The level and text of `## Title`, or of a title that `next` underlines.
fn heading<'t>(line: Line<'t>, next: Option<&Line>) -> Option<(usize, &'t str)> {
    let text = line.text.trim_start_matches('#');
    let level = line.text.len() - text.len();
    if (1..=6).contains(&level) && text.starts_with(' ') {
        let unanchored = text.split(" {#").next().unwrap_or(text);
        return Some((level, unanchored.trim_matches(['#', ' '])));
    }
    let next = next.filter(|next| next.gap == Gap::None)?;
    let is_underlined = |mark| next.text.trim_start_matches(mark).is_empty();
    let level = ['=', '-'].into_iter().position(is_underlined)?;
    Some((level + 1, line.text))
}
