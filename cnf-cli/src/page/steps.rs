//! The conversion, with each step's changes marked in place.

use cnf_compiler::Symbol;

use super::escape;
use crate::conversion::{Alternative, Change, Conversion, Listing, Names};
use crate::format::{NO_RULES, UNCHANGED};
use crate::text::joined;

pub fn render(conversion: &Conversion) -> String {
    let mut html = String::new();
    if let Some(history) = &conversion.history {
        html += &format!(
            "<h2>{}</h2>\n{}",
            history.heading(),
            rules(&history.original)
        );
        for (index, step) in history.steps.iter().enumerate() {
            html += &format!("<h2>{}</h2>\n", step.heading(index));
            for finding in &step.found {
                let members = escape(&finding.text());
                html += &format!("<p>{}: <code>{members}</code></p>\n", finding.label);
            }
            html += &if step.parts().is_empty() {
                format!("<p class=\"quiet\">{UNCHANGED}</p>\n")
            } else {
                rules(&step.changes)
            };
        }
    }
    let result = rules(&Listing::of(&conversion.result, Names::Bracketed));
    html + &format!(
        "<h2 id=\"result\">{}</h2>\n{result}",
        conversion.result_heading()
    )
}

fn rules(listing: &Listing) -> String {
    if listing.lines.is_empty() {
        return format!("<p>{NO_RULES}</p>\n");
    }
    let rows = listing.lines.iter().map(|line| {
        let alternatives = joined(line.alternatives.iter().map(alternative), " | ");
        format!("<dt>{} →</dt><dd>{alternatives}</dd>\n", escape(&line.head))
    });
    format!("<dl>\n{}</dl>\n", joined(rows, ""))
}

fn alternative(alternative: &Alternative) -> String {
    let symbol = |(symbol, text): &(Symbol, String)| match symbol {
        Symbol::Nonterminal(_) => escape(text),
        Symbol::Terminal(_) => format!("<b>{}</b>", escape(text)),
    };
    let body = match alternative.symbols.as_slice() {
        [] => "ε".to_owned(),
        symbols => joined(symbols.iter().map(symbol), " "),
    };
    let tag = match alternative.change {
        Change::Kept => "span",
        Change::Added => "ins",
        Change::Removed => "del",
    };
    format!("<{tag}>{body}</{tag}>")
}
