//! Whether `;`, `,`, `.`, `/` and `(1)` are terminals, which only the whole file can tell.

use super::layout::{Production, Sheet};
use super::token::{Kind, Token, means_empty};
use crate::base::diagnostic::{doubt, fault};

pub(super) fn settle(sheet: &mut Sheet, is_named: bool) {
    strip_labels(&mut sheet.productions);
    for mark in [";", ","] {
        if ends_rules(sheet, mark) {
            strip(&mut sheet.productions, mark);
            if let (Some(last), ",") = (sheet.productions.last_mut(), mark) {
                strip(std::slice::from_mut(last), ".");
            }
        }
    }
    if ends_rules(sheet, ".") {
        strip(&mut sheet.productions, ".");
    }
    if sheet.separator.is_none() {
        settle_slashes(sheet, is_named);
    }
}

/// The number in `(1)`, `[1]`, `{1}`, `(r1)` or `(ii)`.
pub(in crate::notation) fn label(text: &str) -> Option<usize> {
    let inside = |(open, close)| text.strip_prefix(open)?.strip_suffix(close);
    let number = [('(', ')'), ('[', ']'), ('{', '}')]
        .into_iter()
        .find_map(inside)?;
    // `(i)` is as likely a terminal, and a list that has it has `(ii)` too.
    let roman = (number == "ii").then_some(2);
    number.trim_start_matches(['r', 'p']).parse().ok().or(roman)
}

/// Labels that count the rules from one can be nothing else.
fn strip_labels(productions: &mut [Production]) {
    let counts = |(Production { body, .. }, count): (&Production, usize)| match &body[..] {
        [.., before, open, number, close] => {
            let is_apart = !before.is_bar() && !before.touches(open);
            let is_tight = open.touches(number) && number.touches(close);
            is_apart
                && is_tight
                && label(&[open.text, number.text, close.text].concat()) == Some(count)
        }
        _ => false,
    };
    if productions.len() > 1 && productions.iter().zip(1..).all(counts) {
        for Production { body, .. } in productions {
            body.truncate(body.len() - 3);
        }
    }
}

fn ends_with(production: &Production, mark: &str) -> bool {
    production.body.last().is_some_and(|last| last.text == mark)
}

fn strip(productions: &mut [Production], mark: &str) {
    for production in productions {
        production.body.pop_if(|last| last.text == mark);
    }
}

fn ends_rules(sheet: &mut Sheet, mark: &str) -> bool {
    let Some((last, others)) = sheet.productions.split_last() else {
        return false;
    };
    let follows_empty = |production: &Production| match production.body.as_slice() {
        [.., before, end] => end.text == mark && means_empty(before.text),
        _ => false,
    };
    if sheet.productions.iter().any(follows_empty) || (sheet.shares_lines && mark != ".") {
        return true;
    }
    if !others.iter().all(|production| ends_with(production, mark)) {
        return false;
    }
    match others {
        [] => mark == ";" && matches!(last.body.as_slice(), [.., before, _] if !before.is_bar()),
        _ if ends_with(last, mark) || (mark == "," && ends_with(last, ".")) => true,
        _ if mark == "." => false,
        [only] if !sheet.titles.had_set => {
            let span = only.body[only.body.len() - 1].span;
            let message = format!("this `{mark}` could end the rule or be a terminal");
            let help = format!("remove it, or write `'{mark}'` for the terminal");
            sheet.errors.push(fault(span, &message, &help));
            false
        }
        _ => true,
    }
}

/// `/` separates alternatives in some courses, and divides in others.
fn settle_slashes(sheet: &mut Sheet, is_named: bool) {
    let (mut has_bar, mut first_slash, mut beside_empty) = (false, None, None);
    for Production { body, .. } in &sheet.productions {
        for (index, token) in body.iter().enumerate() {
            has_bar |= token.is_bar() && token.text != sheet.productions[0].arrow;
            if token.text == "/" && body.len() > 1 {
                let is_empty =
                    |token: Option<&Token>| token.is_some_and(|token| means_empty(token.text));
                first_slash = first_slash.or(Some(token.span));
                if is_empty(body.get(index + 1)) || is_empty(body[..index].last()) {
                    beside_empty = Some(token.span);
                }
            }
        }
    }
    let doubtful = match (has_bar, beside_empty) {
        (true, _) => beside_empty,
        (false, None) => first_slash,
        (false, Some(_)) => return slashes_to_bars(&mut sheet.productions),
    };
    let Some(span) = doubtful else {
        return;
    };
    let help = "set `separator = \"/\"` or `separator = \"|\"`; or write `|` between alternatives, and `'/'` for the terminal";
    sheet.errors.push(if is_named && beside_empty.is_none() {
        let message = "`/` is read as a terminal, but could separate alternatives";
        doubt(span, message, help)
    } else {
        let message = "`/` is ambiguous: it could separate alternatives or be a terminal";
        fault(span, message, help)
    });
}

fn slashes_to_bars(productions: &mut [Production]) {
    for Production { body, .. } in productions.iter_mut().filter(|it| it.body.len() > 1) {
        for slash in body.iter_mut().filter(|token| token.text == "/") {
            slash.kind = Kind::Bar;
        }
    }
}
