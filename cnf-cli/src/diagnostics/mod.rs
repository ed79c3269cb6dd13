//! Everything on standard error: findings with their excerpts, notes and progress.

mod wording;

use std::io::{IsTerminal, Write};
use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};
use cnf_compiler::base::diagnostic::{Diagnostic, Severity};
use cnf_compiler::base::source::{Source, SourceId, Span};

pub use self::wording::with_flags;
use crate::text::{stand_in, visible};

/// Shows a finding that has no place in a grammar.
pub fn show(finding: &Diagnostic) {
    emit(title(finding), finding.help.as_deref());
}

/// Shows the compiler's findings, each with its excerpts from the texts that `source_of` gives.
pub fn show_all<'s>(findings: &[Diagnostic], source_of: impl Fn(SourceId) -> Option<&'s Source>) {
    let at = |span: Span, kind, label| {
        let source = source_of(span.source)?;
        Some(excerpt(source, span.range(), 1, kind, label))
    };
    for finding in findings {
        let guilty = (finding.span).and_then(|span| at(span, AnnotationKind::Primary, None));
        let related = (finding.related.iter())
            .filter_map(|(span, note)| at(*span, AnnotationKind::Context, Some(&**note)));
        let help = finding.help.as_deref().map(with_flags);
        emit(
            title(finding).elements(guilty).elements(related),
            help.as_deref(),
        );
    }
}

fn title(finding: &Diagnostic) -> Group<'static> {
    let message = visible(&with_flags(&finding.message)).into_owned();
    Group::with_title(match finding.severity {
        Severity::Error => Level::ERROR.primary_title(message),
        Severity::Warning(lint) => Level::WARNING.primary_title(message).id(lint.name()),
    })
}

/// One line of an input, and what to underline in it.
pub struct InputLine {
    pub source: Source,
    pub number: usize,
    pub span: Range<usize>,
}

/// Points at the place where an input fails, and at other places, each with its label.
pub fn point_at(place: &InputLine, others: &[(InputLine, &str)], help: Option<&str>) {
    let title = Level::NOTE.primary_title(if place.span.start < place.source.text.len() {
        "no sentence goes on like this"
    } else {
        "the input ends too early"
    });
    let guilty = excerpt(
        &place.source,
        place.span.clone(),
        place.number,
        AnnotationKind::Primary,
        None,
    );
    let others = others.iter().map(|(line, label)| {
        excerpt(
            &line.source,
            line.span.clone(),
            line.number,
            AnnotationKind::Context,
            Some(label),
        )
    });
    emit(title.element(guilty).elements(others), help);
}

pub fn warn(message: &str, help: &str) {
    let title = Level::WARNING.primary_title(visible(message));
    emit(Group::with_title(title), Some(help));
}

pub fn note_with_help(message: &str, help: &str) {
    let title = Level::NOTE.primary_title(visible(message));
    emit(Group::with_title(title), Some(help));
}

pub fn note(message: &str) {
    let title = Level::NOTE.primary_title(visible(message));
    emit(Group::with_title(title), None);
}

/// Rewrites the last line of a terminal. An empty `status` clears it.
pub fn progress(status: &str) {
    let mut stderr = std::io::stderr();
    if stderr.is_terminal() {
        // With standard error gone, there is nowhere to complain.
        let _ = write!(stderr, "\r{status:60}\r");
    }
}

fn emit(group: Group<'_>, help: Option<&str>) {
    let group = group.elements(help.map(|help| Level::HELP.message(visible(help))));
    // `anstream` drops the colours unless a terminal wants them.
    let _ = writeln!(
        anstream::stderr(),
        "{}",
        Renderer::styled().render(&[group])
    );
}

/// The line where `span` starts.
fn excerpt<'a>(
    source: &'a Source,
    span: Range<usize>,
    first_line: usize,
    kind: AnnotationKind,
    label: Option<&'a str>,
) -> Snippet<'a, Annotation<'a>> {
    let place = source.locate(span.start);
    let shown = |c: char| stand_in(c).filter(|_| c != '\t').unwrap_or(c);
    let line: String = place.line_text.chars().map(shown).collect();
    let guilty = source.text.get(span).unwrap_or_default().chars().count();
    let byte_at = |column: usize| {
        line.char_indices()
            .nth(column)
            .map_or(line.len(), |at| at.0)
    };
    let underlined = byte_at(place.column - 1)..byte_at(place.column - 1 + guilty);
    Snippet::source(line + "\n")
        .path(visible(&source.name))
        .line_start(first_line + place.line - 1)
        .annotation(kind.span(underlined).label(label.map(visible)))
}
