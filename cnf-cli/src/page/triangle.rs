//! The CYK triangle as a table.

use std::ops::Range;

use super::{escape, paragraph, scrolling};
use crate::classroom::{Derivation, Table, show_token};
use crate::text::joined;

pub const WIDEST_TABLE: usize = 60;

/// A cell whose names have more characters than this shows one name, and folds the others.
const LONGEST_OPEN_CELL: usize = 24;

/// Marks the nonterminals that `derivation` uses.
pub fn render(table: &Table, derivation: Option<&Derivation>) -> String {
    let conclusion = format!("<p>The input is {}.</p>\n", escape(&table.conclusion()));
    if table.tokens.is_empty() {
        return conclusion;
    }
    let nodes = derivation.map_or(&[][..], |derivation| &derivation.nodes);
    let cell_at = |span: Range<usize>| {
        let used = nodes.iter().find(|node| node.span == span);
        cell(table, table.cell(span), used.map(|node| node.symbol))
    };
    let rows = table.spans().map(|(length, spans)| {
        let cells = joined(spans.map(cell_at), "");
        format!("<tr><th scope=\"row\">{length}</th>{cells}</tr>\n")
    });
    let tokens = (table.tokens.iter())
        .map(|token| format!("<th scope=\"col\">{}</th>", escape(&show_token(token))));
    let (rows, tokens) = (joined(rows, ""), joined(tokens, ""));
    let mut legend = "A cell in row `k` holds the nonterminals that derive the `k` terminals \
        from its column on."
        .to_owned();
    legend.extend(derivation.map(|_| " The marked ones make the derivation and the tree below."));
    let html = format!(
        "<table class=\"triangle\">\n{rows}<tfoot><tr><th></th>{tokens}</tr></tfoot>\n</table>\n"
    );
    paragraph("quiet", &legend) + &scrolling(&html) + &conclusion
}

fn cell(table: &Table, symbols: &[u32], used: Option<u32>) -> String {
    let name = |&symbol: &u32| match escape(&table.name(symbol)) {
        name if used == Some(symbol) => format!("<mark>{name}</mark>"),
        name => name,
    };
    let size: usize = symbols.iter().map(|&id| table.name(id).len()).sum();
    match symbols {
        [] => "<td class=\"quiet\">∅</td>".to_owned(),
        [first, _, ..] if size > LONGEST_OPEN_CELL => {
            let shown = used.unwrap_or(*first);
            let others = symbols.iter().filter(|&&symbol| symbol != shown);
            format!(
                "<td>{}<details><summary>+{}</summary>{}</details></td>",
                name(&shown),
                symbols.len() - 1,
                joined(others.map(name), "<br>")
            )
        }
        _ => format!("<td>{}</td>", joined(symbols.iter().map(name), ", ")),
    }
}
