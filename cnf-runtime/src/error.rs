//! Why an input was not accepted, and where.

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use crate::Expected;
use crate::compat::display_with;
use crate::expected::Quoted;
use crate::format::alphabet::Alphabet;
use crate::input::{Token, UnfinishedToken};
use crate::limits::Exceeded;

/// An input that is no sentence, or that ran past a limit. Every engine gives the same rejection.
///
/// ```
/// cnf_grammar::grammar! { List -> '[' 1 (',' 1)* ']'; }
///
/// let error = Recognizer::check("[1,1}").unwrap_err();
/// assert_eq!((error.offset(), error.span(), error.found()), (4, 4..5, Some("}")));
/// assert_eq!(error.to_string(), "line 1, column 5: expected ',' or ']', found '}'");
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    position: Position,
    /// Of the span, in bytes.
    length: usize,
    /// The text of the span. Under `bytes`, it is escaped.
    found: String,
    expected: Expected,
    cause: Cause,
    /// A string or a comment that began at or before the span, and ran to the end of the input.
    runaway: Option<String>,
    last_token: Option<LastToken>,
}

/// The most characters of a word or a token that a message shows.
const SHOWN: usize = 40;

/// The last token that fitted. Skipped text can put it far from the error.
#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct LastToken {
    span: Range<usize>,
    /// The line of its last character.
    line: usize,
    /// Enough of its first bytes for a message.
    text: Vec<u8>,
}

impl LastToken {
    /// Becomes `token`, which lies in `text`, and reuses its memory. `start` is where `text` lies
    /// in the input. Returns a place inside the token, as an offset in `text` and as a position.
    pub(crate) fn set(&mut self, token: Token, text: &[u8], start: Position) -> (usize, Position) {
        let last = token.end.saturating_sub(1).max(token.start);
        let position = start.after(&text[..last]);
        self.span =
            start.offset.saturating_add(token.start)..start.offset.saturating_add(token.end);
        self.line = position.line;
        let text = &text[token.start..token.end];
        self.text.clear();
        self.text
            .extend_from_slice(&text[..text.len().min(4 * (SHOWN + 1))]);
        (last, position)
    }
}

#[derive(Clone, PartialEq, Eq)]
enum Cause {
    /// A character or a byte that does not fit.
    Single(char),
    /// A word or a token that does not fit, or text that is no token.
    Text,
    /// The beginning of the token with this name, up to the end of the input or of a line.
    Unfinished(String, Option<char>),
    /// The beginning of a token, and then a character that does not belong in it.
    Spoiled {
        name: String,
        culprit: char,
        /// The line of the culprit.
        line: usize,
        /// What could stand in its place.
        expected: Expected,
    },
    End,
    Limit(Exceeded),
    /// What an action or `FromStr` said.
    Invalid(String),
}

impl Error {
    fn new(position: Position, expected: Expected, cause: Cause) -> Self {
        Self(Box::new(Details {
            position,
            length: 0,
            found: String::new(),
            expected,
            cause,
            runaway: None,
            last_token: None,
        }))
    }

    fn spanning(mut self, text: &[u8], reads_bytes: bool) -> Self {
        self.0.length = text.len();
        self.0.found = spelled(text, reads_bytes || str::from_utf8(text).is_err());
        self
    }

    pub(crate) fn limit(position: Position, limit: Exceeded) -> Self {
        Self::new(position, Expected::default(), Cause::Limit(limit))
    }

    pub(crate) fn early_end(position: Position, expected: Expected) -> Self {
        Self::new(position, expected, Cause::End)
    }

    /// `start` is where `text` lies in the input, and `token` lies in `text`.
    pub(crate) fn rejected(
        alphabet: &Alphabet<'_>,
        start: Position,
        text: &[u8],
        token: Token,
        expected: Expected,
        unfinished: Option<UnfinishedToken<'_>>,
    ) -> Self {
        let (position, mut end) = (start.after(&text[..token.start]), token.end);
        let is_bytes = alphabet.reads_bytes;
        let cause = match (&unfinished, alphabet.character(text, token.start)) {
            (
                Some(UnfinishedToken::Stray {
                    name,
                    continuations,
                }),
                _,
            ) => match alphabet.character(text, end) {
                next @ (None | Some('\n' | '\r')) => Cause::Unfinished((*name).into(), next),
                Some(culprit) => {
                    end += if is_bytes { 1 } else { culprit.len_utf8() };
                    Cause::Spoiled {
                        name: (*name).into(),
                        culprit,
                        line: position.after(&text[token.start..token.end]).line,
                        expected: Expected::of_characters(continuations.clone(), is_bytes),
                    }
                }
            },
            (_, Some(c)) if alphabet.is_direct() => Cause::Single(c),
            _ => Cause::Text,
        };
        Self::new(position, expected, cause)
            .spanning(&text[token.start..end], is_bytes)
            .blaming(unfinished)
    }

    /// Says so if the error may be due to an earlier token that the lexer could not finish.
    pub(crate) fn blaming(mut self, unfinished: Option<UnfinishedToken<'_>>) -> Self {
        match unfinished {
            Some(UnfinishedToken::Runaway(name)) => self.0.runaway = Some(name.into()),
            Some(UnfinishedToken::GaveUp(limit)) => return Self::limit(self.0.position, limit),
            Some(UnfinishedToken::Stray { .. }) | None => {}
        }
        self
    }

    pub(crate) fn following(mut self, last_token: Option<LastToken>) -> Self {
        self.0.last_token = last_token.filter(|_| !self.is_limit());
        self
    }

    /// A part of a sentence for which no value could be made.
    pub(crate) fn invalid(
        alphabet: &Alphabet<'_>,
        input: &[u8],
        span: Range<usize>,
        message: String,
    ) -> Self {
        let position = Position::start(alphabet).after(&input[..span.start]);
        Self::new(position, Expected::default(), Cause::Invalid(message))
            .spanning(&input[span], alphabet.reads_bytes)
    }

    /// For an error in a part of the input that was parsed by itself.
    pub(crate) fn moved_to(mut self, position: Position) -> Self {
        (self.0.position, self.0.last_token) = (position, None);
        self
    }

    /// The name of the token that the text at the span began, and did not finish.
    pub(crate) fn unfinished(&self) -> Option<&str> {
        match &self.0.cause {
            Cause::Unfinished(name, _) => Some(name),
            _ => None,
        }
    }

    /// The length in bytes of the longest prefix that some sentence starts with.
    ///
    /// Under `words` and `tokens`, where the first word or token that does not fit begins, or the
    /// text that is no token. After a limit, how far the engine got.
    pub fn offset(&self) -> usize {
        self.0.position.offset
    }

    /// The bytes to underline: the character, word or token at the offset.
    ///
    /// Empty at the end of the input, and after a limit. For a failed action, its rule's text.
    /// If a character spoils a token, as a wrong escape does a string, the span ends with it.
    pub fn span(&self) -> Range<usize> {
        self.offset()..self.offset().saturating_add(self.0.length)
    }

    /// The text of the [span](Self::span), unless that is empty.
    ///
    /// Under `bytes`, it is escaped as in a byte string literal.
    pub fn found(&self) -> Option<&str> {
        (self.0.length > 0).then_some(&self.0.found)
    }

    /// Under `tokens`, the bytes of the last token that fitted, if the input was rejected after one.
    ///
    /// What is missing belongs after it, and comments can put it far above the [span](Self::span).
    pub fn last_token(&self) -> Option<Range<usize>> {
        self.0.last_token.as_ref().map(|token| token.span.clone())
    }

    /// The line of the offset, from 1. Each `\n` ends a line.
    pub fn line(&self) -> usize {
        self.0.position.line
    }

    /// The column of the offset, from 1, in characters. Under `bytes`, in bytes.
    pub fn column(&self) -> usize {
        self.0.position.column
    }

    /// Exactly what could have come at the offset. Empty after a limit or a failed action.
    pub fn expected(&self) -> &Expected {
        &self.0.expected
    }

    /// Whether the engine ran past its [`Limits`](crate::Limits). The input may then be a sentence.
    pub fn is_limit(&self) -> bool {
        matches!(self.0.cause, Cause::Limit(_))
    }

    /// What `Display` prints after the line and column, for a report that shows the place itself.
    pub fn message(&self) -> impl fmt::Display {
        display_with(|f| {
            self.0.write_cause(f)?;
            self.0.write_last_token(f)?;
            (self.0.runaway.iter()).try_for_each(|name| write!(f, " ({name} is not finished)"))
        })
    }
}

impl Details {
    fn write_cause(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (expected, is_byte) = (&self.expected, self.position.counts_bytes);
        let quoted = |&c: &char| Quoted { c, is_byte };
        match &self.cause {
            Cause::Single(c) => write!(f, "expected {expected}, found {}", quoted(c)),
            Cause::Text => write!(
                f,
                "expected {expected}, found {}",
                self.abridged(&self.found)
            ),
            Cause::Unfinished(name, None) => write!(f, "{name} is not finished"),
            Cause::Unfinished(name, Some(c)) => {
                write!(
                    f,
                    "{name} is not finished, and cannot go on with {}",
                    quoted(c)
                )
            }
            Cause::Spoiled {
                name,
                culprit,
                line,
                expected,
            } => {
                write!(
                    f,
                    "expected {expected} in {name}, found {}",
                    quoted(culprit)
                )?;
                if *line > self.position.line {
                    write!(f, " on line {line}")?;
                }
                Ok(())
            }
            Cause::End => write!(f, "expected {expected}, found end of input"),
            Cause::Limit(limit) => write!(f, "{limit}"),
            Cause::Invalid(message) => f.write_str(message),
        }
    }

    /// Names the last token if whole lines lie between it and the place of the error.
    fn write_last_token(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Cause::Text | Cause::End, Some(last)) = (&self.cause, &self.last_token) else {
            return Ok(());
        };
        if self.position.line - last.line < 2 {
            return Ok(());
        }
        let text = spelled(&last.text, self.position.counts_bytes);
        write!(f, " (after {} on line {})", self.abridged(&text), last.line)
    }

    /// The beginning of a text that was [`spelled`], in quotes.
    fn abridged(&self, text: &str) -> impl fmt::Display {
        let (shown, more) = match text.char_indices().nth(SHOWN) {
            Some((cut, _)) => (&text[..cut], "…"),
            None => (text, ""),
        };
        display_with(move |f| match self.position.counts_bytes {
            true => write!(f, "\"{shown}\"{more}"),
            false => write!(f, "{shown:?}{more}"),
        })
    }
}

/// Bytes are escaped as in a byte string literal. Text stays as it is, up to its last whole character.
fn spelled(text: &[u8], reads_bytes: bool) -> String {
    if reads_bytes {
        return text.escape_ascii().to_string();
    }
    text.utf8_chunks()
        .next()
        .map_or("", |chunk| chunk.valid())
        .into()
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "line {}, column {}: {}",
            self.line(),
            self.column(),
            self.message()
        )
    }
}

/// Shows the message, since `unwrap` and `main` print this form.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Error(offset {}, {self})", self.offset())
    }
}

impl core::error::Error for Error {}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    pub(crate) offset: usize,
    line: usize,
    column: usize,
    /// Whether a column is a byte, and not a character.
    counts_bytes: bool,
}

impl Position {
    pub(crate) fn start(alphabet: &Alphabet<'_>) -> Self {
        Self {
            offset: 0,
            line: 1,
            column: 1,
            counts_bytes: alphabet.reads_bytes,
        }
    }

    /// Saturates, since a matcher's input has no bound.
    pub(crate) fn after(self, text: &[u8]) -> Self {
        let (column, last_line) = match text.iter().rposition(|&byte| byte == b'\n') {
            Some(newline) => (1, &text[newline + 1..]),
            None => (self.column, text),
        };
        let newlines = text[..text.len() - last_line.len()]
            .iter()
            .filter(|&&byte| byte == b'\n');
        let columns = last_line
            .iter()
            .filter(|&&byte| self.counts_bytes || byte & 0xC0 != 0x80);
        Self {
            offset: self.offset.saturating_add(text.len()),
            line: self.line.saturating_add(newlines.count()),
            column: column.saturating_add(columns.count()),
            ..self
        }
    }
}
