//! Terminals that are read as they stand, though they may well mean something else.

use std::collections::{HashMap, HashSet};

use super::layout::Production;
use super::names::Names;
use super::token::{Kind, Token, means_empty, span_of};
use crate::base::diagnostic::{Diagnostic, Lint};
use crate::base::source::Span;
use crate::front::notation::class;
use crate::front::notation::cursor::Cursor;

/// What people type for want of `ε`.
const STAND_INS: [&str; 14] = [
    "e", "$", ".", "^", "&", "#", "@", "~", "_", "null", "nil", "empty", "none", "nothing",
];

fn warning(span: Span, message: String, help: String) -> Diagnostic {
    Diagnostic::warning(Lint::Reading, span, message).with_help(help)
}

pub(super) fn find(text: &str, productions: &[Production], names: &Names) -> Vec<Diagnostic> {
    let mut warnings = stand_ins(productions, names);
    warnings.extend(operator(productions));
    warnings.extend(stop(productions, "."));
    warnings.extend(stop(productions, ","));
    let mut is_first_clash = true;
    for Production { head, body, .. } in productions {
        if head.is_angled() && names.of(head) != head.name() && is_first_clash {
            let message = format!("`{}` and `{}` are two names", head.text, head.name());
            let help = "if they are meant as one, spell them alike".to_owned();
            warnings.push(warning(head.span, message, help));
            is_first_clash = false;
        }
        for tokens in body.split(Token::is_bar) {
            if let Some(label) = super::punctuation::final_label(tokens) {
                let span = span_of(&tokens[tokens.len() - 3..]);
                let message = "this is read as terminals, but could be a rule's number".to_owned();
                let help = format!("remove it, or write `'({label})'` for the terminals");
                warnings.push(warning(span, message, help));
            }
        }
        for token in body.iter().filter(|token| matches!(token.text, "[" | "#")) {
            let mut cursor = Cursor::new(text, token.span.source);
            cursor.offset = token.span.range().start;
            if class::at_number(cursor) || class::is_evident(cursor) {
                let message = "this is read as terminals, but looks like W3C EBNF".to_owned();
                let help = "list the alternatives, or put the terminals in quotes".to_owned();
                warnings.push(warning(token.span, message, help));
            }
        }
    }
    warnings
}

/// A stand-in is suspect if it is only ever a whole alternative, in a file without a real `ε`.
fn stand_ins(productions: &[Production], names: &Names) -> Vec<Diagnostic> {
    /// For each name: its alternatives, and how many of them are more than one terminal.
    type Counts<'p> = HashMap<&'p str, (usize, usize)>;

    let mut counts = Counts::new();
    let mut suspects = Vec::new();
    let mut used = HashSet::new();
    for Production { head, body, .. } in productions {
        for tokens in body.split(Token::is_bar) {
            let count = counts.entry(head.text).or_default();
            count.0 += 1;
            match tokens {
                [] => return Vec::new(),
                [only] if means_empty(only.text) => return Vec::new(),
                [only] if STAND_INS.contains(&only.text) && !names.has_rule(only.text) => {
                    suspects.push((head.text, only));
                }
                _ => {
                    let has_capital = |token: &Token| token.text.contains(char::is_uppercase);
                    count.1 += usize::from(tokens.len() > 1 || has_capital(&tokens[0]));
                    for token in tokens {
                        used.insert(token.text);
                        // In compact writing, `iSeS` uses the terminal `e`.
                        if matches!(token.kind, Kind::Word)
                            && !names.is_spaced
                            && names.are_letters
                            && token.text.contains('e')
                        {
                            used.insert("e");
                        }
                    }
                }
            }
        }
    }
    let mut warnings = Vec::new();
    for (head, token) in suspects {
        let (alternatives, compound) = counts[head];
        let is_list_of_terminals = compound == 0 && alternatives != 2;
        let is_json = token.text == "null" && used.contains("true");
        if !is_list_of_terminals && !is_json && used.insert(token.text) {
            let text = token.text;
            let message = format!("`{text}` is read as a terminal, but could be the empty string");
            let help = format!("write `ε` for the empty string, or `'{text}'` for the terminal");
            warnings.push(warning(token.span, message, help));
        }
    }
    warnings
}

/// Where plain terminals are quoted, a bare `{ x }` or `x*` is more likely EBNF.
fn operator(productions: &[Production]) -> Option<Diagnostic> {
    let (mut quotes_needlessly, mut found) = (false, None);
    for Production { body, .. } in productions {
        for (index, token) in body.iter().enumerate() {
            if let Kind::Quoted(inner) = token.kind {
                quotes_needlessly |= inner.contains(|c: char| c != '|' && !c.is_uppercase());
            }
            let is_postfix = matches!(token.text, "*" | "+" | "?")
                && index > 0
                && !body[index - 1].is_bar()
                && body[index - 1].touches(token)
                && body.get(index + 1).is_none_or(|next| !token.touches(next));
            if is_postfix || matches!(token.text, "{" | "[") {
                found = found.or(Some(token));
            }
        }
    }
    let sign = found.filter(|_| quotes_needlessly)?;
    let message = format!(
        "`{}` is read as a terminal, but could be an operator",
        sign.text
    );
    let help = "put it in quotes; or if the file is EBNF, set `notation = \"iso\"`".to_owned();
    Some(warning(sign.span, message, help))
}

/// A full stop or comma that only ever clings to the end of a rule, as in `S → aSb | c.`
fn stop(productions: &[Production], mark: &str) -> Option<Diagnostic> {
    let mut found = None;
    for Production { body, .. } in productions {
        for (index, token) in body.iter().enumerate() {
            if token.text != mark {
                continue;
            }
            let before = body[..index].last().filter(|before| !before.is_bar())?;
            if index + 1 < body.len() || !before.touches(token) {
                return None;
            }
            found = found.or(Some(token.span));
        }
    }
    let message = format!("this `{mark}` is read as a terminal, but could end the rule");
    let help = format!("remove it, or write `'{mark}'` for the terminal");
    Some(warning(found?, message, help))
}
