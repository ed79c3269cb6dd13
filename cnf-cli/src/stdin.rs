//! The path `-`, which stands for standard input as a grammar and as an input alike.

use std::path::Path;

use crate::outcome::{Failure, Result};

pub const STDIN_NAME: &str = "<stdin>";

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
