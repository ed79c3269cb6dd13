//! Everything on standard error: findings with their excerpts, notes and progress.

use std::io::{IsTerminal, Write};
use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};
use cnf_compiler::base::diagnostic::{Diagnostic, Severity};
use cnf_compiler::base::source::Source;

use crate::text::{stand_in, visible};

/// The compiler words its advice for the macro.
const COMMAND_LINE_WORDING: [(&str, &str); 10] = [
    ("`notation = \"abnf\"`", "`--notation abnf`"),
    ("`notation = \"rules\"`", "`--notation rules`"),
    ("`notation = \"textbook\"`", "`--notation textbook`"),
    ("the `notation` option", "`--notation`"),
    ("the `words` option", "`--words`"),
    ("`allow(undefined)`", "`--allow undefined`"),
    (
        "the file that defines it, or the inline rule",
        "a rule like",
    ),
    ("add the file that defines it", "add its rule"),
    (" inside `grammar!`", " in its place, in this notation"),
    (", or name a file that has some", ""),
];

/// Shows a finding about a grammar, with an excerpt if it has a place in `source`.
pub fn show(finding: &Diagnostic, source: Option<&Source>) {
    let message = visible(&finding.message);
    let title = match finding.severity {
        Severity::Error => Level::ERROR.primary_title(message),
        Severity::Warning(lint) => Level::WARNING.primary_title(message).id(lint.name()),
    };
    let place = source.zip(finding.span);
    let excerpt = place.map(|(source, span)| excerpt(source, span.range(), 1));
    let help = finding.help.clone().map(|help| {
        let reword = |help: String, (from, to): &(&str, &str)| help.replace(from, to);
        COMMAND_LINE_WORDING.iter().fold(help, reword)
    });
    emit(Group::with_title(title).elements(excerpt), help.as_deref());
}

/// Points at the byte where an input fails. Its text begins on line `first_line`.
pub fn point_at(input: &Source, first_line: usize, offset: usize, help: Option<&str>) {
    let title = Level::NOTE.primary_title(if offset < input.text.len() {
        "no sentence goes on like this"
    } else {
        "the input ends too early"
    });
    let end = input.text.ceil_char_boundary(offset + 1);
    emit(title.element(excerpt(input, offset..end, first_line)), help);
}

pub fn warn(message: &str, help: &str) {
    let title = Level::WARNING.primary_title(visible(message));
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
fn excerpt(source: &Source, span: Range<usize>, first_line: usize) -> Snippet<'_, Annotation<'_>> {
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
        .annotation(AnnotationKind::Primary.span(underlined))
}
