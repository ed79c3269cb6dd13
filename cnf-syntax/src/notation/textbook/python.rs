//! A Python or JSON dictionary of rules, as courses keep them: `P = {"S": ["aB", "b"]}`.
//!
//! Each string holds what a textbook would write, so only the layout is read here.

use super::layout::{Production, Sheet};
use super::token::{Kind, Token};
use crate::notation::cursor::{Cursor, is_blank};

/// The first dictionary whose keys are names, and whose values are strings or lists of them.
pub(super) fn read(mut cursor: Cursor) -> Option<Sheet> {
    let mut sheet = Sheet::default();
    while let Some(c) = peek(&mut cursor) {
        let start = cursor.offset;
        if c == '{' && sheet.productions.is_empty() {
            let mut ahead = cursor;
            if let Some(productions) = dictionary(&mut ahead) {
                (sheet.productions, cursor) = (productions, ahead);
            }
        } else if let Some(name) = assigned_string(&mut cursor) {
            // As in `start = "S"`.
            sheet.titles.read(name.rest(), name.span_of_rest());
        }
        if cursor.offset == start && string(&mut cursor).is_none() {
            cursor.bump();
        }
    }
    (!sheet.productions.is_empty()).then_some(sheet)
}

fn dictionary<'t>(cursor: &mut Cursor<'t>) -> Option<Vec<Production<'t>>> {
    let mut productions = Vec::new();
    list(cursor, &mut |cursor| {
        let mut name = string(cursor)?;
        let head = Token::read(&mut name, true)?;
        let is_name = matches!(head.kind, Kind::Word | Kind::Angled(_)) && name.peek().is_none();
        (is_name && cursor.eat_after_space(":")).then_some(())?;
        let (mut body, with_angles) = (Vec::new(), head.is_angled());
        if let Some(written_out) = string(cursor) {
            symbols(written_out, with_angles, true, &mut body);
        } else {
            list(cursor, &mut |cursor| {
                let mut one = |cursor: &mut Cursor<'t>| {
                    string(cursor).map(|it| symbols(it, with_angles, false, &mut body))
                };
                one(cursor).or_else(|| list(cursor, &mut one))?;
                body.push(Token::since(cursor.offset - 1, *cursor, Kind::Bar));
                Some(())
            })?;
            // A name with an empty list has no alternative, which the notation cannot say.
            body.pop()?;
        }
        let arrow = ":";
        productions.push(Production { head, arrow, body });
        Some(())
    })?;
    (!productions.is_empty()).then_some(productions)
}

/// Reads a list, set or tuple, with `item` for each member. Its callers nest it only three deep.
fn list<'t>(
    cursor: &mut Cursor<'t>,
    item: &mut dyn FnMut(&mut Cursor<'t>) -> Option<()>,
) -> Option<()> {
    let close = ["]", "}", ")"]["[{(".find(peek(cursor)?)?];
    cursor.bump();
    while peek(cursor).is_some() && !cursor.at(close) {
        item(cursor)?;
        peek(cursor);
        (cursor.eat(",") || cursor.at(close)).then_some(())?;
    }
    cursor.eat(close).then_some(())
}

/// Unless the string `has_bars`, a `|` in it is a terminal.
fn symbols<'t>(
    mut string: Cursor<'t>,
    with_angles: bool,
    has_bars: bool,
    body: &mut Vec<Token<'t>>,
) {
    string.skip_while(is_blank);
    while let Some(mut token) = Token::read(&mut string, with_angles) {
        if token.is_bar() && !has_bars {
            token.kind = Kind::Mark;
        }
        body.push(token);
        string.skip_while(is_blank);
    }
}

fn assigned_string<'t>(cursor: &mut Cursor<'t>) -> Option<Cursor<'t>> {
    cursor.eat_any(&["=", ":"])?;
    string(cursor)
}

/// Reads a string without escapes, and gives a cursor over its inside.
fn string<'t>(cursor: &mut Cursor<'t>) -> Option<Cursor<'t>> {
    let quote = peek(cursor).filter(|c| matches!(c, '"' | '\''))?;
    let (mut inside, mut after) = (*cursor, *cursor);
    after.enclosed(quote).filter(|text| !text.contains('\\'))?;
    (inside.offset, *cursor) = (inside.offset + 1, after);
    Some(inside.until(after.offset - 1))
}

/// Skips white space and comments.
fn peek(cursor: &mut Cursor) -> Option<char> {
    cursor.skip_space_and_comments("#");
    cursor.peek()
}
