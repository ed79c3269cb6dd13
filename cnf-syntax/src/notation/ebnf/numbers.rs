//! Tells a production number such as `[12]` from the class of the same spelling.

use crate::notation::builder::Builder;
use crate::notation::cursor::{Cursor, is_blank, is_digit, is_space, is_word};

#[derive(Default)]
pub(super) struct Numbers {
    /// The leading digits of the latest number, if the first rule has one.
    latest: Option<u32>,
    /// Whether the first number stands on a line above its rule.
    stand_above: bool,
    /// Whether the first number starts with a zero.
    are_padded: bool,
}

impl Numbers {
    /// Skips the brackets at the cursor if they number the rule that follows.
    pub fn skip(&mut self, cursor: &mut Cursor, builder: &mut Builder) -> bool {
        let mut after = *cursor;
        after.bump();
        let in_label = |c| matches!(c, '.' | '-' | '\'' | '′') || is_word(c) || is_blank(c);
        let label = after.take_while(in_label).trim();
        if !after.eat("]") || label.contains(is_blank) {
            return false;
        }
        let mut head = after;
        let is_above = head.take_while(is_space).contains('\n');
        let is_named = head.eat_any(&super::PASS).is_some() || super::name(&mut head).is_some();
        if !is_named || !head.eat_after_space("::=") {
            return false;
        }

        let digits = label.split(|c| !is_digit(c)).next().unwrap_or("");
        let value: Option<u32> = digits.parse().ok();
        let is_first = builder.document.rules.is_empty();
        let is_number = match (self.latest, value) {
            _ if is_first => true,
            _ if cursor.at_line_start() && !is_above => value.is_some() || !label.contains('-'),
            // A class may end one rule just before the next, so a number needs more evidence.
            (Some(latest), Some(value)) => {
                let has_odd_zero = label.starts_with('0') && !self.are_padded;
                let is_next = value.checked_sub(1) == Some(latest);
                let follows_on = !has_odd_zero && (is_next || (value == latest && label != digits));
                let is_like_class = has_odd_zero || label.contains('-');
                if is_above && !cursor.at_line_start() {
                    false
                } else if !is_above || self.stand_above {
                    follows_on || !is_like_class
                } else if follows_on || is_like_class {
                    follows_on && !label.contains('-')
                } else {
                    let message = "this is read as the next rule's number, but could be a class";
                    let help = "put a number on the line of its rule, and a class in `( … )`";
                    builder.warn(after.span_from(cursor.offset), message, help);
                    true
                }
            }
            _ => false,
        };
        if is_first {
            (self.latest, self.stand_above) = (value.or(Some(0)), is_above);
            self.are_padded = label.starts_with('0');
        } else if is_number && self.latest.is_some() {
            self.latest = value.or(self.latest);
        }
        cursor.advance_if(is_number, after)
    }
}
