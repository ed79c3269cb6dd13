//! The ways to print a conversion.

mod comments;
pub mod json;
mod latex;
mod markdown;
mod textbook;

use clap::ValueEnum;

use crate::conversion::{Conversion, Names};
use crate::outcome::Result;

pub const UNCHANGED: &str = "Nothing changes.";
pub const NO_RULES: &str = "No rules are left: the language is empty.";

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Rules,
    Textbook,
    Json,
    Markdown,
    Latex,
}

impl Format {
    pub fn names(self) -> Names {
        match self {
            Self::Rules => Names::Identifiers,
            Self::Json => Names::AsWritten,
            _ => Names::Bracketed,
        }
    }

    pub fn render(self, conversion: &Conversion) -> Result<String> {
        let result = &conversion.result;
        Ok(match self {
            Self::Rules => comments::steps(conversion, "->", ";") + &result.to_string(),
            Self::Textbook => comments::steps(conversion, "→", "") + &textbook::render(result)?,
            Self::Json => json::render(conversion),
            Self::Markdown => markdown::render(conversion),
            Self::Latex => latex::render(conversion),
        })
    }
}
