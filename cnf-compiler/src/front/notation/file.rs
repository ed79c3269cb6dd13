//! From a path or bytes to text.

use std::io::{ErrorKind, Read};
use std::path::Path;

use crate::base::diagnostic::Diagnostic;
use crate::base::limits::FILE_BYTES;
use crate::base::source::Source;

/// A byte of an unknown code page is kept as the private-use character this far above it.
///
/// Only a reader can tell whether it lies in a comment, where no guess is needed.
const UNDECODED: u32 = 0x10_FE00;

/// Reads and decodes the file at `path`, which messages call `name`.
pub fn load(path: &Path, name: &str) -> Result<Source, Diagnostic> {
    let failure = |cause: &str| {
        let message = format!("cannot read `{}`: {cause}", path.display());
        Diagnostic::error(None, message)
    };
    let io_failure = |error: std::io::Error| match error.kind() {
        ErrorKind::NotFound => failure("no such file"),
        _ => failure(&error.to_string()),
    };
    if std::fs::metadata(path).map_err(io_failure)?.is_dir() {
        return Err(failure("it is a directory"));
    }
    let mut bytes = Vec::new();
    std::fs::File::open(path)
        .and_then(|file| file.take(FILE_BYTES as u64 + 1).read_to_end(&mut bytes))
        .map_err(io_failure)?;
    let path = Some(path.to_owned());
    Ok(Source {
        path,
        ..decode(name, &bytes)?
    })
}

/// Decodes UTF-8 or UTF-16, and ends every line with `\n`.
///
/// Bytes of a legacy code page pass: [`read`](super::read) reports those outside comments.
pub fn decode(name: &str, bytes: &[u8]) -> Result<Source, Diagnostic> {
    if bytes.len() > FILE_BYTES {
        let limit = FILE_BYTES >> 20;
        let message = format!("`{name}` is larger than the limit of {limit} MiB for a grammar");
        return Err(Diagnostic::error(None, message));
    }
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Err("is UTF-32"),
        [b'%', b'P', b'D', b'F', b'-', ..] => Err("is a PDF document"),
        [b'{', b'\\', b'r', b't', b'f', ..] => Err("is an RTF document"),
        [0xFF, 0xFE, rest @ ..] => from_utf16(rest, false),
        [0xFE, 0xFF, rest @ ..] => from_utf16(rest, true),
        _ if bytes.contains(&0) => from_unmarked_utf16(bytes),
        _ => Ok(from_utf8(bytes)),
    };
    let text = text.map_err(|fault| {
        Diagnostic::error(None, format!("`{name}` {fault}"))
            .with_help("save the grammar as plain text in UTF-8")
    })?;
    // DOS tools end a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches('\x1A');
    let text = if text.as_bytes().contains(&b'\r') {
        text.replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text.to_owned()
    };
    Ok(Source::new(name, text))
}

/// The byte that [`decode`] kept as `c`, if it is one.
pub(super) fn undecoded_byte(c: char) -> Option<u8> {
    let byte = u8::try_from(u32::from(c).checked_sub(UNDECODED)?).ok()?;
    (!byte.is_ascii()).then_some(byte)
}

fn from_utf8(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        for &byte in chunk.invalid() {
            // The ISO and Windows code pages all put the no-break space here.
            let base = if byte == 0xA0 { 0 } else { UNDECODED };
            text.extend(char::from_u32(base + u32::from(byte)));
        }
    }
    text
}

const BINARY: &str = "is a binary file, not text";

/// Grammars are mostly ASCII, so in UTF-16 the zero bytes crowd on one side.
fn from_unmarked_utf16(bytes: &[u8]) -> Result<String, &'static str> {
    let mut zeros = [0, 0];
    for (index, &byte) in bytes.iter().enumerate() {
        zeros[index % 2] += usize::from(byte == 0);
    }
    if zeros[0].abs_diff(zeros[1]) * 6 < bytes.len() {
        return Err(BINARY);
    }
    from_utf16(bytes, zeros[0] > zeros[1])
}

fn from_utf16(bytes: &[u8], big_endian: bool) -> Result<String, &'static str> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let unit = if big_endian {
        u16::from_be_bytes
    } else {
        u16::from_le_bytes
    };
    let units: Vec<u16> = pairs.iter().copied().map(unit).collect();
    match String::from_utf16(&units) {
        _ if units.contains(&0) => Err(BINARY),
        Ok(text) if odd_byte.is_empty() => Ok(text),
        _ => Err("is damaged UTF-16"),
    }
}
