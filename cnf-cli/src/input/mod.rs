//! The inputs to recognize: where they come from, and how they are decoded.

mod advice;
mod utf16;

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, ErrorKind, IsTerminal, Read};
use std::ops::Range;
use std::path::PathBuf;

use cnf_compiler::base::source::Source;
use cnf_runtime::Error;

pub use advice::advise;

use crate::diagnostics::{self, InputLine};
use crate::outcome::{Failure, Result};
use crate::reading::{GrammarArguments, GrammarFile};
use crate::stdin::{STDIN_NAME, is_stdin, refuse_stdin_twice};
use crate::text::quoted;

/// In one input, or in one line under `--lines`.
const MOST_BYTES: u64 = 1 << 30;

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

pub enum Origin {
    Text(OsString),
    /// `-` is standard input.
    File(PathBuf),
}

impl Origin {
    /// The texts, then the files; or standard input if there are none.
    pub fn all(
        texts: Vec<OsString>,
        mut files: Vec<PathBuf>,
        grammar: &GrammarArguments,
    ) -> Result<Vec<Self>> {
        if texts.is_empty() && files.is_empty() {
            files.push("-".into());
        }
        refuse_stdin_twice(files.iter().map(PathBuf::as_path).chain(grammar.paths()))?;
        let texts = texts.into_iter().map(Self::Text);
        Ok(texts.chain(files.into_iter().map(Self::File)).collect())
    }

    pub fn name(&self) -> String {
        const SHOWN: usize = 40;
        match self {
            Self::Text(text) => {
                let bytes = text.as_encoded_bytes();
                let cut = match text.to_str() {
                    Some(text) => text.char_indices().nth(SHOWN).map(|at| at.0),
                    None => (bytes.len() > SHOWN).then_some(SHOWN),
                };
                cut.map_or_else(|| quoted(bytes), |cut| quoted(&bytes[..cut]) + "…")
            }
            Self::File(path) if is_stdin(path) => STDIN_NAME.to_owned(),
            Self::File(path) => path.display().to_string(),
        }
    }

    /// All of it, exactly as it is.
    pub fn whole(&self, file: &GrammarFile) -> Result<Input> {
        let bytes = self.read_all(self.open()?)?;
        self.input(bytes, 1, !file.plain().reads_bytes())
    }

    /// Gives `take` each line without its end, as soon as it arrives, until `take` says no.
    ///
    /// The lines are those that an editor shows, however it saved them. Bytes are not decoded.
    pub fn each_line(&self, file: &GrammarFile, mut take: impl FnMut(Input) -> bool) -> Result<()> {
        let is_text = !file.plain().reads_bytes();
        let mut reader = self.open()?;
        if is_text {
            reader = self.in_utf8(reader)?;
        }
        let mut line_end = b'\n';
        let mut number = 1;
        loop {
            let mut line = Vec::new();
            let length = (reader.by_ref().take(MOST_BYTES + 1))
                .read_until(line_end, &mut line)
                .map_err(|error| self.unreadable(&error))?;
            let is_first = number == 1;
            if is_first && is_text && line.starts_with(BYTE_ORDER_MARK) {
                line.drain(..BYTE_ORDER_MARK.len());
            }
            if line.is_empty() {
                if is_first {
                    diagnostics::note(&format!("`{}` has no lines to check", self.name()));
                }
                return Ok(());
            }
            if line.pop_if(|last| *last == line_end).is_some() {
                line.pop_if(|last| *last == b'\r');
            } else if is_first && is_text && line.contains(&b'\r') && length as u64 <= MOST_BYTES {
                // There is no LF at all, so CR ends the lines. Elsewhere a lone CR is data.
                (reader, line_end) = (Box::new(Cursor::new(line)), b'\r');
                continue;
            }
            if !take(self.input(line, number, is_text)?) {
                return Ok(());
            }
            number += 1;
        }
    }

    fn in_utf8<'r>(&self, mut reader: Box<dyn BufRead + 'r>) -> Result<Box<dyn BufRead + 'r>> {
        let start = (reader.fill_buf()).map_err(|error| self.unreadable(&error))?;
        let Some(encoding) = utf16::detect(start) else {
            return Ok(reader);
        };
        let name = self.name();
        if !encoding.has_mark {
            diagnostics::note(&format!("`{name}` is read as UTF-16, by its zero bytes"));
        }
        let text = (encoding.decode(&self.read_all(reader)?))
            .ok_or_else(|| not_utf8(&name, "it starts like UTF-16, but is not that either"))?;
        Ok(Box::new(Cursor::new(text)))
    }

    fn open(&self) -> Result<Box<dyn BufRead + '_>> {
        match self {
            Self::Text(text) => Ok(Box::new(text.as_encoded_bytes())),
            Self::File(path) if is_stdin(path) => {
                if io::stdin().is_terminal() {
                    diagnostics::note("type the input and end it with Ctrl-D, or use `--text`");
                }
                Ok(Box::new(io::stdin().lock()))
            }
            Self::File(path) => match File::open(path) {
                Ok(file) => Ok(Box::new(BufReader::new(file))),
                Err(error) => Err(self.unreadable(&error)),
            },
        }
    }

    fn read_all(&self, reader: impl Read) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        (reader.take(MOST_BYTES + 1).read_to_end(&mut bytes))
            .map_err(|error| self.unreadable(&error))?;
        self.refuse_too_long(&bytes)?;
        Ok(bytes)
    }

    fn refuse_too_long(&self, bytes: &[u8]) -> Result<()> {
        if bytes.len() as u64 <= MOST_BYTES {
            return Ok(());
        }
        let (name, limit) = (self.name(), MOST_BYTES >> 30);
        let message = format!("`{name}` is past the limit of {limit} GiB for one input");
        Err(Failure::new(message))
    }

    fn unreadable(&self, error: &io::Error) -> Failure {
        let name = self.name();
        match error.kind() {
            ErrorKind::NotFound => Failure::with_help(
                format!("cannot read `{name}`: no such file"),
                "if that is the input itself, put `--text` before it",
            ),
            _ => Failure::new(format!("cannot read `{name}`: {error}")),
        }
    }

    fn input(&self, bytes: Vec<u8>, first_line: usize, is_text: bool) -> Result<Input> {
        self.refuse_too_long(&bytes)?;
        let name = match self {
            Self::Text(_) => "<text>".to_owned(),
            Self::File(_) => self.name(),
        };
        if is_text && let Err(error) = str::from_utf8(&bytes) {
            let (valid, rest) = bytes.split_at(error.valid_up_to());
            let line = first_line + line_breaks(valid);
            let cause = match utf16::detect(&bytes) {
                Some(_) => "it starts like UTF-16".to_owned(),
                None => format!("line {line} has the byte 0x{:02X}", rest[0]),
            };
            return Err(not_utf8(&name, &cause));
        }
        Ok(Input {
            name,
            bytes,
            first_line,
            is_text,
        })
    }
}

fn not_utf8(name: &str, cause: &str) -> Failure {
    Failure::with_help(
        format!("`{name}` is not UTF-8: {cause}"),
        "convert it first, for example with `iconv`; or add `--bytes` for a grammar of bytes",
    )
}

fn line_breaks(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte == b'\n').count()
}

pub struct Input {
    name: String,
    /// UTF-8 if `is_text`.
    pub bytes: Vec<u8>,
    /// The line of its file that it begins on.
    pub first_line: usize,
    is_text: bool,
}

impl Input {
    /// Shows the line where the input fails, and the other lines on which the mistake may lie.
    pub fn point_at(&self, rejection: &Error, help: Option<&str>) {
        let (span, mut others) = (rejection.span(), Vec::new());
        if let Some(last) = rejection.last_token()
            && self.bytes[last.end..span.start].contains(&b'\n')
        {
            others.push((self.line_of(last), "the last token that fits"));
        }
        let guilty = self.bytes[span.clone()].trim_ascii_end();
        if let Some(newline) = guilty.iter().rposition(|&byte| byte == b'\n') {
            let last_line = span.start + newline + 1..span.start + guilty.len();
            others.push((self.line_of(last_line), "up to here"));
        }
        diagnostics::point_at(&self.line_of(span), &others, help);
    }

    /// The line on which `span` begins.
    fn line_of(&self, span: Range<usize>) -> InputLine {
        let is_break = |byte: &u8| *byte == b'\n';
        let (before, after) = self.bytes.split_at(span.start);
        let number = self.first_line + line_breaks(before);
        let before = self.shown(before.rsplit(is_break).next().unwrap_or_default());
        let after = self.shown(after.split_inclusive(is_break).next().unwrap_or_default());
        let guilty = self.shown(&self.bytes[span]);
        InputLine {
            number,
            span: before.len()..before.len() + guilty.len().min(after.len()),
            source: Source::new(&self.name, before + &after),
        }
    }

    /// One character for each column that an error counts.
    fn shown(&self, bytes: &[u8]) -> String {
        if self.is_text {
            return String::from_utf8_lossy(bytes).into_owned();
        }
        let shown = |&byte: &u8| match byte {
            ..0x80 => char::from(byte),
            _ => char::REPLACEMENT_CHARACTER,
        };
        bytes.iter().map(shown).collect()
    }
}
