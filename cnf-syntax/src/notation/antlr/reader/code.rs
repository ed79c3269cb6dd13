//! Which of a grammar's code in the target language may change what it accepts.

use super::parser::{Parser, Word, skip_string};
use crate::base::diagnostic::{Diagnostic, fault};
use crate::base::source::{SourceId, Span};
use crate::notation::antlr::skip_trivia;
use crate::notation::cursor::{Cursor, is_among, is_word};

pub(super) struct Code {
    /// What a message calls it.
    what: &'static str,
    span: Span,
}

/// Calls that only print. Any other call may report an error or move the input.
const PRINTERS: &str = "print println printf Print Println Printf Write WriteLine log";

/// Words that a bracket may follow without being a call.
const KEYWORDS: &str = "if switch while for";

/// Words that leave the rule early.
const JUMPS: &str = "throw raise assert return break continue goto panic";

/// Methods that ANTLR calls of its own accord, in lower case.
const HOOKS: &str = "nexttoken next_token emit emiteof consume match override";

impl Parser<'_> {
    pub fn note_predicate(&mut self, code: Word) {
        if code.text.trim() != "true" {
            self.note("predicate", code.span);
        }
    }

    /// In a lexer even an assignment can change a token. A parser's action has to call or jump.
    pub fn note_action(&mut self, code: Word, is_in_lexer: bool) {
        let matters = |word: &str, is_called: bool| {
            is_in_lexer
                || is_among(word, JUMPS)
                || word.starts_with('_')
                || is_called && !is_among(word, PRINTERS) && !is_among(word, KEYWORDS)
        };
        if has_word(code.text, &matters) {
            self.note("action", code.span);
        }
    }

    /// Members do nothing until a rule calls them, unless they replace one of ANTLR's methods.
    pub fn note_members(&mut self, code: Word) {
        let is_hook = |word: &str, _| is_among(&word.to_ascii_lowercase(), HOOKS);
        if has_word(code.text, &is_hook) {
            self.note("block of members", code.span);
        }
    }

    pub fn note(&mut self, what: &'static str, span: Span) {
        self.code.push(Code { what, span });
    }
}

/// Whether `test` holds for a word outside strings and comments. It is told if `(` follows.
fn has_word(code: &str, test: &dyn Fn(&str, bool) -> bool) -> bool {
    let mut cursor = Cursor::new(code, SourceId::Inline);
    loop {
        let word = cursor.take_while(is_word);
        let end = cursor.offset;
        skip_trivia(&mut cursor);
        if !word.is_empty() && test(word, cursor.at("(")) {
            return true;
        }
        if word.is_empty() && cursor.offset == end {
            match cursor.bump() {
                Some(quote @ ('"' | '\'')) => skip_string(&mut cursor, quote),
                Some(_) => {}
                None => return false,
            }
        }
    }
}

/// One error, which shows the first piece of code.
pub(super) fn report(code: &[Code]) -> Option<Diagnostic> {
    let &Code { what, span } = code.iter().min_by_key(|code| code.span)?;
    let mut message =
        format!("this {what} is code that cannot be run, and may change the language");
    if code.len() > 1 {
        message += &format!(" (and {} more like it)", code.len() - 1);
    }
    let help = "add `allow(code)` to take every predicate as true and leave out all other code; \
                inline rules can then replace the rules that need it";
    Some(fault(span, &message, help))
}
