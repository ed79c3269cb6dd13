//! Finds the ABNF in an RFC's text, or in the fenced blocks of a Markdown file.
//!
//! `rfc` or `markdown` lays the text out as lines and sections. `extent` finds the lines of
//! everything that reads as `name = …`, and `candidates` reads and judges each. Nothing is chosen
//! or reported here: a text is full of examples and slips, and only resolving knows which matter.

mod candidates;
mod evidence;
mod extent;
mod layout;
mod markdown;
mod rfc;

use self::layout::{Layout, Line, Setting};
use super::{Notation, abnf};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::{Source, SourceId, Span};
use crate::syntax::Document;
use crate::syntax::outline::{Outline, Standing};

/// `None` if the source is no such document. Takes time linear in the text.
pub(super) fn read(source: &Source, id: SourceId, notation: Option<Notation>) -> Option<Document> {
    let is_other = |notation: Option<Notation>| notation.is_some_and(|it| it != Notation::Abnf);
    let hint = Notation::from_extension(&source.name);
    if is_other(notation) || is_other(hint) {
        return None;
    }
    let text = source.text.as_str();
    let lines = layout::lines(text);
    let title_block = rfc::title_block(&lines).filter(|_| !opens_with_comment(&lines));
    let layout = match title_block {
        Some(_) => rfc::layout(&lines),
        None => {
            as_markdown(source, &lines).or_else(|| as_excerpt(&lines).filter(|_| hint.is_none()))?
        }
    };
    let candidates = candidates::find(text, id, &layout);
    let has_rules = candidates.iter().any(|candidate| {
        candidate.standing != Standing::Doubtful && !candidate.rule.alternatives.is_empty()
    });
    let is_labelled = || (layout.lines.iter()).any(|line| line.setting == Setting::Abnf);
    if !has_rules && title_block.is_none() && !is_labelled() {
        return None;
    }
    let mut document = Document {
        rules: abnf::core_rules(Span::new(id, 0, 0)),
        ignores_case: true,
        ..Document::default()
    };
    if candidates.is_empty() {
        let message = format!("`{}` holds no ABNF", source.name);
        let help = "rules are found by their form, `name = …`; copy a grammar in another \
                    notation to a file of its own";
        (document.diagnostics).push(Diagnostic::error(None, message).with_help(help));
    }
    document.outline = Some(Outline {
        rfc: title_block.unwrap_or(None),
        sections: layout.sections,
        candidates,
    });
    Some(document)
}

/// A grammar file may quote a title block in its opening comment.
fn opens_with_comment(lines: &[Line]) -> bool {
    lines.first().is_some_and(is_comment_start)
}

fn is_comment_start(line: &Line) -> bool {
    matches!(line.text.as_bytes(), [b'/' | b'(', b'*', ..])
}

/// A file that is named as Markdown, or has a block labelled `abnf`.
fn as_markdown<'t>(source: &Source, lines: &[Line<'t>]) -> Option<Layout<'t>> {
    if !source.text.contains("```") && !source.text.contains("~~~") {
        return None;
    }
    let layout = markdown::layout(lines);
    let name = source.name.to_ascii_lowercase();
    let is_markdown = [".md", ".markdown", ".mkd"]
        .iter()
        .any(|end| name.ends_with(end))
        || (layout.lines.iter()).any(|line| line.setting == Setting::Abnf);
    is_markdown.then_some(layout)
}

/// Numbered sections without a title block. No grammar file starts a line like `2.1.  Syntax`,
/// unless it numbers its rules or stands in a comment.
fn as_excerpt<'t>(lines: &[Line<'t>]) -> Option<Layout<'t>> {
    let layout = rfc::layout(lines);
    let is_rule = |text: &str| {
        ["->", "→", "::=", ":="].iter().any(|sign| {
            text.split_once(sign)
                .is_some_and(|(left, _)| left.trim().split(' ').count() <= 2)
        })
    };
    let is_heading = |line: &Line| {
        let has_number = line.indent == 0 && layout::numbered_heading(line.text).is_some();
        has_number
            && line
                .text
                .split(' ')
                .next()
                .is_some_and(|number| number.contains('.'))
    };
    let is_excerpt = layout.sections.len() > 1
        && layout
            .sections
            .iter()
            .all(|section| !section.title.contains(" = "))
        && lines.iter().any(is_heading)
        && !lines
            .iter()
            .any(|line| line.indent == 0 && is_comment_start(line) || is_rule(line.text));
    is_excerpt.then_some(layout)
}
