//! The words and signs of ANTLR's notation.

use super::code::Code;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::{SourceId, Span};
use crate::notation::antlr::skip_trivia;
use crate::notation::cursor::{Cursor, is_word};

pub(super) use crate::notation::cursor::Step;

/// A name as written.
#[derive(Clone, Copy)]
pub(super) struct Word<'t> {
    pub text: &'t str,
    pub span: Span,
}

/// Whether a rule of this name belongs to the lexer.
pub(super) fn is_token_name(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
}

/// Reads one file. Between calls, the cursor stands at the start of a word or sign.
pub(super) struct Parser<'t> {
    pub cursor: Cursor<'t>,
    /// Where the last word or sign ended.
    end: usize,
    /// The code met so far that may change the language.
    pub code: Vec<Code>,
}

impl<'t> Parser<'t> {
    pub fn new(text: &'t str, source: SourceId) -> Self {
        let mut parser = Self {
            cursor: Cursor::new(text, source),
            end: 0,
            code: Vec::new(),
        };
        parser.advance();
        parser
    }

    /// Moves on to the next word or sign, after the cursor has passed one.
    pub fn advance(&mut self) {
        self.end = self.cursor.offset;
        skip_trivia(&mut self.cursor);
    }

    /// From `start` to the end of the last word or sign.
    pub fn span_from(&self, start: usize) -> Span {
        Span {
            end: self.end.max(start) as u32,
            ..self.cursor.span_from(start)
        }
    }

    pub fn eat(&mut self, sign: &str) -> bool {
        let is_found = self.cursor.eat(sign);
        if is_found {
            self.advance();
        }
        is_found
    }

    pub fn expect(&mut self, sign: &str) -> Step {
        if self.eat(sign) {
            Ok(())
        } else {
            Err(self.expected(&format!("`{sign}`")))
        }
    }

    /// The word at the cursor, and the cursor after it and any trivia.
    pub fn peek_word(&self) -> (&'t str, Cursor<'t>) {
        let mut ahead = self.cursor;
        let word = ahead.take_while(is_word);
        skip_trivia(&mut ahead);
        (word, ahead)
    }

    pub fn eat_keyword(&mut self, keyword: &str) -> bool {
        self.cursor.at(keyword) && self.peek_word().0 == keyword && self.eat(keyword)
    }

    /// Takes `keyword {`. Without the brace, such a word is an ordinary name.
    pub fn eat_block(&mut self, keyword: &str) -> bool {
        let (word, after) = self.peek_word();
        word == keyword && after.at("{") && self.eat(keyword) && self.eat("{")
    }

    pub fn word(&mut self, what: &str) -> Step<Word<'t>> {
        let start = self.cursor.offset;
        let text = self.cursor.take_while(is_word);
        if text.is_empty() {
            return Err(self.expected(what));
        }
        self.advance();
        let span = self.span_from(start);
        Ok(Word { text, span })
    }

    pub fn expected(&self, what: &str) -> Diagnostic {
        let mut ahead = self.cursor;
        if ahead.take_while(is_word).is_empty() {
            ahead.bump();
        }
        let message = match ahead.since(self.cursor.offset) {
            "" => format!("expected {what}, found the end of the file"),
            found => format!("expected {what}, found `{found}`"),
        };
        ahead.error_from(self.cursor.offset, message)
    }

    /// The rest of `options { name = value; … }`.
    pub fn options(&mut self) -> Step<Vec<(Word<'t>, Word<'t>)>> {
        let mut options = Vec::new();
        while !self.eat("}") {
            let name = self.word("an option")?;
            self.expect("=")?;
            options.push((name, self.value()?));
            self.expect(";")?;
        }
        Ok(options)
    }

    /// Any `<name = value, …>`. Tells whether it holds `assoc = right`.
    pub fn element_options(&mut self) -> Step<bool> {
        let mut is_right = false;
        if self.eat("<") {
            while !self.eat(">") {
                let name = self.value()?;
                if self.eat("=") {
                    is_right |= (name.text, self.value()?.text) == ("assoc", "right");
                }
                self.eat(",");
            }
        }
        Ok(is_right)
    }

    /// A dotted name, a number, a string without its quotes, or code.
    fn value(&mut self) -> Step<Word<'t>> {
        let start = self.cursor.offset;
        let text = match self.cursor.peek() {
            Some('{') => return self.bracketed(),
            Some('\'') => {
                self.literal()?;
                &self.cursor.since(start)[1..self.end - start - 1]
            }
            _ => {
                self.word("a value")?;
                while self.eat(".") {
                    self.word("a name")?;
                }
                &self.cursor.since(start)[..self.end - start]
            }
        };
        let span = self.span_from(start);
        Ok(Word { text, span })
    }

    /// The code inside the `{…}` or `[…]` at the cursor, in which strings and comments hide brackets.
    fn bracketed(&mut self) -> Step<Word<'t>> {
        let cursor = &mut self.cursor;
        let start = cursor.offset;
        let (open, close) = if cursor.at("[") {
            ('[', ']')
        } else {
            ('{', '}')
        };
        let mut depth = 0;
        loop {
            match cursor.bump() {
                Some(c) if c == open => depth += 1,
                Some(c) if c == close && depth == 1 => break,
                Some(c) if c == close => depth -= 1,
                Some('\\') => _ = cursor.bump(),
                Some(quote @ ('"' | '\'')) => skip_string(cursor, quote),
                Some('/') if cursor.at("/") || cursor.at("*") => {
                    cursor.offset -= 1;
                    skip_trivia(cursor);
                }
                Some(_) => {}
                None => {
                    let message = format!("this `{open}` has no closing `{close}`");
                    let span = cursor.span_from(start);
                    let end = span.start + 1;
                    return Err(Diagnostic::error(Span { end, ..span }, message));
                }
            }
        }
        let (text, span) = (cursor.since(start), cursor.span_from(start));
        self.advance();
        let text = &text[1..text.len() - 1];
        Ok(Word { text, span })
    }

    /// Takes the code in the `{…}` that must come next.
    pub fn action(&mut self) -> Step<Word<'t>> {
        if !self.cursor.at("{") {
            return Err(self.expected("`{`"));
        }
        self.bracketed()
    }

    /// Skips any arguments in `[…]`.
    pub fn arguments(&mut self) -> Step {
        if self.cursor.at("[") {
            self.bracketed()?;
        }
        Ok(())
    }

    /// After an error, moves past the next `;` that ends a line, which most likely ends the rule.
    pub fn recover(&mut self) {
        while self.cursor.peek().is_some() {
            let line = self.cursor.take_line();
            self.cursor.bump();
            let before_comment = line.rsplit_once("//").map_or(line, |(code, _)| code);
            if line.trim_end().ends_with(';') || before_comment.trim_end().ends_with(';') {
                break;
            }
        }
        self.advance();
    }
}

/// Skips the rest of a string in code. A quote that its line does not close, such as that of a
/// Rust lifetime, begins none.
pub(super) fn skip_string(cursor: &mut Cursor, quote: char) {
    let mut ahead = *cursor;
    loop {
        match ahead.bump() {
            Some('\\') if !ahead.at("\n") => _ = ahead.bump(),
            Some(c) if c == quote => return *cursor = ahead,
            Some('\n') | None => return,
            Some(_) => {}
        }
    }
}
