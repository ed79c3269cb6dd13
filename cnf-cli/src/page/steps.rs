//! The conversion, with each step's changes marked in place.

use cnf_compiler::Symbol;

use super::{Section, escape, folded, paragraph};
use crate::conversion::{Alternative, Change, Conversion, Finding, Line, Step, purpose};
use crate::format::{NO_RULES, UNCHANGED};
use crate::text::{counted, joined};

/// A listing with more lines or more rules than these is folded.
const MOST_OPEN_LINES: usize = 16;
const MOST_OPEN_RULES: usize = 80;
/// So is a set with more characters.
const LONGEST_OPEN_SET: usize = 240;

pub fn sections(conversion: &Conversion) -> Vec<Section> {
    let history = conversion.history.as_ref();
    let history = history.expect("a report converts with steps");
    let whole = |lines: &[Line]| listing(&Vec::from_iter(lines), "Show them");
    let original = whole(&history.original.lines);
    let mut sections = vec![Section::new("grammar", &history.heading(), original)];
    sections.extend(history.steps.iter().enumerate().map(section));
    let last = history.steps.last().map(Step::after);
    let result = whole(&last.as_ref().unwrap_or(&history.original).lines);
    sections.push(Section::new("result", &conversion.result_heading(), result));
    sections
}

fn section((index, step): (usize, &Step)) -> Section {
    let mut body = paragraph("quiet", &purpose(step.pass));
    body.extend(step.found.iter().map(finding));
    body.extend(step.notes.iter().map(|note| paragraph("", note)));
    let (added, removed) = (step.added().rule_count(), step.removed().rule_count());
    let gist = if added + removed == 0 {
        body += &paragraph("", UNCHANGED);
        String::new()
    } else {
        let summary = format!("{} added, {removed} removed", counted(added, "rule"));
        body += &changes(&step.changes.lines, &summary);
        format!(" <small>+{added}&nbsp;−{removed}</small>")
    };
    let id = format!("step-{}", index + 1);
    Section {
        gist,
        ..Section::new(&id, &step.heading(index), body)
    }
}

fn finding(finding: &Finding) -> String {
    let members = finding.text();
    let code = format!("<code>{}</code>", escape(&members));
    if members.len() <= LONGEST_OPEN_SET {
        return format!("<p>{}: {code}</p>\n", finding.label);
    }
    folded(&format!("{}: {}", finding.label, finding.count()), &code)
}

/// A short grammar stays whole. In a longer one, the lines that did not change are folded.
fn changes(lines: &[Line], summary: &str) -> String {
    let all = Vec::from_iter(lines);
    if is_short(&all) {
        return rules(&all);
    }
    let is_kept = |alternative: &Alternative| alternative.change == Change::Kept;
    let (kept, changed): (Vec<_>, Vec<_>) =
        (all.into_iter()).partition(|line| line.alternatives.iter().all(is_kept));
    let mut html = listing(&changed, summary);
    if !kept.is_empty() {
        let names = counted(kept.len(), "nonterminal");
        html += &folded(&format!("{names} unchanged"), &rules(&kept));
    }
    html
}

fn is_short(lines: &[&Line]) -> bool {
    let rules: usize = lines.iter().map(|line| line.alternatives.len()).sum();
    lines.len() <= MOST_OPEN_LINES && rules <= MOST_OPEN_RULES
}

/// Folded behind `summary` if it is long.
fn listing(lines: &[&Line], summary: &str) -> String {
    if is_short(lines) {
        rules(lines)
    } else {
        folded(summary, &rules(lines))
    }
}

fn rules(lines: &[&Line]) -> String {
    if lines.is_empty() {
        return paragraph("", NO_RULES);
    }
    let rows = lines.iter().map(|line| {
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
