//! The steps as comments, so that the whole output reads back as the result.

use super::{NO_RULES, UNCHANGED};
use crate::conversion::{Conversion, Listing};

pub fn steps(conversion: &Conversion, arrow: &str, terminator: &str) -> String {
    let Some(history) = &conversion.history else {
        return String::new();
    };
    let rules = |listing: &Listing| -> String {
        if listing.lines.is_empty() {
            return format!("//     {NO_RULES}\n");
        }
        (listing.lines.iter())
            .map(|line| format!("//     {}{terminator}\n", line.text(arrow)))
            .collect()
    };
    let mut text = format!("// {}\n{}", history.heading(), rules(&history.original));
    for (index, step) in history.steps.iter().enumerate() {
        text += &format!("\n// {}\n", step.heading(index));
        for finding in &step.found {
            text += &format!("//   {}: {}\n", finding.label, finding.text());
        }
        for note in &step.notes {
            text += &format!("//   {note}\n");
        }
        let parts = step.parts();
        if parts.is_empty() {
            text += &format!("//   {UNCHANGED}\n");
        }
        for (label, listing) in parts {
            text += &format!("//   {label}:\n{}", rules(&listing));
        }
    }
    text + &format!("\n// {}\n", conversion.result_heading())
}
