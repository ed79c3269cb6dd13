//! Rust's character, string and raw string literals.

use std::str::Chars;

type Text = Result<String, &'static str>;

const UNCLOSED: &str = "this literal has no closing quote";
const BAD_ESCAPE: &str = r#"this literal has an unknown escape; the escapes are \n, \r, \t, \0, \\, \', \", \x7F and \u{10FFFF}"#;

/// Removes the literal that `rest` starts with, if it does, and gives its text.
pub(super) fn take(rest: &mut &str) -> Option<Text> {
    let prefix = match rest.as_bytes() {
        [b'b' | b'c', b'r' | b'"', ..] | [b'b', b'\'', ..] => 1,
        _ => 0,
    };
    let mut literal = &rest[prefix..];
    let text = match literal.as_bytes().first()? {
        b'"' => take_quoted(&mut literal, '"'),
        b'\'' => take_quoted(&mut literal, '\'').and_then(one_character),
        b'r' => take_raw(&mut literal)?,
        _ => return None,
    };
    *rest = literal;
    Some(match prefix {
        0 => text,
        _ => Err(
            "terminals are characters, not bytes; remove the letter before the quote, \
             or put a space after it",
        ),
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

fn take_quoted(rest: &mut &str, quote: char) -> Text {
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
            Some('\\') => match unescape(&mut chars) {
                Some(c) => text.push(c),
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
fn unescape(chars: &mut Chars) -> Option<char> {
    match chars.next()? {
        'n' => Some('\n'),
        'r' => Some('\r'),
        't' => Some('\t'),
        '0' => Some('\0'),
        c @ ('\\' | '\'' | '"') => Some(c),
        'x' => {
            let (digits, after) = chars.as_str().split_at_checked(2)?;
            let c = from_hex(digits).filter(char::is_ascii)?;
            *chars = after.chars();
            Some(c)
        }
        'u' => {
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
