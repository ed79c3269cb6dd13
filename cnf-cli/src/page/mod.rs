//! The HTML report: one file, with no script and nothing to fetch.

mod picture;
mod steps;
mod trial;
mod triangle;

pub use trial::{Parsed, Trial};
pub use triangle::WIDEST_TABLE;

use crate::conversion::Conversion;
use crate::text::{joined, visible};

/// A part of the page that the list of contents links to.
struct Section {
    id: String,
    heading: String,
    /// A few words for the list of contents, in HTML.
    gist: String,
    body: String,
}

impl Section {
    fn new(id: &str, heading: &str, body: String) -> Self {
        Self {
            id: id.to_owned(),
            heading: heading.to_owned(),
            gist: String::new(),
            body,
        }
    }

    fn link(&self) -> String {
        format!("<a href=\"#{}\">{}</a>", self.id, escape(&self.heading))
    }
}

pub fn render(name: &str, conversion: &Conversion, trial: Option<&Trial>) -> String {
    let mut sections = steps::sections(conversion);
    sections.extend(trial.map(Trial::sections).unwrap_or_default());
    let entry = |section: &Section| format!("<li>{}{}</li>\n", section.link(), section.gist);
    let whole = |section: &Section| {
        format!(
            "<h2 id=\"{}\">{}</h2>\n{}",
            section.id,
            section.link(),
            section.body
        )
    };
    let contents = joined(sections.iter().map(entry), "");
    let sections = joined(sections.iter().map(whole), "");
    let (name, style) = (escape(name), include_str!("style.css"));
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{name} in Chomsky Normal Form</title>
<style>
{style}</style>
</head>
<body>
<header>
<h1><code>{name}</code> in Chomsky Normal Form</h1>
<p>In this form every rule is <code>A → B C</code> or <code>A → a</code>, and only the start symbol
may derive ε. Each step marks the rules that it <ins>adds</ins> and <del>removes</del>.</p>
</header>
<nav aria-label="Contents"><ul>
{contents}</ul></nav>
<main>
{sections}</main>
</body>
</html>
"#
    )
}

fn escape(text: &str) -> String {
    (visible(text).replace('&', "&amp;").replace('<', "&lt;"))
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

/// A paragraph from text that has code between backticks.
fn paragraph(class: &str, text: &str) -> String {
    let piece = |(index, text): (usize, &str)| match index % 2 {
        0 => escape(text),
        _ => format!("<code>{}</code>", escape(text)),
    };
    let html = joined(text.split('`').enumerate().map(piece), "");
    match class {
        "" => format!("<p>{html}</p>\n"),
        _ => format!("<p class=\"{class}\">{html}</p>\n"),
    }
}

/// What may be larger than the window scrolls by itself, from the keyboard too.
fn scrolling(content: &str) -> String {
    format!("<div class=\"scroll\" tabindex=\"0\">\n{content}</div>\n")
}

/// Shows only `summary` until the reader asks for more.
fn folded(summary: &str, content: &str) -> String {
    format!("<details><summary>{summary}</summary>\n{content}</details>\n")
}
