//! Errors and warnings as data, for the macro and `cnfc` to show in their own ways.

use crate::base::source::{Source, SourceId, Span};
use crate::base::{Listed, named_enum};

named_enum! {
    /// The name of a warning, as `allow(…)` takes it.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
    pub enum Lint {
        Unreachable = "unreachable",
        Unproductive = "unproductive",
        Duplicate = "duplicate",
        /// `+`, `*`, `-` or brackets that look meant as terminals.
        Operator = "operator",
        /// An error unless allowed.
        Undefined = "undefined",
        /// One name defined in two files.
        Redefined = "redefined",
        /// A bare `λ` that looks meant as the empty string.
        Lambda = "lambda",
        /// A grammar of words, used without the `words` option.
        Words = "words",
        /// A backslash in a notation that has no escapes.
        Escape = "escape",
        /// Text in a file that has a second likely reading.
        Reading = "reading",
        /// A grammar that assumes a lexer, used without the `tokens` option, or a literal that spans tokens.
        Tokens = "tokens",
        /// A token that another, or skipped text, takes the place of.
        Hidden = "hidden",
        /// A grammar of octets, used without the `bytes` option.
        Bytes = "bytes",
        /// A letter beyond ASCII in a literal that ignores case.
        Case = "case",
        /// ANTLR's predicates and actions: an error unless allowed.
        Code = "code",
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning(Lint),
}

/// One finding about a grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    /// What is wrong, in the user's terms: lower case, no full stop.
    pub message: String,
    /// The guilty text. `None` blames the grammar as a whole.
    pub span: Option<Span>,
    /// Further places that the message is about, each with a few words.
    pub related: Vec<(Span, String)>,
    /// What to write instead.
    pub help: Option<String>,
}

impl Diagnostic {
    pub fn error(span: impl Into<Option<Span>>, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            message: message.into(),
            span: span.into(),
            related: Vec::new(),
            help: None,
        }
    }

    pub fn warning(lint: Lint, span: impl Into<Option<Span>>, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Warning(lint),
            ..Self::error(span, message)
        }
    }

    pub fn with_help(self, help: impl Into<String>) -> Self {
        Self {
            help: Some(help.into()),
            ..self
        }
    }

    pub fn with_related(mut self, span: Span, note: impl Into<String>) -> Self {
        self.related.push((span, note.into()));
        self
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// The message, then the path, line, column and source line if it is about one of
    /// `sources`, then the help. Takes time linear in the size of that source.
    pub fn render(&self, sources: &[Source]) -> String {
        let mut text = self.message.clone();
        if let Some(span) = self.span
            && let SourceId::Text(index) = span.source
        {
            text += &excerpt(&sources[index as usize], span);
        }
        for (span, note) in &self.related {
            if let SourceId::Text(index) = span.source {
                text += &format!("\nnote: {note}{}", excerpt(&sources[index as usize], *span));
            }
        }
        if let Some(help) = &self.help {
            text += &format!("\nhelp: {help}");
        }
        text
    }
}

/// An error with its cure, which is what the readers mostly report.
pub(crate) fn fault(span: Span, message: &str, help: &str) -> Diagnostic {
    Diagnostic::error(span, message).with_help(help)
}

/// The warning for text that has a second likely reading.
pub(crate) fn doubt(span: Span, message: &str, help: &str) -> Diagnostic {
    Diagnostic::warning(Lint::Reading, span, message).with_help(help)
}

/// Shows the line where `span` starts, in rustc's style.
fn excerpt(source: &Source, span: Span) -> String {
    /// Characters shown on each side of the fault, since a file may be one long line.
    const CONTEXT: usize = 80;

    let place = source.locate(span.start as usize);
    let hidden = (place.column - 1).saturating_sub(CONTEXT);
    let indent = place.column - 1 - hidden;
    let shown = place.line_text.chars().skip(hidden).take(indent + CONTEXT);
    let line: String = shown
        .map(|c| if c.is_control() { ' ' } else { c })
        .collect();
    let guilty = source.text.get(span.range()).unwrap_or_default().chars();
    let width = guilty.take_while(|&c| c != '\n').take(CONTEXT).count();
    let margin = " ".repeat(place.line.to_string().len());
    format!(
        "\n{margin}--> {}:{}:{}\n{margin} |\n{} | {}\n{margin} | {}{}",
        source.name,
        place.line,
        place.column,
        place.line,
        line.trim_end(),
        " ".repeat(indent),
        "^".repeat(width.max(1)),
    )
}

/// Writes "`a`, `b` and `c`", abridged when there are many.
pub fn list(names: &[&str], conjunction: &str) -> String {
    const SHOWN: usize = 20;

    let shown = names.iter().take(SHOWN);
    let mut items: Vec<String> = shown.map(|name| format!("`{name}`")).listed();
    if names.len() > SHOWN {
        items.push(format!("{} more", names.len() - SHOWN));
    }
    match items.split_last() {
        Some((last, rest @ [_, ..])) => format!("{} {conjunction} {last}", rest.join(", ")),
        _ => items.concat(),
    }
}
