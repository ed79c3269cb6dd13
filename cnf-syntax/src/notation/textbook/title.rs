//! What the lines around the rules say: the start symbol, and the braces of `P = { … }`.

use super::head::{at_head, skip_label};
use super::names::is_letter_name;
use crate::base::{PushAll, source::Span};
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
        self.starts
            .push_all(subject(text).map(|name| (Evidence::Tuple, name, span)));
        self.is_in_set |= text.trim_end().ends_with('{');
        let parts = tuple_parts(text);
        if parts.len() == 4 || (parts.len() == 3 && self.is_in_set) {
            for part in &parts[2..] {
                self.add_tuple_part(part, span);
            }
        }
    }

    /// Notes what follows the `}` after the rules, such as `, S)`.
    pub fn close_set(&mut self, rest: &'t str, span: Span) {
        (self.is_in_set, self.had_set) = (false, true);
        self.add_tuple_part(rest.trim_matches([',', ')', '⟩', '.', ';', ' ']), span);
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

/// The parts of `(V, T, P, S)`. Other brackets count only after `G =`, since names and sets have them too.
fn tuple_parts(title: &str) -> Vec<&str> {
    let (name, value) = title.split_once('=').unwrap_or_default();
    let is_grammar = (name.split_whitespace().last()).is_some_and(is_grammar_name);
    let (open, close) = match value.trim_start().chars().next().filter(|_| is_grammar) {
        Some('<') => ('<', '>'),
        Some('⟨') => ('⟨', '⟩'),
        Some('{') if value.contains('P') => ('{', '}'),
        _ if title.contains('(') => ('(', ')'),
        _ => return Vec::new(),
    };
    let (mut depth, mut start, mut parts) = (0, 0, Vec::new());
    for (index, c) in title.char_indices() {
        if depth == 1 && (c == ',' || c == close) {
            parts.push(&title[start..index]);
        }
        depth += i32::from(c == open || c == '{') - i32::from(c == close || c == '}');
        if depth == 1 && (c == ',' || c == open) {
            start = index + c.len_utf8();
        }
    }
    parts
}

fn is_grammar_name(name: &str) -> bool {
    name.starts_with('G') && is_letter_name(name)
}

/// The `S` of a title that ends in `G(S):` or `G[S]:`.
pub(super) fn subject(title: &str) -> Option<&str> {
    let (before, name) = title
        .trim_end_matches([':', ' '])
        .strip_suffix([')', ']'])?
        .rsplit_once(['(', '['])?;
    let grammar = before.trim_end().rsplit(' ').next()?;
    is_grammar_name(grammar).then_some(name.trim())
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
        if may_precede && (skip_label(&mut rule) || at_head(rule)) {
            return Some(line);
        }
    }
}
