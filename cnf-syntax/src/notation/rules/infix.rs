//! Spots a `+` or `*` that was meant as a terminal, as in a textbook's `E -> E + T`.
//!
//! This check sits in the parser because it needs the spacing, which rules do not keep.

use std::ops::Range;

use super::parser::Parser;
use super::token::{Gap, TokenKind};
use crate::base::diagnostic::Lint;

impl Parser<'_> {
    /// Judges the operators just read, which repeat the tokens of `operand`.
    pub fn warn_of_infix(&mut self, operand: Range<usize>, is_first: bool) {
        let Some(operator @ ('+' | '*')) = self.punct_at(operand.end) else {
            return;
        };
        if self.punct_at(operand.end + 1) == Some(operator) && !self.sees_end_of_sequence() {
            return self.warn_of_separator(operand, operator);
        }
        if !self.looks_like_terminal(&operand, is_first) {
            return;
        }
        let repeated = match self.word_at(operand.start) {
            Some(word) => format!("`{word}`"),
            None => "the item before it".to_owned(),
        };
        let message =
            format!("this `{operator}` repeats {repeated}, and does not match a `{operator}`");
        let help = format!("to match the character, quote it: `'{operator}'`");
        let span = self.tokens[operand.end].span;
        self.warn(Lint::Operator, span, &message, &help);
    }

    /// peg writes a list with separators as `N ** ','` or `N ++ ','`.
    fn warn_of_separator(&mut self, operand: Range<usize>, operator: char) {
        let item = self.word_at(operand.start).unwrap_or("X");
        let separator = match &self.tokens[self.at].kind {
            TokenKind::Word(word) => word.clone(),
            TokenKind::Literal { text, .. } if text.len() == 1 => {
                format!("'{}'", text.escape_debug())
            }
            TokenKind::Literal { text, .. } => format!("{text:?}"),
            _ => "','".to_owned(),
        };
        let list = format!("{item} ({separator} {item})*");
        let message = format!("`{operator}{operator}` repeats twice, and takes no separator");
        let help = format!(
            "write a list as `{list}`, or as `({list})?` if it may be empty; \
             to match the characters, quote them"
        );
        let span = self.span_from(operand.end);
        self.warn(Lint::Operator, span, &message, &help);
    }

    fn looks_like_terminal(&self, operand: &Range<usize>, is_first: bool) -> bool {
        let left = self.word_at(operand.start);
        let repeats_own_name = left == Some(self.rule_name);
        let gap_before = self.tokens[operand.end].gap;
        if self.sees_end_of_sequence() || self.sees("-") {
            // Postfix notation: `S -> S S +`.
            return repeats_own_name
                && gap_before == Gap::Space
                && self.word_at(operand.start - 1).is_some();
        }
        if repeats_own_name && is_first && self.open_groups == 0 {
            return true;
        }
        if gap_before != self.tokens[self.at].gap {
            return false;
        }
        let right = self.word_at(self.at);
        let right_is_repeated = matches!(self.punct_at(self.at + 1), Some('?' | '*' | '+' | '{'));
        let recurs = right == Some(self.rule_name) && !right_is_repeated;
        match gap_before {
            Gap::Space => recurs || self.is_unquoted(operand.start) && self.is_unquoted(self.at),
            // `a*b` is a fine regular expression, but `T+F` is arithmetic.
            Gap::None => {
                recurs || !right_is_repeated && [left, right].into_iter().all(is_nonterminal)
            }
            Gap::Unknown => false,
        }
    }

    fn is_unquoted(&self, index: usize) -> bool {
        self.word_at(index).is_some_and(|word| word != "_") || self.punct_at(index) == Some('(')
    }
}

fn is_nonterminal(word: Option<&str>) -> bool {
    word.is_some_and(|word| word.starts_with(char::is_uppercase) || word.chars().nth(1).is_some())
}
