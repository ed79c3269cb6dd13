//! The HTML report: one file, with no script and nothing to fetch.

mod picture;
mod steps;
mod trial;

pub use picture::Picture;
pub use trial::{Trial, WIDEST_TABLE};

use crate::conversion::Conversion;
use crate::text::visible;

pub fn render(name: &str, conversion: &Conversion, trial: Option<&Trial>) -> String {
    let name = escape(name);
    let style = include_str!("style.css");
    let steps = steps::render(conversion);
    let (link, trial) = match trial {
        Some(trial) => (
            r##" <a href="#input">Go to the input.</a>"##,
            trial.render(),
        ),
        None => ("", String::new()),
    };
    format!(
        r##"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{name} in Chomsky Normal Form</title>
<style>
{style}</style>
</head>
<body>
<main>
<h1><code>{name}</code> in Chomsky Normal Form</h1>
<p>Each step marks the rules that it <ins>adds</ins> and <del>removes</del>.
<a href="#result">Go to the result.</a>{link}</p>
{steps}{trial}</main>
</body>
</html>
"##
    )
}

fn escape(text: &str) -> String {
    (visible(text).replace('&', "&amp;").replace('<', "&lt;"))
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

/// What may be wider than the page scrolls by itself, from the keyboard too.
fn scrolling(content: &str) -> String {
    format!("<div class=\"scroll\" tabindex=\"0\">\n{content}</div>\n")
}
