//! The EBNF of XML 1.0, section 6, which other W3C specifications share.

mod classes;
mod numbers;

use self::numbers::Numbers;
use super::builder::{Blank, Builder};
use super::class::{self, Dialect};
use super::cursor::{Cursor, Hints, Step, is_among, is_space, is_word};
use super::escape::{self, Backslash};
use super::node::Count;
use crate::base::{PushAll, source::Span};
use crate::syntax::{Document, ExprKind, RuleKind};

const NAME_JOINERS: &[char] = &['-', '.'];

const HINTS: Hints = &[
    ("{}", "write `( … )*` for a repetition"),
    (",", "a space joins items here; write a comma as `','`"),
    ("=:", "a rule starts with one name and `::=`"),
    (".", "write a range as `[a-z]`, and a full stop as `'.'`"),
];

struct Reader {
    backslash: Backslash,
    numbers: Numbers,
    /// How many rules stand before `@terminals`.
    rules_before_terminals: Option<usize>,
    classes: Vec<Span>,
}

/// The standard has no escapes. A file that reads only with them, as ShEx's does, gets them.
pub(super) fn read(top: Cursor) -> Document {
    escape::read_either_way(top, Backslash::IsItself, read_with)
}

fn read_with(top: Cursor, backslash: Backslash) -> Document {
    let text = top.rest();
    let mut reader = Reader {
        backslash,
        numbers: Numbers::default(),
        rules_before_terminals: None,
        classes: Vec::new(),
    };
    let builder = Builder::new(Blank::Error, "name ::= 'a' | other-name");
    let mut document = builder.read(top, &mut |first, cursor, builder| {
        reader.step(first, cursor, builder)
    });
    // ShEx marks its tokens with `<…>`. Where the first rule has them too, they mark nothing.
    let is_angled = |span: Span| text[span.range()].starts_with('<');
    let marks_tokens = (document.rules.first()).is_some_and(|first| !is_angled(first.span));
    let first_token = reader.rules_before_terminals.unwrap_or(usize::MAX);
    for (index, rule) in document.rules.iter_mut().enumerate() {
        rule.attributes.is_token = index >= first_token || (marks_tokens && is_angled(rule.span));
    }
    classes::report_doubts(text, &reader.classes, backslash, &mut document);
    classes::keep_within_char(text, &mut document);
    document
}

impl Reader {
    fn step(&mut self, first: char, cursor: &mut Cursor, builder: &mut Builder) -> Step {
        let start = cursor.offset;
        match first {
            '"' | '\'' => self.string(first, cursor, builder),
            '[' => self.bracket(cursor, builder),
            '#' if class::at_number(*cursor) => {
                builder.item(class::numbered_literal(cursor)?, cursor.span_from(start))
            }
            '/' if cursor.block_comment()? => {
                if let Some(rule) = builder.document.rules.last_mut() {
                    rule.attributes.lexing.has_explicit_space |=
                        says_explicit_space(cursor.since(start));
                }
                Ok(())
            }
            '(' if cursor.block_comment()? => Ok(()),
            '#' | '/' if cursor.at("//") || cursor.at_hash_comment() => {
                cursor.take_line();
                Ok(())
            }
            '@' | '<' if cursor.eat_any(&["@terminals", "<?TOKENS?>"]).is_some() => {
                builder.end_rule();
                let heading = &mut builder.document.lexing.terminals_heading;
                heading.get_or_insert(cursor.span_from(start));
                self.rules_before_terminals
                    .get_or_insert(builder.document.rules.len());
                Ok(())
            }
            '@' | 'P' if cursor.eat_any(&PASS).is_some() => {
                builder.begin_rule(PASS[0], cursor.span_from(start), RuleKind::Plain);
                cursor.eat_after_space("::=");
                Ok(())
            }
            _ => match name(cursor) {
                Some(name) => head_or_item(name, cursor.span_from(start), cursor, builder),
                None => operator(first, cursor, builder),
            },
        }
    }

    fn string(&self, quote: char, cursor: &mut Cursor, builder: &mut Builder) -> Step {
        let start = cursor.offset;
        let text = escape::string(cursor, &[quote], self.backslash)?;
        let span = cursor.span_from(start);
        if self.backslash == Backslash::IsItself {
            let help =
                "write a character by its number, such as `#xA`, and one backslash as `'\\'`";
            let warning = escape::warning(cursor.within(span), "W3C EBNF", help);
            builder.document.diagnostics.push_all(warning);
        }
        let mut ahead = *cursor;
        if text.len() == 1
            && ahead.eat_after_space("-")
            && (ahead.eat_after_space("'") || ahead.eat_after_space("\""))
            && ahead.bump().is_some()
            && ahead.eat_any(&["'", "\""]).is_some()
        {
            let message = "the `-` after this means \"except\", and makes no range";
            builder.warn(span, message, "write a range as `[a-z]`");
        }
        builder.literal(&text, span)
    }

    /// A production number, a constraint, a link to another specification, or a class.
    fn bracket(&mut self, cursor: &mut Cursor, builder: &mut Builder) -> Step {
        let start = cursor.offset;
        if self.numbers.skip(cursor, builder) {
            return Ok(());
        }
        let mut after = *cursor;
        after.bump();
        let inner = after.take_through(']').unwrap_or("");
        let kind = if is_constraint(inner) {
            *cursor = after;
            return Ok(());
        } else if inner.starts_with("http://") || inner.starts_with("https://") {
            // XPath tags such a link with the name of the specification.
            after.skip_while(is_word);
            *cursor = after;
            ExprKind::Prose(inner.to_owned())
        } else {
            let set = class::read(cursor, Dialect::Ebnf(self.backslash))?;
            self.classes.push(cursor.span_from(start));
            ExprKind::Set(set)
        };
        builder.item(kind, cursor.span_from(start))
    }
}

/// How files and specifications head the rule for what lies between tokens.
const PASS: [&str; 2] = ["@pass", "PASSED TOKENS"];

/// XQuery's `/* ws: explicit */`, which follows the rule that it is about.
fn says_explicit_space(comment: &str) -> bool {
    let (key, value) = (comment[2..comment.len() - 2].split_once(':')).unwrap_or_default();
    key.trim() == "ws" && value.trim() == "explicit"
}

fn is_constraint(inner: &str) -> bool {
    let (kind, _) = inner.split_once(':').unwrap_or_default();
    is_among(&kind.trim().to_ascii_uppercase(), "WFC VC NSC")
}

/// Reads a name, less the `<…>` that some specifications put round a token's.
fn name<'t>(cursor: &mut Cursor<'t>) -> Option<&'t str> {
    let mut ahead = *cursor;
    let is_angled = ahead.eat("<");
    let name = ahead.take_name(NAME_JOINERS);
    let is_name = !name.is_empty() && (!is_angled || ahead.eat(">"));
    cursor.advance_if(is_name, ahead).then_some(name)
}

fn head_or_item(name: &str, span: Span, cursor: &mut Cursor, builder: &mut Builder) -> Step {
    match (name, cursor.eat_after_space("::=")) {
        ("ε" | "ϵ", false) => builder.literal("", span),
        (_, is_head) => builder.name_or_head(name, span, is_head),
    }
}

fn operator(operator: char, cursor: &mut Cursor, builder: &mut Builder) -> Step {
    let start = cursor.offset;
    // XPath 4.0 writes a list with separators as `(Item ++ ",")`.
    let mut ahead = *cursor;
    if cursor.previous().is_some_and(is_space)
        && ahead.eat_any(&["++", "**"]).is_some()
        && let Some(count) = Count::of_sign(operator)
        && ({ ahead }.eat_after_space("'") || { ahead }.eat_after_space("\""))
    {
        *cursor = ahead;
        return builder.separate(count, cursor.span_from(start));
    }
    if !matches!(operator, '|' | '(' | ')' | '?' | '*' | '+' | '-' | ';') {
        return Err(cursor.unexpected("W3C EBNF", HINTS));
    }
    builder.sign(cursor)
}
