//! One input: its verdict, its triangle and its trees.

use std::ops::Range;

use super::{Picture, escape, scrolling};
use crate::classroom::{Derivation, Table, show_token};
use crate::text::joined;

pub const WIDEST_TABLE: usize = 60;

pub struct Trial<'a> {
    pub text: &'a str,
    /// In terms of the rules as written; or what follows the word "rejected".
    pub tree: Result<Picture, String>,
    /// Or a sentence on why there is none.
    pub table: Result<Table<'a>, String>,
}

impl Trial<'_> {
    pub fn render(&self) -> String {
        let verdict = match &self.tree {
            Ok(_) => "<strong>accepted</strong>".to_owned(),
            Err(reason) => format!("<strong>rejected</strong> {}", escape(reason)),
        };
        let mut html = format!(
            "<h2 id=\"input\">The input</h2>\n<p><code>{}</code> is {verdict}.</p>\n\
             <h2>The CYK triangle</h2>\n",
            escape(&format!("{:?}", self.text))
        );
        match &self.table {
            Ok(table) => {
                let derivation = Derivation::new(table);
                html += &triangle(table, derivation.as_ref());
                if let Some(derivation) = derivation {
                    html += "<h2>A tree in Chomsky Normal Form</h2>\n";
                    html += &Picture::of_derivation(&derivation).render();
                }
            }
            Err(reason) => html += &format!("<p class=\"quiet\">{reason}</p>\n"),
        }
        if let Ok(tree) = &self.tree {
            html += &format!("<h2>A tree in the rules as written</h2>\n{}", tree.render());
        }
        html
    }
}

fn triangle(table: &Table, derivation: Option<&Derivation>) -> String {
    let conclusion = format!("<p>The input is {}.</p>\n", escape(&table.conclusion()));
    if table.tokens.is_empty() {
        return conclusion;
    }
    let nodes = derivation.map_or(&[][..], |derivation| &derivation.nodes);
    let cell = |span: Range<usize>| {
        let used = nodes.iter().find(|node| node.span == span);
        let name = |&symbol: &u32| match escape(&table.name(symbol)) {
            name if used.is_some_and(|node| node.symbol == symbol) => {
                format!("<mark>{name}</mark>")
            }
            name => name,
        };
        match table.cell(span.clone()) {
            [] => "<td class=\"quiet\">∅</td>".to_owned(),
            symbols => format!("<td>{}</td>", joined(symbols.iter().map(name), ", ")),
        }
    };
    let rows = table.spans().map(|(length, spans)| {
        format!(
            "<tr><th scope=\"row\">{length}</th>{}</tr>\n",
            joined(spans.map(cell), "")
        )
    });
    let tokens = (table.tokens.iter())
        .map(|token| format!("<th scope=\"col\">{}</th>", escape(&show_token(token))));
    let (rows, tokens) = (joined(rows, ""), joined(tokens, ""));
    let marks = derivation.map_or("", |_| " The <mark>marked</mark> ones make the tree below.");
    format!(
        "<p>A cell in row <i>k</i> holds the nonterminals that derive the <i>k</i> terminals \
         from its column on.{marks}</p>\n{}{conclusion}",
        scrolling(&format!(
            "<table>\n{rows}<tr><th></th>{tokens}</tr>\n</table>\n"
        ))
    )
}
