//! What the lines around the rules say: the start symbol, and the braces of `P = { … }`.

use super::head::{head, skip_label};
use crate::base::source::Span;
use crate::notation::cursor::{Cursor, is_blank};

/// What a line may call the start symbol, in lower case.
const START_PHRASES: [&str; 5] = [
    "start symbol",
    "start variable",
    "starting symbol",
    "initial symbol",
    "axiom",
];

/// How plainly a line names the start symbol.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Evidence {
    /// The name stands alone on a line.
    Alone,
    /// It is part of `G = (V, T, P, S)`.
    Tuple,
    /// `Start symbol: S`.
    Said,
}

#[derive(Default)]
pub(super) struct Titles<'t> {
    starts: Vec<(Evidence, &'t str, Span)>,
    /// Whether the rules stand in braces that are not closed yet.
    pub is_in_set: bool,
    /// Whether they stood in braces that have been closed.
    pub had_set: bool,
}

impl<'t> Titles<'t> {
    /// Notes a line that says which the start symbol is, and tells whether this is one.
    pub fn names_start(&mut self, text: &'t str, span: Span) -> bool {
        let folded = text.to_lowercase();
        let opening = folded.trim_start_matches('%');
        let is_said = opening.strip_prefix("start").is_some_and(|rest| {
            !rest.starts_with(|c: char| c.is_alphanumeric() || matches!(c, '_' | '-'))
        }) || START_PHRASES.iter().any(|phrase| folded.contains(phrase));
        if !is_said || text.contains('|') {
            return false;
        }
        let name = match text.split_once(" is the ") {
            Some((before, _)) if !opening.starts_with("start") => before,
            _ => text,
        };
        let name = name.rsplit([' ', '\t', ':', '=']).next().unwrap_or(name);
        self.starts.push((Evidence::Said, name, span));
        true
    }

    /// Notes what a line above the rules shows.
    pub fn read(&mut self, text: &'t str, span: Span) {
        self.starts.push((Evidence::Alone, text, span));
        let (mut depth, mut start, mut parts) = (0, 0, Vec::new());
        for (index, c) in text.char_indices() {
            if depth == 1 && matches!(c, ',' | ')') {
                parts.push(&text[start..index]);
            }
            match c {
                '(' | '{' => depth += 1,
                ')' | '}' => depth -= 1,
                _ => {}
            }
            if depth == 1 && matches!(c, ',' | '(') {
                start = index + 1;
            }
        }
        self.is_in_set |= text.trim_end().ends_with('{');
        if text.contains('(') && (parts.len() == 4 || (parts.len() == 3 && self.is_in_set)) {
            for part in &parts[2..] {
                self.add_tuple_part(part, span);
            }
        }
    }

    /// Notes what follows the `}` after the rules, such as `, S)`.
    pub fn close_set(&mut self, rest: &'t str, span: Span) {
        (self.is_in_set, self.had_set) = (false, true);
        self.add_tuple_part(rest.trim_matches([',', ')', '.', ';', ' ']), span);
    }

    /// Courses put the start symbol third or fourth, and call the rules `P` or `R`.
    fn add_tuple_part(&mut self, part: &'t str, span: Span) {
        if !matches!(part.trim(), "P" | "R") {
            self.starts.push((Evidence::Tuple, part.trim(), span));
        }
    }

    /// The start symbol by the plainest evidence. Several lone names are only a list of names.
    pub fn start(&self, has_rule: &dyn Fn(&str) -> bool) -> Option<(String, Span)> {
        let mut best: Option<(Evidence, &str, Span)> = None;
        let mut lone_names = 0;
        for &(evidence, name, span) in &self.starts {
            let name = name.trim_matches(['<', '>', '.']);
            if has_rule(name) {
                lone_names += usize::from(evidence == Evidence::Alone);
                if best.is_none_or(|(so_far, ..)| evidence >= so_far) {
                    best = Some((evidence, name, span));
                }
            }
        }
        let (evidence, name, span) = best?;
        (evidence != Evidence::Alone || lone_names == 1).then(|| (name.to_owned(), span))
    }
}

/// Finds the first rule in a line such as `P = {S → aA, …` or `Productions: S → aA`.
pub(super) fn first_rule(mut line: Cursor) -> Option<Cursor> {
    let start = line.offset;
    loop {
        let may_precede = match line.bump()? {
            '"' | '\'' | ';' => return None,
            '{' | ':' => true,
            '=' => matches!(line.since(start).trim_end_matches([' ', '=']), "P" | "R"),
            _ => false,
        };
        line.skip_while(is_blank);
        let mut rule = line;
        if may_precede && (skip_label(&mut rule) || head(&mut rule).is_some()) {
            return Some(line);
        }
    }
}
