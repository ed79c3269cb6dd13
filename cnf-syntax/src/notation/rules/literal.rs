//! Rust's character, string and byte literals, raw ones included.

use super::lexer::is_word_char;
use super::token::TokenKind;
use crate::notation::cursor::Cursor;
use crate::notation::escape;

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

/// Reads the literal at the cursor, if there is one.
pub(super) fn take(cursor: &mut Cursor) -> Option<TokenKind> {
    let mut ahead = *cursor;
    let prefix = match cursor.rest().as_bytes() {
        [b'b' | b'c', b'r' | b'"', ..] | [b'b', b'\'', ..] => ahead.bump(),
        _ => None,
    };
    let text = match ahead.bump()? {
        '"' => quoted(&mut ahead, '"', prefix.is_some()),
        '\'' => quoted(&mut ahead, '\'', prefix.is_some()).and_then(one_character),
        'r' => raw(&mut ahead)?,
        _ => return None,
    };
    let is_ascii = ahead.since(cursor.offset).is_ascii();
    *cursor = ahead;
    // Any suffix but `i` is the next word, so that `'('E')'` reads as it does with spaces.
    let ignore_case = cursor.advance_if(ahead.take_while(is_word_char) == "i", ahead);
    Some(match (text, prefix) {
        (_, Some('c')) => TokenKind::Malformed(C_STRING),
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

/// Reads what follows the `r` of a raw string, unless that starts a name.
fn raw(cursor: &mut Cursor) -> Option<Text> {
    let closer = format!("\"{}", cursor.take_while(|c| c == '#'));
    let start = cursor.offset + 1;
    let text = cursor.take_between("\"", &closer)?;
    let is_closed = cursor.offset > start + text.len();
    Some(is_closed.then(|| text.to_owned()).ok_or(UNCLOSED))
}

/// Reads what follows the opening quote.
fn quoted(cursor: &mut Cursor, quote: char, is_bytes: bool) -> Text {
    let (mut text, mut fault) = (String::new(), None);
    loop {
        match cursor.bump() {
            Some(c) if c == quote => return fault.map_or(Ok(text), Err),
            Some('\\') if matches!(cursor.peek(), Some('\n' | '\r')) => {
                cursor.skip_while(|c| " \t\n\r".contains(c));
            }
            Some('\\') => match unescape(cursor, is_bytes).and_then(char::from_u32) {
                Some(c) => text.push(c),
                None if is_bytes => fault = Some(BAD_BYTE_ESCAPE),
                None => fault = Some(BAD_ESCAPE),
            },
            Some(c) if c != '\n' || quote == '"' => text.push(c),
            _ => return Err(UNCLOSED),
        }
    }
}

/// Reads what follows a backslash.
fn unescape(cursor: &mut Cursor, is_bytes: bool) -> Option<u32> {
    match cursor.bump()? {
        'u' if !is_bytes && cursor.eat("{") => {
            let digits = cursor.take_while(|c| c.is_ascii_hexdigit() || c == '_');
            let code = u32::from_str_radix(&digits.replace('_', ""), 16);
            code.ok().filter(|_| cursor.eat("}"))
        }
        'x' => escape::meaning('x', cursor).filter(|&code| is_bytes || code < 0x80),
        letter if "nrt0\\'\"".contains(letter) => escape::meaning(letter, cursor),
        _ => None,
    }
}
