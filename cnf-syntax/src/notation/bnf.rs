//! BNF: `<name> ::= "text" | <other name>`.
//!
//! Where terminals are quoted, bare brackets and `?*+` can only be the usual extensions. A file
//! that quotes nothing is the textbook reader's.

use super::builder::{Blank, Builder};
use super::cursor::{Cursor, Step, is_blank, is_space, is_word};
use super::escape;
use super::textbook;
use crate::base::{Listed, PushAll, diagnostic::fault};
use crate::syntax::Document;

pub(super) fn read(cursor: Cursor) -> Document {
    Builder::new(Blank::EmptyString, "<name> ::= \"a\" | <other name>").read(cursor, &mut step)
}

pub(super) fn quotes_terminals(mut cursor: Cursor) -> bool {
    let mut in_rules = false;
    while let Some(c) = cursor.peek() {
        match c {
            '#' | ';' | '/' | '(' if comment(&mut cursor).unwrap_or(true) => {}
            '<' | '⟨' if angle_name(&mut cursor).is_some() => in_rules = true,
            '"' | '\'' if in_rules && { cursor }.quoted().is_ok() => return true,
            '“' | '‘' if in_rules => return true,
            _ => cursor.offset += c.len_utf8(),
        }
    }
    false
}

/// Reads `<a name>`, with each run of white space in it as one space.
pub(super) fn angle_name(cursor: &mut Cursor) -> Option<String> {
    let mut ahead = *cursor;
    let close = match ahead.bump()? {
        '<' => '>',
        '⟨' => '⟩',
        _ => return None,
    };
    ahead.peek().filter(|&c| is_word(c))?;
    let name = ahead.take_while(|c| !matches!(c, '<' | '>' | '⟨' | '⟩' | '|' | '"' | '\n'));
    if ahead.bump()? != close {
        return None;
    }
    *cursor = ahead;
    if !name.contains(is_blank) {
        return Some(name.to_owned());
    }
    let words: Vec<&str> = name.split_whitespace().listed();
    Some(words.join(" "))
}

fn step(first: char, cursor: &mut Cursor, builder: &mut Builder) -> Step {
    let start = cursor.offset;
    match first {
        '#' | ';' | '/' | '(' if comment(cursor)? => Ok(()),
        '0'..='9' | '(' | '[' if cursor.at_line_start() && textbook::skip_label(cursor) => Ok(()),
        '<' | '⟨' => name(cursor, builder),
        '"' | '\'' => {
            let opening = *cursor;
            let text = cursor.quoted()?;
            let help = "for a control character, use a name here and supply its rule inline";
            let warning = escape::warning(opening.until(cursor.offset), "BNF", help);
            builder.document.diagnostics.push_all(warning);
            builder.literal(text, cursor.span_from(start))
        }
        '.' | '…' if ellipsis(cursor) => builder.ellipsis(cursor.span_from(start)),
        '|' | '(' | '[' | '{' | ')' | ']' | '}' | '?' | '*' | '+' | ';' => builder.sign(cursor),
        _ if is_word(first) => match cursor.take_while(is_word) {
            "ε" | "ϵ" | "λ" => builder.literal("", cursor.span_from(start)),
            word => {
                let message = format!("`{word}` is bare, but this file quotes its terminals");
                let help = format!("write `\"{word}\"` for a terminal or `<{word}>` for a name");
                Err(fault(cursor.span_from(start), &message, &help))
            }
        },
        _ => Err(cursor.unexpected("BNF", &[])),
    }
}

fn name(cursor: &mut Cursor, builder: &mut Builder) -> Step {
    let start = cursor.offset;
    let Some(name) = angle_name(cursor) else {
        cursor.bump();
        let message = "this `<` starts no name";
        let help = "write `<name>`, with its `>`, or `\"<\"` for the terminal";
        return Err(fault(cursor.span_from(start), message, help));
    };
    let span = cursor.span_from(start);
    let mut ahead = *cursor;
    ahead.skip_while(is_space);
    let is_head = cursor.advance_if(textbook::arrow(&mut ahead).is_some(), ahead);
    builder.name_or_head(&name, span, is_head)
}

/// Reads `... |`.
fn ellipsis(cursor: &mut Cursor) -> bool {
    let mut ahead = *cursor;
    let found = ahead.eat_any(&["...", "…"]).is_some() && ahead.eat_after_space("|");
    cursor.advance_if(found, ahead)
}

/// BNF has no comments of its own, so people borrow them.
fn comment(cursor: &mut Cursor) -> Step<bool> {
    if cursor.block_comment()? {
        return Ok(true);
    }
    let mut after = *cursor;
    let Some(marker) = after.eat_any(&["//", "#", ";"]) else {
        return Ok(false);
    };
    // Before a symbol, `;` and `#` are more likely a rule's end or a terminal left bare.
    after.skip_while(is_blank);
    let precedes_symbol = matches!(after.peek(), Some('<' | '"' | '\'' | '|'));
    let is_comment = marker == "//" || cursor.at_line_start() || !precedes_symbol;
    if is_comment {
        cursor.take_line();
    }
    Ok(is_comment)
}
