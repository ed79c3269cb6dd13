//! The text to recognize, taken exactly as it is.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, ErrorKind, IsTerminal, Read};
use std::path::{Path, PathBuf};

use cnf_compiler::base::source::Source;
use cnf_runtime::Error;

use crate::diagnostics;
use crate::outcome::{Failure, Result};
use crate::reading::GrammarArguments;

pub const STDIN_NAME: &str = "<stdin>";

/// In one input, or in one line under `--lines`.
const MOST_BYTES: u64 = 1 << 30;

pub fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub fn refuse_stdin_twice<'a>(paths: impl Iterator<Item = &'a Path>) -> Result<()> {
    if paths.filter(|path| is_stdin(path)).count() <= 1 {
        return Ok(());
    }
    Err(Failure::with_help(
        "standard input can be read only once",
        "give the input with `--text`, or name a file",
    ))
}

pub enum Origin {
    Text(String),
    /// `-` is standard input.
    File(PathBuf),
}

impl Origin {
    /// The texts, then the files; or standard input if there are none.
    pub fn all(
        texts: Vec<String>,
        files: Vec<PathBuf>,
        grammar: &GrammarArguments,
    ) -> Result<Vec<Self>> {
        let files = if texts.is_empty() && files.is_empty() {
            vec!["-".into()]
        } else {
            files
        };
        refuse_stdin_twice(files.iter().map(PathBuf::as_path).chain(grammar.paths()))?;
        let texts = texts.into_iter().map(Self::Text);
        Ok(texts.chain(files.into_iter().map(Self::File)).collect())
    }

    pub fn name(&self) -> String {
        const SHOWN: usize = 40;
        match self {
            Self::Text(text) => match text.char_indices().nth(SHOWN) {
                Some((cut, _)) => format!("{:?}…", &text[..cut]),
                None => format!("{text:?}"),
            },
            Self::File(path) if is_stdin(path) => STDIN_NAME.to_owned(),
            Self::File(path) => path.display().to_string(),
        }
    }

    pub fn whole(&self) -> Result<Input> {
        let mut bytes = Vec::new();
        (self.open()?.take(MOST_BYTES + 1))
            .read_to_end(&mut bytes)
            .map_err(|error| self.unreadable(&error))?;
        self.decode(bytes, 1)
    }

    /// Each line without its LF or CRLF, as soon as it arrives.
    pub fn lines(&self) -> Result<impl Iterator<Item = Result<Input>>> {
        let mut reader = self.open()?;
        Ok((1..).map_while(move |number| {
            let mut bytes = Vec::new();
            match (reader.by_ref().take(MOST_BYTES + 1)).read_until(b'\n', &mut bytes) {
                Ok(0) => None,
                Ok(_) => {
                    if bytes.pop_if(|last| *last == b'\n').is_some() {
                        bytes.pop_if(|last| *last == b'\r');
                    }
                    Some(self.decode(bytes, number))
                }
                Err(error) => Some(Err(self.unreadable(&error))),
            }
        }))
    }

    fn open(&self) -> Result<Box<dyn BufRead + '_>> {
        match self {
            Self::Text(text) => Ok(Box::new(Cursor::new(text))),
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

    fn decode(&self, bytes: Vec<u8>, first_line: usize) -> Result<Input> {
        let name = match self {
            Self::Text(_) => "<text>".to_owned(),
            Self::File(_) => self.name(),
        };
        if bytes.len() as u64 > MOST_BYTES {
            let limit = MOST_BYTES >> 30;
            let message = format!("`{name}` is past the limit of {limit} GiB for one input");
            return Err(Failure::new(message));
        }
        let text = String::from_utf8(bytes).map_err(|error| {
            let (valid, rest) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
            let line = first_line + valid.iter().filter(|&&byte| byte == b'\n').count();
            let cause = match error.as_bytes() {
                [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => "it starts like UTF-16".to_owned(),
                _ => format!("line {line} has the byte 0x{:02X}", rest[0]),
            };
            Failure::with_help(
                format!("`{name}` is not UTF-8: {cause}"),
                "input is taken exactly as it is; convert it first, for example with `iconv`",
            )
        })?;
        let source = Source::new(&name, text);
        Ok(Input { source, first_line })
    }
}

pub struct Input {
    source: Source,
    /// The line of its file that the text begins on.
    pub first_line: usize,
}

impl Input {
    pub fn text(&self) -> &str {
        &self.source.text
    }

    /// Shows where the input fails.
    pub fn point_at(&self, rejection: &Error, help: Option<&str>) {
        diagnostics::point_at(&self.source, self.first_line, rejection.offset(), help);
    }

    /// For a rejected input: the cure, if only what an editor adds is at fault.
    pub fn editor_fault(&self, accepts: impl Fn(&str) -> bool) -> Option<&'static str> {
        let text = self.text();
        let unmarked = text.strip_prefix('\u{FEFF}');
        let candidates = [
            (
                without_line_end(text),
                "it is accepted without its final line break; use `printf`, `--text` or `check --lines`",
            ),
            (
                unmarked,
                "it is accepted without its byte-order mark; save it as UTF-8 without one",
            ),
            (
                unmarked.and_then(without_line_end),
                "it is accepted without its byte-order mark and its final line break",
            ),
        ];
        let mut cures = candidates.into_iter();
        let found = cures.find(|(text, _)| text.is_some_and(&accepts));
        found.map(|(_, cure)| cure)
    }
}

fn without_line_end(text: &str) -> Option<&str> {
    text.strip_suffix("\r\n").or(text.strip_suffix('\n'))
}
