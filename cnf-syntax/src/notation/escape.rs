//! Backslashes in strings and classes, which some dialects of EBNF take as escapes.

use super::cursor::{Cursor, Step, is_digit};
use super::{error_count, for_each_leaf};
use crate::base::diagnostic::{Diagnostic, Lint, fault};
use crate::base::{PushAll, source::Span};
use crate::syntax::{Document, ExprKind};

const UNKNOWN: &str = "is not a known escape";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Backslash {
    IsItself,
    Escapes,
}

/// Reads a notation whose authors differ on backslashes in the `usual` way, unless the other way
/// leaves fewer errors. Warns of each string whose meaning the file has not proved.
///
/// A string such as `"\"` or `"\""` reads in one way only, and is proof. An unknown escape is none.
pub(super) fn read_either_way(
    top: Cursor,
    usual: Backslash,
    read: fn(Cursor, Backslash) -> Document,
) -> Document {
    if !top.rest().contains('\\') {
        return read(top, usual);
    }
    let [plain, escaped] = [Backslash::IsItself, Backslash::Escapes].map(|it| read(top, it));
    let (plain_errors, escaped_errors) = (error_count(&plain), error_count(&escaped));
    let escapes = escaped_errors < plain_errors
        || (escaped_errors == plain_errors && usual == Backslash::Escapes);
    let mut faults = escaped.diagnostics.iter().filter(|found| found.is_error());
    let is_proved = match escapes {
        true => plain_errors > 0,
        // A reader that usually has no escapes gives its own warnings.
        false => {
            usual == Backslash::IsItself || !faults.all(|fault| fault.message.ends_with(UNKNOWN))
        }
    };
    let mut document = if escapes { escaped } else { plain };
    let mut warnings = Vec::new();
    for_each_leaf(&document, &mut |kind, span| {
        let quoted = top.within(span);
        let (ExprKind::Literal { text, .. }, written) = (kind, quoted.rest()) else {
            return;
        };
        // Other languages give `\{` and its like a meaning of their own.
        let is_odd = |c: char| c.is_ascii_punctuation() && !"\"'".contains(c);
        if !written.contains('\\') || written.starts_with('`') {
            return;
        }
        if escapes && (!is_proved || escaped_sign(written, is_odd).is_some()) {
            let count = text.chars().count();
            let plural = if count == 1 { "" } else { "s" };
            let message = format!(
                "`{written}` is read with escapes, as {count} character{plural}, though the standard has none"
            );
            let help = "if that is meant, allow `escape`; for a backslash, write two";
            warnings.push(Diagnostic::warning(Lint::Escape, span, message).with_help(help));
        } else if !is_proved {
            let help = "another of its escapes is not known; mend that, and all will be read";
            warnings.push_all(warning(quoted, "this file", help));
        }
    });
    document.diagnostics.append(&mut warnings);
    document
}

/// The first character of `text` that is `wanted` and follows a backslash, other than a doubled one.
pub(super) fn escaped_sign(text: &str, wanted: fn(char) -> bool) -> Option<char> {
    let unpaired = text.replace("\\\\", "");
    (unpaired.split('\\').skip(1)).find_map(|rest| rest.chars().next().filter(|&c| wanted(c)))
}

/// Reads from the quote at the cursor to one of `closers` on the same line.
pub(super) fn string(cursor: &mut Cursor, closers: &[char], backslash: Backslash) -> Step<String> {
    let start = cursor.offset;
    cursor.bump();
    let mut text = String::new();
    loop {
        let here = cursor.offset;
        match cursor.peek() {
            None | Some('\n') => {
                let message = format!("this string has no closing `{}`", closers[0]);
                let error = cursor.error_from(start, message);
                return Err(error.with_help("close it on the same line"));
            }
            Some('\\') if backslash == Backslash::Escapes => {
                let code = code_point(cursor)?;
                text.push(character(code, cursor.span_from(here))?);
            }
            Some(c) => {
                cursor.bump();
                if closers.contains(&c) {
                    return Ok(text);
                }
                text.push(c);
            }
        }
    }
}

pub(super) fn character(code: u32, span: Span) -> Step<char> {
    char::from_u32(code)
        .ok_or_else(|| Diagnostic::error(span, "a surrogate is not a Unicode character"))
}

/// Reads the escape at the cursor, as C and its heirs write it.
pub(super) fn code_point(cursor: &mut Cursor) -> Step<u32> {
    let start = cursor.offset;
    cursor.bump();
    let letter = cursor.peek().filter(|&c| c != '\n');
    cursor.offset += letter.map_or(0, char::len_utf8);
    let is_octal = letter == Some('0') && cursor.peek().is_some_and(is_digit);
    let code = letter
        .filter(|_| !is_octal)
        .and_then(|it| meaning(it, cursor));
    code.ok_or_else(|| {
        let message = format!("`{}` {UNKNOWN}", cursor.since(start));
        let help =
            r"write `\n`, `\r`, `\t`, `\x7F`, `\u00E9` or `\U0001F600`, and `\\` for a backslash";
        fault(cursor.span_from(start), &message, help)
    })
}

/// What a backslash and `letter` stand for, with any digits at the cursor.
///
/// All notations agree on that, and differ only in the letters that they allow.
pub(super) fn meaning(letter: char, cursor: &mut Cursor) -> Option<u32> {
    let code = match letter {
        'n' => 0x0A,
        'r' => 0x0D,
        't' => 0x09,
        'b' => 0x08,
        'v' => 0x0B,
        'f' => 0x0C,
        '0' => 0,
        'u' if cursor.eat("{") => cursor.hexadecimal().filter(|_| cursor.eat("}"))?,
        'x' => hex_digits(cursor, 2)?,
        'u' => hex_digits(cursor, 4)?,
        'U' => hex_digits(cursor, 8)?,
        sign if sign.is_ascii_punctuation() => sign.into(),
        _ => return None,
    };
    (code <= char::MAX.into()).then_some(code)
}

fn hex_digits(cursor: &mut Cursor, count: usize) -> Option<u32> {
    let mut code = 0;
    for _ in 0..count {
        code = code * 16 + cursor.peek()?.to_digit(16)?;
        cursor.bump();
    }
    Some(code)
}

/// For a notation without escapes: a warning if the string at `quoted` holds a common one.
pub(super) fn warning(mut quoted: Cursor, notation: &str, help: &str) -> Option<Diagnostic> {
    let (string, span) = (quoted.rest(), quoted.span_of_rest());
    loop {
        quoted.offset += quoted.rest().find('\\')?;
        let start = quoted.offset;
        let is_common = quoted.rest()[1..].starts_with(['n', 'r', 't', '\\', 'x', 'u', 'U']);
        if code_point(&mut quoted).is_ok() && is_common {
            let escape = quoted.since(start);
            let is_whole = escape.len() + 2 == string.len();
            let meaning = match escape {
                "\\\\" => "two backslashes",
                _ if escape.len() == 2 => "a backslash and a letter",
                _ => "a backslash, a letter and digits",
            };
            let shown = if is_whole { string } else { escape };
            let message = format!("{notation} has no escapes, so `{shown}` matches {meaning}");
            return Some(Diagnostic::warning(Lint::Escape, span, message).with_help(help));
        }
    }
}
