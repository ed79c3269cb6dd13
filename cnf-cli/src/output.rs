//! Standard output. Every result passes through here, so no control character gets past.

use std::fmt;
use std::io::{self, BufWriter, ErrorKind, StdoutLock, Write};

use crate::outcome::{Failure, Result};
use crate::text::visible;

/// Goes quiet at the first failure, so that a closed pipe does not change a command's answer.
pub struct Output {
    stdout: BufWriter<StdoutLock<'static>>,
    error: Option<io::Error>,
}

impl Output {
    pub fn new() -> Self {
        Self {
            stdout: BufWriter::new(io::stdout().lock()),
            error: None,
        }
    }

    /// Flushes, so that results and diagnostics keep their order on a terminal.
    pub fn print(&mut self, text: impl fmt::Display) {
        if self.is_open() && fmt::write(self, format_args!("{text}")).is_ok() {
            self.error = self.stdout.flush().err();
        }
    }

    pub fn line(&mut self, text: impl fmt::Display) {
        self.print(format_args!("{text}\n"));
    }

    /// Whether anyone is still reading.
    pub fn is_open(&self) -> bool {
        self.error.is_none()
    }

    pub fn finish(self) -> Result<()> {
        match self.error {
            Some(error) if error.kind() != ErrorKind::BrokenPipe => Err(Failure::new(format!(
                "cannot write to standard output: {error}"
            ))),
            _ => Ok(()),
        }
    }
}

impl fmt::Write for Output {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for (index, line) in text.split('\n').enumerate() {
            let separator: &[u8] = if index > 0 { b"\n" } else { b"" };
            let written = (self.stdout.write_all(separator))
                .and_then(|()| self.stdout.write_all(visible(line).as_bytes()));
            if let Err(error) = written {
                self.error = Some(error);
                return Err(fmt::Error);
            }
        }
        Ok(())
    }
}
