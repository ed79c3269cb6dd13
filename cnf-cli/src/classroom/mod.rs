//! CYK as it is taught. The engines skip the cells that cannot matter; an exercise wants them all.

mod derivation;
mod pump;
mod rules;
mod table;

pub use derivation::Derivation;
pub use pump::Pump;
pub use table::Table;

use crate::text::quoted;

/// A terminal as it stands in a table or a derivation: bare, unless that would mislead.
pub fn show_token(token: &[u8]) -> String {
    let is_plain = |c: char| match c {
        'ε' => false,
        _ => c.is_lowercase() || c.is_ascii_digit() || (c.is_ascii_punctuation() && c != '"'),
    };
    match str::from_utf8(token) {
        Ok(text) if text.chars().all(is_plain) => text.to_owned(),
        Ok(_) => quoted(token),
        Err(_) => token.escape_ascii().to_string(),
    }
}
