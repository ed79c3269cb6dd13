//! Terminals that are read as they stand, though they may well mean something else.

use std::collections::{HashMap, HashSet};

use super::layout::Production;
use super::names::Names;
use super::punctuation::final_label;
use super::token::{Kind, Token, means_empty, span_of};
use crate::base::diagnostic::{Diagnostic, Lint};
use crate::base::source::Span;
use crate::notation::class;
use crate::notation::cursor::Cursor;

/// What people type for want of `ε`. In an exercise, so may any other sign be.
const STAND_INS: &str = "e э $ . ^ & # @ ~ _ null nil empty none nothing void eps epsilon \
                         varepsilon lambda lamda";

fn warning(span: Span, message: String, help: String) -> Diagnostic {
    Diagnostic::warning(Lint::Reading, span, message).with_help(help)
}

pub(super) fn find(text: &str, productions: &[Production], names: &Names) -> Vec<Diagnostic> {
    let mut warnings = stand_ins(text, productions, names);
    warnings.extend(operator(productions));
    warnings.extend(stop(productions, ".", names));
    warnings.extend(stop(productions, ",", names));
    let mut is_first_clash = true;
    for Production { head, body, .. } in productions {
        if head.is_angled() && names.of(head) != head.name() && is_first_clash {
            let message = format!("`{}` and `{}` are two names", head.text, head.name());
            let help = "if they are meant as one, spell them alike".to_owned();
            warnings.push(warning(head.span, message, help));
            is_first_clash = false;
        }
        for tokens in body.split(Token::is_bar) {
            if final_label(tokens).is_some() {
                let span = span_of(&tokens[tokens.len() - 3..]);
                let label = &text[span.range()];
                let message = "this is read as terminals, but could be a rule's number".to_owned();
                let help = format!("remove it, or write `'{label}'` for the terminals");
                warnings.push(warning(span, message, help));
            }
        }
        for pair in body.windows(2) {
            let is_double = pair[0].text == "|" && pair[1].text == "|" && pair[0].touches(&pair[1]);
            if is_double || matches!(pair[0].text, "¦" | "ǀ" | "‖") {
                let span = span_of(&pair[..1 + usize::from(is_double)]);
                let reading = if is_double {
                    "has an empty alternative inside"
                } else {
                    "is a terminal"
                };
                let message = format!("this {reading}, but could be meant as one `|`");
                let help = "write `|` between alternatives, or put a terminal in quotes".to_owned();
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
fn stand_ins(text: &str, productions: &[Production], names: &Names) -> Vec<Diagnostic> {
    #[derive(Default)]
    struct Alternatives {
        all: usize,
        signs: usize,
        /// Those that are more than one terminal.
        compound: usize,
    }

    let mut by_name: HashMap<&str, Alternatives> = HashMap::new();
    let mut suspects = Vec::new();
    let mut used = HashSet::new();
    for Production { head, body, .. } in productions {
        for tokens in body.split(Token::is_bar) {
            if tokens.is_empty() || means_empty(&text[span_of(tokens).range()]) {
                return Vec::new();
            }
            let alternatives = by_name.entry(head.text).or_default();
            let is_sign = matches!(tokens, [only] if matches!(only.kind, Kind::Mark));
            alternatives.all += 1;
            alternatives.signs += usize::from(is_sign);
            let is_quote = matches!(tokens[0].text, "\"" | "'");
            if (is_sign && !is_quote && names.are_letters) || is_stand_in(text, tokens, names) {
                suspects.push((head.text, span_of(tokens)));
                continue;
            }
            let has_name = tokens[0].is_angled() || tokens[0].text.contains(char::is_uppercase);
            alternatives.compound += usize::from(tokens.len() > 1 || has_name);
            for token in tokens {
                used.insert(token.text);
                // In compact writing, `iSeS` uses the terminal `e`.
                if names.are_letters && !names.is_spaced && token.text.contains('e') {
                    used.insert("e");
                }
            }
        }
    }
    let mut warnings = Vec::new();
    for (head, span) in suspects {
        let (
            Alternatives {
                all,
                signs,
                compound,
            },
            text,
        ) = (&by_name[head], &text[span.range()]);
        let is_list_of_terminals = *compound == 0 && (*all != 2 || *signs == 2);
        let is_json = text == "null" && used.contains("true");
        if !is_list_of_terminals && !is_json && used.insert(text) {
            let message = format!("`{text}` is read as a terminal, but could be the empty string");
            let help = format!("write `ε` for the empty string, or `'{text}'` for the terminal");
            warnings.push(warning(span, message, help));
        }
    }
    warnings
}

/// One of the [`STAND_INS`], perhaps dressed up as `<empty>`, `\e` or `empty string`.
fn is_stand_in(text: &str, tokens: &[Token], names: &Names) -> bool {
    let written = &text[span_of(tokens).range()];
    let mut word = written
        .trim_end_matches(" string")
        .trim_end_matches(" word");
    if word.len() > 1 && word != "(e)" {
        word = word.trim_matches(|c| "<>[]()\\&;".contains(c));
    }
    !names.has_rule(word) && !tokens[0].is_angled() && STAND_INS.split(' ').any(|it| it == word)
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

/// A full stop or comma that only ever stands at the end of a rule, as in `S → aSb | c.`
fn stop(productions: &[Production], mark: &str, names: &Names) -> Option<Diagnostic> {
    let mut found = None;
    for Production { body, .. } in productions {
        for (index, token) in body.iter().enumerate() {
            if token.text != mark {
                continue;
            }
            let before = body[..index].last().filter(|before| !before.is_bar())?;
            if index + 1 < body.len() || !(before.touches(token) || names.are_letters) {
                return None;
            }
            found = found.or(Some(token.span));
        }
    }
    let message = format!("this `{mark}` is read as a terminal, but could end the rule");
    let help = format!("remove it, or write `'{mark}'` for the terminal");
    Some(warning(found?, message, help))
}
