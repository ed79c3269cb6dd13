//! Text that is safe to show, and small pieces of English.

use std::borrow::Cow;
use std::fmt::Display;

/// What to show for a character that would act on a terminal, or that stands for a stray byte.
pub fn stand_in(c: char) -> Option<char> {
    match c {
        '\0'..='\x1F' => char::from_u32(0x2400 + u32::from(c)),
        '\x7F' => Some('␡'),
        '\u{80}'..='\u{9F}'
        | '\u{2028}'..='\u{202E}'
        | '\u{2066}'..='\u{2069}'
        | '\u{10FE80}'..='\u{10FEFF}' => Some(char::REPLACEMENT_CHARACTER),
        _ => None,
    }
}

/// `text` on one line, with each stand-in in place. Columns stay as they are.
pub fn visible(text: &str) -> Cow<'_, str> {
    if text.chars().any(|c| stand_in(c).is_some()) {
        text.chars().map(|c| stand_in(c).unwrap_or(c)).collect()
    } else {
        text.into()
    }
}

/// As a Rust literal: `"aé"`, or `b"a\xe9"` if it is not UTF-8.
pub fn quoted(bytes: &[u8]) -> String {
    match str::from_utf8(bytes) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\"", bytes.escape_ascii()),
    }
}

/// A name of several words goes in `<…>`, or it would read as several symbols.
pub fn bracketed(name: &str) -> String {
    if name.contains(char::is_whitespace) {
        format!("<{name}>")
    } else {
        name.to_owned()
    }
}

/// "1 rule" or "2 rules".
pub fn counted(count: impl Display, noun: &str) -> String {
    match count.to_string() {
        one if one == "1" => format!("1 {noun}"),
        many => format!("{many} {noun}s"),
    }
}

pub fn joined(items: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    items.join(separator)
}
