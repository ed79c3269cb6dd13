//! A whole LaTeX document that needs nothing beyond a base installation.

use cnf_compiler::Symbol;

use super::{NO_RULES, UNCHANGED};
use crate::conversion::{Alternative, Conversion, Listing, Names};
use crate::text::joined;

/// A production is a paragraph and not a formula, so that a long one wraps.
const PREAMBLE: &str = r"\documentclass{article}
\usepackage[T1]{fontenc}
\newcommand{\production}[2]{\par\hangindent=5em\hspace*{1em}\textit{#1} $\to$ #2\par}
\begin{document}
\raggedright
";

const LINE_BYTES: usize = 200;
/// TeX holds a whole paragraph in its fixed memory, so a long set or production becomes several.
const PARAGRAPH_ITEMS: usize = 200;

pub fn render(conversion: &Conversion) -> String {
    let section = |heading: String| format!("\n\\subsection*{{{}}}\n", escape(&heading));
    let mut text = PREAMBLE.to_owned();
    if let Some(history) = &conversion.history {
        text += &(section(history.heading()) + &productions(&history.original));
        for (index, step) in history.steps.iter().enumerate() {
            text += &section(step.heading(index));
            for finding in &step.found {
                text += &format!("{}: {}", finding.label, set(&finding.text()));
            }
            for note in &step.notes {
                text += &format!("{}\\par\n", escape(&note.replace('`', "")));
            }
            let parts = step.parts();
            if parts.is_empty() {
                text += &format!("{UNCHANGED}\n");
            }
            for (label, listing) in parts {
                text += &format!("\\smallskip {label}:\n{}", productions(&listing));
            }
        }
    }
    text += &section(conversion.result_heading());
    text += &productions(&Listing::of(&conversion.result, Names::Bracketed));
    wrap(&text) + "\n\\end{document}\n"
}

/// Breaks long lines at spaces, since TeX reads each line into a buffer of limited size.
fn wrap(text: &str) -> String {
    let mut wrapped = String::new();
    for mut line in text.lines() {
        while let Some(rest) = line.as_bytes().get(LINE_BYTES..)
            && let Some(space) = rest.iter().position(|&byte| byte == b' ')
        {
            let (full, rest) = line.split_at(LINE_BYTES + space);
            wrapped.extend([full, "\n"]);
            line = rest;
        }
        wrapped.extend([line, "\n"]);
    }
    wrapped
}

fn set(text: &str) -> String {
    let words: Vec<&str> = text.split(' ').collect();
    let paragraph = |words: &[&str]| format!("\\textit{{{}}}\\par\n", escape(&words.join(" ")));
    words.chunks(PARAGRAPH_ITEMS).map(paragraph).collect()
}

fn productions(listing: &Listing) -> String {
    if listing.lines.is_empty() {
        return format!("{NO_RULES}\\par\n");
    }
    let mut text = String::new();
    for line in &listing.lines {
        for part in line.alternatives.chunks(PARAGRAPH_ITEMS) {
            let alternatives = joined(part.iter().map(alternative), "\n  $\\mid$ ");
            text += &format!("\\production{{{}}}{{{alternatives}}}\n", escape(&line.head));
        }
    }
    text
}

fn alternative(alternative: &Alternative) -> String {
    let symbol = |(symbol, text): &(Symbol, String)| match symbol {
        Symbol::Nonterminal(_) => format!("\\textit{{{}}}", escape(text)),
        Symbol::Terminal(_) => format!("\\texttt{{{}}}", escape(text)),
    };
    match alternative.symbols.as_slice() {
        [] => escape("ε"),
        symbols => joined(symbols.iter().map(symbol), " "),
    }
}

fn escape(text: &str) -> String {
    let escape_char = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => r"\textbackslash{}".to_owned(),
        '^' => r"\textasciicircum{}".to_owned(),
        '~' => r"\textasciitilde{}".to_owned(),
        '\'' | '′' => r"\textquotesingle{}".to_owned(),
        '`' => r"\textasciigrave{}".to_owned(),
        // Two in a row would make a ligature.
        '-' | '<' | '>' => format!("{c}{{}}"),
        'ε' => r"\ensuremath{\varepsilon}".to_owned(),
        '₀'..='₉' => format!("\\textsubscript{{{}}}", u32::from(c) - u32::from('₀')),
        ' '..='~' | 'À'..='ÿ' => c.to_string(),
        // pdfLaTeX stops at a character that its fonts lack.
        _ => format!("[U+{:04X}]", u32::from(c)),
    };
    text.chars().map(escape_char).collect()
}
