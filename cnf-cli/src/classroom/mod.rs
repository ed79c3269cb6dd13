//! CYK as it is taught. The engines skip the cells that cannot matter; an exercise wants them all.

mod derivation;
mod pump;
mod table;

pub use derivation::Derivation;
pub use pump::Pump;
pub use table::Table;

/// A character or word as it stands in a table or a derivation: bare, unless that would mislead.
pub fn show_token(token: &str) -> String {
    let is_plain = |c: char| match c {
        'ε' => false,
        _ => c.is_lowercase() || c.is_ascii_digit() || (c.is_ascii_punctuation() && c != '"'),
    };
    if token.chars().all(is_plain) {
        token.to_owned()
    } else {
        format!("{token:?}")
    }
}
