//! Markdown. All of the grammar's text stands in code, where nothing is markup.

use super::{NO_RULES, UNCHANGED};
use crate::conversion::{Conversion, Listing, Names};

pub fn render(conversion: &Conversion) -> String {
    let mut blocks = Vec::new();
    if let Some(history) = &conversion.history {
        blocks.push(format!("## {}", history.heading()));
        blocks.push(code_block(&history.original));
        for (index, step) in history.steps.iter().enumerate() {
            blocks.push(format!("## {}", step.heading(index)));
            for finding in &step.found {
                let text = finding.text();
                let fence = fence(&text, 1);
                blocks.push(format!("{}: {fence}{text}{fence}", finding.label));
            }
            blocks.extend(step.notes.iter().cloned());
            let parts = step.parts();
            blocks.extend(parts.is_empty().then(|| UNCHANGED.to_owned()));
            for (label, listing) in parts {
                blocks.extend([format!("{label}:"), code_block(&listing)]);
            }
        }
    }
    blocks.push(format!("## {}", conversion.result_heading()));
    blocks.push(code_block(&Listing::of(
        &conversion.result,
        Names::Bracketed,
    )));
    blocks.join("\n\n") + "\n"
}

fn code_block(listing: &Listing) -> String {
    if listing.lines.is_empty() {
        return NO_RULES.to_owned();
    }
    let lines = listing.lines.iter();
    let text: String = lines.map(|line| line.text("→") + "\n").collect();
    let fence = fence(&text, 3);
    format!("{fence}text\n{text}{fence}")
}

/// More backticks than any run of them in `text`.
fn fence(text: &str, least: usize) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(least.max(longest + 1))
}
