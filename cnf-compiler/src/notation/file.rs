//! From a path or bytes to text.

use std::io::Read;
use std::path::Path;

use crate::diagnostic::Diagnostic;
use crate::limits::FILE_BYTES;
use crate::source::Source;

/// Reads and decodes the file at `path`, which messages call `name`.
pub fn load(path: &Path, name: &str) -> Result<Source, Diagnostic> {
    let mut bytes = Vec::new();
    std::fs::File::open(path)
        .and_then(|file| file.take(FILE_BYTES as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| {
            Diagnostic::error(None, format!("cannot read `{}`: {error}", path.display()))
        })?;
    decode(name, &bytes)
}

/// Decodes grammar text.
pub fn decode(name: &str, bytes: &[u8]) -> Result<Source, Diagnostic> {
    Ok(Source {
        name: name.to_owned(),
        text: String::from_utf8_lossy(bytes).replace("\r\n", "\n"),
    })
}
