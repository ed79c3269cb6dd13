//! Which of a grammar's code in the target language may change what it accepts.

use super::parser::{Parser, Word, skip_string};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::{SourceId, Span};
use crate::notation::antlr::skip_trivia;
use crate::notation::cursor::{Cursor, is_word};

pub(super) struct Code {
    pub kind: CodeKind,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub(super) enum CodeKind {
    Predicate,
    Action,
    Members,
    BaseClass,
}

/// Calls that only print. Any other call may report an error or move the input.
const PRINTERS: [&str; 9] = [
    "print",
    "println",
    "printf",
    "Print",
    "Println",
    "Printf",
    "Write",
    "WriteLine",
    "log",
];

/// Words that a bracket may follow without being a call.
const KEYWORDS: [&str; 4] = ["if", "switch", "while", "for"];

/// Words that leave the rule early.
const JUMPS: [&str; 8] = [
    "throw", "raise", "assert", "return", "break", "continue", "goto", "panic",
];

/// Methods that ANTLR calls of its own accord, in lower case.
const HOOKS: [&str; 7] = [
    "nexttoken",
    "next_token",
    "emit",
    "emiteof",
    "consume",
    "match",
    "override",
];

impl Parser<'_> {
    pub fn note_predicate(&mut self, code: Word) {
        self.note(code.text.trim() != "true", CodeKind::Predicate, code);
    }

    /// In a lexer even an assignment can change a token. A parser's action has to call or jump.
    pub fn note_action(&mut self, code: Word, is_in_lexer: bool) {
        let matters = has_word(code.text, &|word, is_called| {
            is_in_lexer
                || JUMPS.contains(&word)
                || word.starts_with('_')
                || is_called && !PRINTERS.contains(&word) && !KEYWORDS.contains(&word)
        });
        self.note(matters, CodeKind::Action, code);
    }

    /// Members do nothing until a rule calls them, unless they replace one of ANTLR's methods.
    pub fn note_members(&mut self, code: Word) {
        let matters = has_word(code.text, &|word, _| {
            HOOKS.iter().any(|hook| hook.eq_ignore_ascii_case(word))
        });
        self.note(matters, CodeKind::Members, code);
    }

    fn note(&mut self, matters: bool, kind: CodeKind, code: Word) {
        if matters {
            let span = code.span;
            self.code.push(Code { kind, span });
        }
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
    let first = code.iter().min_by_key(|code| code.span)?;
    let what = match first.kind {
        CodeKind::Predicate => "this predicate",
        CodeKind::Action => "this action",
        CodeKind::Members => "this block of members",
        CodeKind::BaseClass => "this base class",
    };
    let mut message = format!("{what} is code that cannot be run, and may change the language");
    if code.len() > 1 {
        message += &format!(" (and {} more like it)", code.len() - 1);
    }
    let help = "add `allow(code)` to take every predicate as true and leave out all other code; \
                inline rules can then replace the rules that need it";
    Some(Diagnostic::error(first.span, message).with_help(help))
}
