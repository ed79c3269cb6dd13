//! Advice on a rejected input. Each cure is tried first, so none is a guess.

use cnf_runtime::Error;

use super::{BYTE_ORDER_MARK, Input, utf16};
use crate::reading::GrammarFile;

/// The cure, if the fault lies in how the input was saved or in how it is cut.
pub fn advise(file: &GrammarFile, input: &Input, rejection: &Error) -> Option<&'static str> {
    let bytes = &*input.bytes;
    let found = bytes.get(rejection.offset());
    let is_at_space = found.is_some_and(u8::is_ascii_whitespace);
    // A try costs as much as the check, and no cure changes text in the middle of a line.
    if found.is_some() && !is_at_space && rejection.offset() > BYTE_ORDER_MARK.len() {
        return None;
    }
    let compiled = file.compile_for_any_engine().ok()?;
    let is_cured = |cure: &Cure| {
        (cure.0)(bytes).is_some_and(|cured| cured != bytes && compiled.check(&cured).is_ok())
    };
    if let Some((_, help)) = CURES.into_iter().find(is_cured) {
        return Some(help);
    }
    (is_at_space && file.under_words()?.check(bytes).is_ok())
        .then_some("it is accepted with `--words`, which splits the input at white space")
}

/// A change to the input, if it applies, and what to say if it helps.
type Cure = (fn(&[u8]) -> Option<Vec<u8>>, &'static str);

const CURES: [Cure; 7] = [
    (
        without_line_end,
        "it is accepted without its final line break; use `printf`, `--text` or `check --lines`",
    ),
    (
        |bytes| Some(bytes.strip_prefix(BYTE_ORDER_MARK)?.to_vec()),
        "it is accepted without its byte-order mark; save it as UTF-8 without one",
    ),
    (
        |bytes| without_line_end(bytes.strip_prefix(BYTE_ORDER_MARK)?),
        "it is accepted without its byte-order mark and its final line break",
    ),
    (
        |bytes| Some(bytes.trim_ascii().to_vec()),
        "it is accepted without the white space around it",
    ),
    (
        |bytes| Some(lines(bytes).join(&b"\n"[..])),
        "it is accepted with LF at the end of each line; save it without CRLF",
    ),
    (
        |bytes| Some(lines(bytes).join(&b"\r\n"[..])),
        "it is accepted with CRLF at the end of each line, as many protocols want",
    ),
    (
        |bytes| Some(utf16::detect(bytes)?.decode(bytes)?.into_bytes()),
        "it is accepted if it is read as UTF-16; save it as UTF-8",
    ),
];

fn without_line_end(bytes: &[u8]) -> Option<Vec<u8>> {
    let rest = bytes.strip_suffix(b"\r\n").or(bytes.strip_suffix(b"\n"))?;
    Some(rest.to_vec())
}

/// What stands before, between and after the LFs and CRLFs.
fn lines(bytes: &[u8]) -> Vec<&[u8]> {
    let mut lines: Vec<&[u8]> = bytes.split(|&byte| byte == b'\n').collect();
    for line in lines.iter_mut().rev().skip(1) {
        *line = line.strip_suffix(b"\r").unwrap_or(line);
    }
    lines
}
