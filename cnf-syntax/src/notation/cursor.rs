//! A position in grammar text, and the scanning that several notations share.

use crate::base::diagnostic::{Diagnostic, fault};
use crate::base::source::{SourceId, Span};
use crate::base::unicode::is_name_mark;

/// The result of reading one piece of a rule.
pub(crate) type Step<T = ()> = Result<T, Diagnostic>;

/// Signs that other notations have, each with what to write in this one.
pub(super) type Hints = &'static [(&'static str, &'static str)];

/// Copy it to look ahead.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'t> {
    text: &'t str,
    source: SourceId,
    pub offset: usize,
}

/// White space within a line, with the invisible characters that pasting leaves.
pub(super) fn is_blank(c: char) -> bool {
    match c {
        ' ' | '\u{200B}' | '\u{FEFF}' => true,
        '\n' | '!'..='~' => false,
        _ => c.is_whitespace(),
    }
}

pub(super) fn is_space(c: char) -> bool {
    c == '\n' || is_blank(c)
}

/// A letter with its marks, a digit or `_`.
pub(super) fn is_word(c: char) -> bool {
    match c {
        'a'..='z' | 'A'..='Z' | '0'..='9' | '_' => true,
        '\0'..='\x7F' => false,
        // A raised dot is a terminal in `E·E`.
        '·' | '・' => false,
        _ => c.is_alphanumeric() || is_name_mark(c),
    }
}

pub(super) fn is_digit(c: char) -> bool {
    c.is_ascii_digit()
}

/// Whether `word` is in `list`, which has spaces between its words.
pub(super) fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

impl<'t> Cursor<'t> {
    pub fn new(text: &'t str, source: SourceId) -> Self {
        Self {
            text,
            source,
            offset: 0,
        }
    }

    /// The same position, in a text that stops at `end`.
    pub fn until(self, end: usize) -> Self {
        Self {
            text: &self.text[..end],
            ..self
        }
    }

    /// The same text, at the start of `span`.
    pub fn at_start_of(self, span: Span) -> Self {
        let offset = span.range().start;
        Self { offset, ..self }
    }

    pub fn after(self, span: Span) -> Self {
        let offset = span.range().end;
        Self { offset, ..self }
    }

    /// At the start of `span`, in a text that stops at its end.
    pub fn within(self, span: Span) -> Self {
        self.at_start_of(span).until(span.range().end)
    }

    pub fn text_of(&self, span: Span) -> &'t str {
        &self.text[span.range()]
    }

    pub fn source(&self) -> SourceId {
        self.source
    }

    pub fn rest(&self) -> &'t str {
        &self.text[self.offset..]
    }

    pub fn since(&self, start: usize) -> &'t str {
        &self.text[start..self.offset]
    }

    pub fn span_from(&self, start: usize) -> Span {
        Span::new(self.source, start, self.offset)
    }

    pub fn span_of_rest(&self) -> Span {
        Span::new(self.source, self.offset, self.text.len())
    }

    pub fn error_from(&self, start: usize, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(self.span_from(start), message)
    }

    pub fn peek(&self) -> Option<char> {
        // Proc macros run unoptimized, where decoding UTF-8 costs many calls.
        let bytes = self.text.as_bytes();
        if self.offset < bytes.len() && bytes[self.offset] < 0x80 {
            return Some(bytes[self.offset] as char);
        }
        self.rest().chars().next()
    }

    pub fn previous(&self) -> Option<char> {
        self.text[..self.offset].chars().next_back()
    }

    pub fn bump(&mut self) -> Option<char> {
        let c = self.peek()?;
        self.offset += c.len_utf8();
        Some(c)
    }

    pub fn at(&self, prefix: &str) -> bool {
        let (bytes, prefix) = (self.text.as_bytes(), prefix.as_bytes());
        let mut matched = 0;
        while matched < prefix.len()
            && self.offset + matched < bytes.len()
            && bytes[self.offset + matched] == prefix[matched]
        {
            matched += 1;
        }
        matched == prefix.len()
    }

    pub fn at_line_start(&self) -> bool {
        let before = self.text[..self.offset].trim_end_matches(is_blank);
        before.is_empty() || before.ends_with('\n')
    }

    /// Within a line `#` needs a space after it, or `#20` for `#x20` would vanish.
    pub fn at_hash_comment(&self) -> bool {
        let mut after = *self;
        let opens = |c: char| is_space(c) || (self.at_line_start() && !c.is_numeric());
        after.eat("#") && !super::class::at_number(*self) && after.peek().is_none_or(opens)
    }

    pub fn eat(&mut self, prefix: &str) -> bool {
        let found = self.at(prefix);
        if found {
            self.offset += prefix.len();
        }
        found
    }

    /// Like [`eat`](Self::eat), but white space may come first.
    pub fn eat_after_space(&mut self, prefix: &str) -> bool {
        let mut ahead = *self;
        ahead.skip_while(is_space);
        self.advance_if(ahead.eat(prefix), ahead)
    }

    /// Ends a look ahead: moves to `ahead` if `is_found`, and passes that on.
    pub fn advance_if(&mut self, is_found: bool, ahead: Self) -> bool {
        if is_found {
            *self = ahead;
        }
        is_found
    }

    pub fn eat_any(&mut self, prefixes: &[&'static str]) -> Option<&'static str> {
        prefixes.iter().copied().find(|prefix| self.eat(prefix))
    }

    pub fn skip_while(&mut self, wanted: fn(char) -> bool) {
        while let Some(c) = self.peek()
            && wanted(c)
        {
            self.offset += if c < '\u{80}' { 1 } else { c.len_utf8() };
        }
    }

    /// Skips white space, and comments from `mark` to the end of the line.
    pub fn skip_space_and_comments(&mut self, mark: &str) {
        self.skip_while(is_space);
        while self.at(mark) {
            self.take_line();
            self.skip_while(is_space);
        }
    }

    pub fn take_while(&mut self, wanted: fn(char) -> bool) -> &'t str {
        let start = self.offset;
        self.skip_while(wanted);
        self.since(start)
    }

    /// A decimal number. It saturates, so that a huge count meets the limit's message.
    pub fn count(&mut self) -> Option<u32> {
        let digits = self.take_while(is_digit);
        (!digits.is_empty()).then(|| digits.parse().unwrap_or(u32::MAX))
    }

    pub fn hexadecimal(&mut self) -> Option<u32> {
        u32::from_str_radix(self.take_while(|c| c.is_ascii_hexdigit()), 16).ok()
    }

    /// Stops before the line break.
    pub fn take_line(&mut self) -> &'t str {
        let rest = self.rest();
        let line = &rest[..rest.find('\n').unwrap_or(rest.len())];
        self.offset += line.len();
        line
    }

    /// Word characters, and any of `joiners` that stands between two of them.
    pub fn take_name(&mut self, joiners: &[char]) -> &'t str {
        let start = self.offset;
        self.skip_while(is_word);
        while self.offset > start
            && let Some(joiner) = self.peek().filter(|c| joiners.contains(c))
            && self.rest()[joiner.len_utf8()..].starts_with(is_word)
        {
            self.bump();
            self.skip_while(is_word);
        }
        self.since(start)
    }

    /// The text before `close`, which is consumed too. Otherwise stops at the end of the line.
    pub fn take_through(&mut self, close: char) -> Option<&'t str> {
        let start = self.offset;
        while let Some(c) = self.peek()
            && c != '\n'
        {
            self.offset += c.len_utf8();
            if c == close {
                return Some(&self.text[start..self.offset - c.len_utf8()]);
            }
        }
        None
    }

    /// The text between the sign at the cursor and `close`, if that is on this line.
    pub fn enclosed(&mut self, close: char) -> Option<&'t str> {
        let mut ahead = *self;
        ahead.bump();
        let inner = ahead.take_through(close)?;
        *self = ahead;
        Some(inner)
    }

    /// The text between the quote at the cursor and its twin. There are no escapes.
    pub fn quoted(&mut self) -> Step<&'t str> {
        let start = self.offset;
        let quote = self.bump().unwrap_or('"');
        self.take_through(quote).ok_or_else(|| {
            let message = format!("this string has no closing `{quote}`");
            let help = "close it on the same line; a backslash does not escape a quote";
            fault(self.span_from(start), &message, help)
        })
    }

    /// The text between `open`, if that is at the cursor, and `close` or else the end of the text.
    pub fn take_between(&mut self, open: &str, close: &str) -> Option<&'t str> {
        let rest = self.eat(open).then(|| self.rest())?;
        let inner = rest.split(close).next().unwrap_or(rest);
        self.offset += rest.len().min(inner.len() + close.len());
        Some(inner)
    }

    /// Skips a comment in `/* */` or `(* *)`, and tells whether there was one.
    pub fn block_comment(&mut self) -> Step<bool> {
        let opening = Span::new(self.source, self.offset, self.offset + 2);
        let close = match self.eat_any(&["/*", "(*"]) {
            Some("/*") => "*/",
            Some(_) => "*)",
            None => return Ok(false),
        };
        let length = self.rest().find(close).map(|at| at + close.len());
        self.offset += length.unwrap_or(self.rest().len());
        let unclosed =
            || Diagnostic::error(opening, format!("this comment has no closing `{close}`"));
        length.map(|_| true).ok_or_else(unclosed)
    }

    /// Skips a comment in which comments nest, unless it is never closed.
    ///
    /// Where `has_strings`, a mark in quotes, such as `"*)"`, opens and closes nothing.
    pub fn nested_comment(&mut self, marks: [&'static str; 2], has_strings: bool) -> bool {
        let (mut ahead, mut depth) = (*self, 0);
        while let Some(c) = ahead.peek().filter(|_| self.at(marks[0])) {
            let mut string = ahead;
            if has_strings
                && matches!(c, '"' | '\'')
                && string.bump().and(string.eat_any(&marks)).and(string.bump()) == Some(c)
            {
                ahead = string;
                continue;
            }
            match ahead.eat_any(&marks) {
                Some(mark) if mark == marks[0] => depth += 1,
                Some(_) if depth > 1 => depth -= 1,
                Some(_) => {
                    *self = ahead;
                    return true;
                }
                None => ahead.offset += c.len_utf8(),
            }
        }
        false
    }

    /// Consumes a character that has no meaning in `notation`.
    pub fn unexpected(&mut self, notation: &str, hints: Hints) -> Diagnostic {
        let start = self.offset;
        let c = self.bump().unwrap_or(' ');
        let (message, help) = match c {
            '“' | '”' | '‘' | '’' | '„' => (
                format!("`{c}` is a typographic quote"),
                "write a straight quote, `\"`",
            ),
            '–' | '—' | '−' | '‑' => (format!("`{c}` is a typographic dash"), "write `-`"),
            _ => {
                let shown = match c.is_ascii_graphic() {
                    true => format!("`{c}`"),
                    false => format!("`{}` (U+{:04X})", c.escape_debug(), c as u32),
                };
                let message = format!("{shown} has no meaning here in {notation}");
                let hint = hints.iter().find(|(signs, _)| signs.contains(c));
                (
                    message,
                    hint.map_or("if it is a terminal, put it in quotes", |it| it.1),
                )
            }
        };
        fault(self.span_from(start), &message, help)
    }
}
