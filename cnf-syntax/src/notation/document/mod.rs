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
pub(super) mod xml;

use self::layout::{Gap, Layout, Line, Setting};
use super::cursor::Cursor;
use super::detect::{Opening, Sign};
use super::{Notation, abnf, blanked};
use crate::base::diagnostic::{Diagnostic, doubt};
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
    // A grammar file may quote a title block in its opening comment.
    let title_block = rfc::title_block(&lines).filter(|_| !is_comment_start(&lines[0]));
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
    if !has_rules && title_block.is_none() && !layout.has_abnf_label() {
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

/// The text of a Markdown file with all but its blocks of rules blanked, and what their label names.
///
/// Blocks that are labelled as a grammar count; or else those whose sign is the first one's.
pub(super) fn grammar_blocks(source: &Source) -> Option<(String, Option<Notation>)> {
    is_markdown(source).then_some(())?;
    let mut lines = markdown::layout(&layout::lines(&source.text)).lines;
    // Lines that are indented by four columns make a block too.
    for line in lines
        .iter_mut()
        .filter(|it| it.setting == Setting::Prose && it.indent >= 4)
    {
        line.setting = Setting::Unmarked;
    }
    let mut blocks = Vec::new();
    for block in lines.chunk_by(|line, next| next.gap != Gap::Wall && next.setting == line.setting)
    {
        let text: Vec<&str> = block.iter().map(|line| line.text).collect();
        let text = text.join("\n");
        let opening = Opening::of(Cursor::new(&text, SourceId::Inline));
        let rank = match (block[0].setting, opening.sign) {
            (Setting::Abnf, _) => return None,
            (Setting::Grammar(_), _) => 0,
            (Setting::Prose, _) | (_, Sign::Unknown) => continue,
            (_, Sign::Equals) => 2,
            _ => 1,
        };
        blocks.push((rank, opening.spelling.to_owned(), block));
    }
    let (best, spelling, first) = blocks.iter().min_by_key(|block| block.0)?;
    let chosen = (blocks.iter()).filter(|it| it.0 == *best && (*best == 0 || it.1 == *spelling));
    let text = blanked(
        &source.text,
        &mut chosen.flat_map(|it| it.2).map(Line::range),
    );
    let label = match first[0].setting {
        Setting::Grammar(label) => label,
        _ => None,
    };
    Some((text, label))
}

/// A warning for each file of ABNF that kramdown would include, unless it is among `sources`.
pub(crate) fn includes(source: &Source, id: SourceId, sources: &[Source]) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    for pair in layout::lines(&source.text).windows(2) {
        let text = pair[1].text;
        let last_word = text.rsplit(' ').next().unwrap_or(text);
        let path = last_word.trim_end_matches('}');
        let file = path.rsplit('/').next().unwrap_or(path);
        if text.starts_with("{::include")
            && pair.iter().any(|it| it.text.contains("abnf"))
            && !sources.iter().any(|it| it.name.ends_with(file))
        {
            let message = format!("the rules of `{path}` are not read");
            let help = format!("add `file = \"{path}\"`");
            warnings.push(doubt(pair[1].span(id), &message, &help));
        }
    }
    warnings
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
    (layout.has_abnf_label() || is_markdown(source)).then_some(layout)
}

fn is_markdown(source: &Source) -> bool {
    let name = source.name.to_ascii_lowercase();
    [".md", ".markdown", ".mkd"]
        .iter()
        .any(|end| name.ends_with(end))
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
        let number = line.text.split(' ').next().unwrap_or("");
        number.contains('.') && line.indent == 0 && layout::numbered_heading(line.text).is_some()
    };
    let is_grammar = |line: &Line| line.indent == 0 && is_comment_start(line) || is_rule(line.text);
    let is_excerpt = layout.sections.len() > 1
        && !layout.sections.iter().any(|it| it.title.contains(" = "))
        && lines.iter().any(is_heading)
        && !lines.iter().any(is_grammar);
    is_excerpt.then_some(layout)
}
