//! From a path or bytes to text.

use std::io::{ErrorKind, Read};
use std::path::Path;

use super::document::xml;
use crate::base::limits::FILE_BYTES;
use crate::base::source::Source;
use crate::base::{Listed, diagnostic::Diagnostic};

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

/// Decodes UTF-8 or UTF-16, and ends every line with `\n`. An RFC in XML becomes plain text.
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
        // Cyrillic, Greek or Hebrew in UTF-16, on one line and with no ASCII at all.
        [0..=8, ..] | [_, 0..=8, ..] => Ok(from_unmarked_utf16(bytes).unwrap_or(from_utf8(bytes))),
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
    Ok(Source::new(name, xml::as_plain_text(&text).unwrap_or(text)))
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
            text.extend(char::from_u32(UNDECODED + u32::from(byte)));
        }
    }
    if text.len() > bytes.len() && text.contains(BYTE_A0) {
        return decode_spaces(&text);
    }
    text
}

/// A no-break space in the ISO and Windows code pages, but a letter such as `á` in those of DOS.
const BYTE_A0: char = '\u{10FEA0}';

/// Makes no-break spaces of the bytes 0xA0 that can be no letters.
///
/// One that stands where only layout can shows what all of them are.
fn decode_spaces(text: &str) -> String {
    let mut decoded = String::new();
    for line in text.split_inclusive('\n') {
        let may_have_bare_terminals = line.contains(['>', '|', ':']);
        let mut quote = None;
        for (index, c) in line.char_indices() {
            let (before, after) = (&line[..index], &line[index + c.len_utf8()..]);
            if matches!(c, '"' | '\'') && quote.is_none_or(|open| open == c) {
                quote = quote.xor(Some(c));
            }
            let is_gap = c == BYTE_A0 && quote.is_none();
            if is_gap && is_layout(before, after) {
                return text.replace(BYTE_A0, "\u{A0}");
            }
            let is_space = is_gap && !may_have_bare_terminals;
            decoded.push(if is_space { '\u{A0}' } else { c });
        }
    }
    decoded
}

/// Whether the place between `before` and `after` is an indent, or a gap beside a quote or a sign.
fn is_layout(before: &str, after: &str) -> bool {
    let is_indent = before.is_empty() && after.starts_with([BYTE_A0, ' ', '|']);
    let precedes_sign = ["->", "::=", "="]
        .iter()
        .any(|sign| after.starts_with(sign));
    // People put spaces on both sides of a sign, or on neither.
    let follows_sign = [" ->", " ::=", " =", " |"]
        .iter()
        .any(|sign| before.ends_with(sign));
    let touches_quote = before.ends_with(['"', '\'']) || after.starts_with(['"', '\'']);
    let mirrors_space = follows_sign || after.starts_with("| ");
    is_indent || precedes_sign || touches_quote || mirrors_space
}

const BINARY: &str = "is a binary file, not text";

/// In UTF-16 the zero bytes of ASCII crowd on one side. With little ASCII, the right order is the
/// one that shows a rule's sign.
fn from_unmarked_utf16(bytes: &[u8]) -> Result<String, &'static str> {
    let mut zeros = [0, 0];
    for (index, &byte) in bytes.iter().enumerate() {
        zeros[index % 2] += usize::from(byte == 0);
    }
    let is_big_endian = zeros[0] > zeros[1];
    if zeros[0].abs_diff(zeros[1]) * 6 >= bytes.len() {
        return from_utf16(bytes, is_big_endian);
    }
    for is_big_endian in [is_big_endian, !is_big_endian] {
        if let Ok(text) = from_utf16(bytes, is_big_endian)
            && ["->", "→", "="].iter().any(|sign| text.contains(sign))
            && !text.contains(|c| c < '\t')
        {
            return Ok(text);
        }
    }
    Err(BINARY)
}

fn from_utf16(bytes: &[u8], big_endian: bool) -> Result<String, &'static str> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let unit = if big_endian {
        u16::from_be_bytes
    } else {
        u16::from_le_bytes
    };
    let units: Vec<u16> = pairs.iter().copied().map(unit).listed();
    match String::from_utf16(&units) {
        _ if units.contains(&0) => Err(BINARY),
        Ok(text) if odd_byte.is_empty() => Ok(text),
        _ => Err("is damaged UTF-16"),
    }
}
