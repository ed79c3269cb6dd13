//! Rust's character, string and byte literals, raw ones included.

use std::str::Chars;

use super::lexer::split_word;
use super::token::TokenKind;

/// In a byte literal, each character stands for the byte of its number.
type Text = Result<String, &'static str>;

pub(super) const UNCLOSED: &str = "this literal has no closing quote";
const BAD_ESCAPE: &str = r#"this literal has an unknown escape; the escapes are \n, \r, \t, \0, \\, \', \", \x7F and \u{10FFFF}"#;
const BAD_BYTE_ESCAPE: &str = r#"this byte literal has an unknown escape; the escapes are \n, \r, \t, \0, \\, \', \" and \xFF"#;
const WIDE_BYTE: &str =
    r"a byte literal holds only ASCII; write other bytes like \xFF, or remove the `b` for UTF-8";
const CASELESS_BYTES: &str = "a byte literal cannot ignore case; remove the `b` before the quote";
const C_STRING: &str =
    "a C string is no terminal; remove the `c` before the quote, or put a space after it";

/// Removes the literal that `rest` starts with, if it does.
pub(super) fn take(rest: &mut &str) -> Option<TokenKind> {
    let prefix = match rest.as_bytes() {
        [letter @ (b'b' | b'c'), b'r' | b'"', ..] | [letter @ b'b', b'\'', ..] => Some(*letter),
        _ => None,
    };
    let is_bytes = prefix.is_some();
    let mut after = &rest[usize::from(is_bytes)..];
    let text = match after.as_bytes().first()? {
        b'"' => take_quoted(&mut after, '"', is_bytes),
        b'\'' => take_quoted(&mut after, '\'', is_bytes).and_then(one_character),
        b'r' => take_raw(&mut after)?,
        _ => return None,
    };
    let is_ascii = rest[..rest.len() - after.len()].is_ascii();
    // Any suffix but `i` is the next word, so that `'('E')'` reads as it does with spaces.
    let (suffix, after_suffix) = split_word(after);
    let ignore_case = suffix == "i";
    *rest = if ignore_case { after_suffix } else { after };
    Some(match (text, prefix) {
        (_, Some(b'c')) => TokenKind::Malformed(C_STRING),
        (Err(reason), _) => TokenKind::Malformed(reason),
        (Ok(text), None) => TokenKind::Literal { text, ignore_case },
        _ if ignore_case => TokenKind::Malformed(CASELESS_BYTES),
        _ if !is_ascii => TokenKind::Malformed(WIDE_BYTE),
        (Ok(text), _) => TokenKind::Bytes(text.chars().map(|c| c as u8).collect()),
    })
}

fn one_character(text: String) -> Text {
    match text.chars().count() {
        1 => Ok(text),
        _ => Err("single quotes hold exactly one character; use double quotes for a string"),
    }
}

fn take_raw(rest: &mut &str) -> Option<Text> {
    let after_hashes = rest[1..].trim_start_matches('#');
    let body = after_hashes.strip_prefix('"')?;
    let closer = format!("\"{}", &rest[1..rest.len() - after_hashes.len()]);
    let parts = body.split_once(&closer);
    *rest = parts.map_or("", |(_, after)| after);
    Some(parts.map(|(text, _)| text.to_owned()).ok_or(UNCLOSED))
}

fn take_quoted(rest: &mut &str, quote: char, is_bytes: bool) -> Text {
    let mut chars = rest[1..].chars();
    let mut text = String::new();
    let mut fault = None;
    loop {
        match chars.next() {
            Some(c) if c == quote => break,
            Some('\\') if chars.as_str().starts_with(['\n', '\r']) => {
                let indented = chars.as_str();
                chars = indented.trim_start_matches([' ', '\t', '\n', '\r']).chars();
            }
            Some('\\') => match unescape(&mut chars, is_bytes) {
                Some(c) => text.push(c),
                None if is_bytes => fault = Some(BAD_BYTE_ESCAPE),
                None => fault = Some(BAD_ESCAPE),
            },
            Some(c) if c != '\n' || quote == '"' => text.push(c),
            _ => {
                fault = Some(UNCLOSED);
                break;
            }
        }
    }
    *rest = chars.as_str();
    fault.map_or(Ok(text), Err)
}

/// Reads what follows a backslash.
fn unescape(chars: &mut Chars, is_bytes: bool) -> Option<char> {
    match chars.next()? {
        'n' => Some('\n'),
        'r' => Some('\r'),
        't' => Some('\t'),
        '0' => Some('\0'),
        c @ ('\\' | '\'' | '"') => Some(c),
        'x' => {
            let (digits, after) = chars.as_str().split_at_checked(2)?;
            let c = from_hex(digits).filter(|c| is_bytes || c.is_ascii())?;
            *chars = after.chars();
            Some(c)
        }
        'u' if !is_bytes => {
            let body = chars.as_str().strip_prefix('{')?;
            let end = body.find(|c: char| !c.is_ascii_hexdigit() && c != '_')?;
            *chars = body[end..].strip_prefix('}')?.chars();
            from_hex(&body[..end].replace('_', ""))
        }
        _ => None,
    }
}

fn from_hex(digits: &str) -> Option<char> {
    let code = u32::from_str_radix(digits, 16).ok()?;
    char::from_u32(code).filter(|_| !digits.starts_with('+'))
}
