//! The rustdoc of the generated type: its grammar and its CNF, abridged when large.

use std::fmt::{self, Display, Write};

use cnf_compiler::base::Listed;
use cnf_compiler::base::source::Source;
use cnf_compiler::driver::{Compiled, Evaluator};
use cnf_compiler::front::notation::rules::{Token, TokenKind};
use cnf_compiler::front::values::{Body, Input, Plan, Shape, TypeId};

const LINES_SHOWN: usize = 80;
const COLUMNS_SHOWN: usize = 400;

/// Markdown, to follow any that the user wrote.
pub fn describe(
    sources: &[Source],
    inline: &[Token],
    compiled: &Compiled,
    evaluator: Option<&Evaluator>,
) -> String {
    let (engine, reason) = (compiled.engine(), &compiled.reason);
    let mut text = format!("# Engine\n\n`{engine:?}`, because {reason}.\n\n# Grammar\n");
    for source in sources {
        text += &code_block(&source.text);
    }
    if !inline.is_empty() {
        text += &code_block(&Inline(inline));
    }
    if let Some(evaluator) = evaluator {
        text += &format!(
            "\n# Values\n\nWhat each action gets and gives.\n\n```text\n{}```\n",
            signatures(&evaluator.plan)
        );
    }
    text += "\n# Chomsky Normal Form\n";
    text + &code_block(&compiled.cnf)
}

/// One line for each action that the user wrote. These are never abridged.
fn signatures(plan: &Plan) -> String {
    let input = |input: &Input| {
        let mut ty = plan.types[input.ty].text.clone();
        if input.ty == TypeId::TEXT {
            ty = ty.replace("'input ", "");
        }
        match input.shape {
            Shape::One => format!("{}: {ty}", input.name),
            Shape::Optional => format!("{}: Option<{ty}>", input.name),
            Shape::Many => format!("{}: Vec<{ty}>", input.name),
        }
    };
    let mut text = String::new();
    for action in &plan.actions {
        if let Body::Code(_) = action.body {
            let inputs: Vec<String> = action.inputs.iter().map(input).listed();
            text += &format!(
                "{}({}): {}\n",
                action.name,
                inputs.join(", "),
                action.written.text
            );
        }
    }
    text
}

/// The fence outruns any backticks inside, so that no part of a grammar becomes a doctest.
fn code_block(content: &dyn Display) -> String {
    let mut page = Page::default();
    if write!(page, "{content}").is_err() {
        page.text += "… (abridged)";
    }
    let longest_run = page.text.split(|c| c != '`').map(str::len).max();
    let fence = "`".repeat(longest_run.unwrap_or(0).max(2) + 1);
    format!("\n{fence}text\n{}\n{fence}\n", page.text.trim_end())
}

/// Cuts long lines short, and fails once it is full, which stops the printing early.
#[derive(Default)]
struct Page {
    text: String,
    lines: usize,
    column: usize,
}

impl Write for Page {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for c in text.chars() {
            if self.lines == LINES_SHOWN {
                return Err(fmt::Error);
            }
            self.column += 1;
            if c == '\n' {
                self.text.push(c);
                (self.lines, self.column) = (self.lines + 1, 0);
            } else if self.column < COLUMNS_SHOWN {
                self.text.push(if c.is_control() { ' ' } else { c });
            } else if self.column == COLUMNS_SHOWN {
                self.text.push('…');
            }
        }
        Ok(())
    }
}

/// The inline rules, one to a line.
struct Inline<'t>(&'t [Token]);

impl Display for Inline<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut previous = &TokenKind::Punct(';');
        let mut is_in_head = true;
        for token in self.0 {
            if needs_space(previous, &token.kind, is_in_head) {
                f.write_char(' ')?;
            }
            match (previous, &token.kind) {
                (TokenKind::Punct('-' | '='), TokenKind::Punct('>')) => is_in_head = false,
                (_, TokenKind::Punct(';')) => is_in_head = true,
                _ => {}
            }
            match &token.kind {
                TokenKind::Word(word) => f.write_str(word)?,
                TokenKind::Punct(';') => f.write_str(";\n")?,
                TokenKind::Punct(punct) => f.write_char(*punct)?,
                TokenKind::Literal { text, ignore_case } => match text.parse::<char>() {
                    _ if *ignore_case => write!(f, "{text:?}i")?,
                    Ok(c) => write!(f, "{c:?}")?,
                    Err(_) => write!(f, "{text:?}")?,
                },
                TokenKind::Bytes(bytes) => match bytes[..] {
                    [byte] => write!(f, "b'{}'", byte.escape_ascii())?,
                    _ => write!(f, "b\"{}\"", bytes.escape_ascii())?,
                },
                TokenKind::Code => f.write_str("{ … }")?,
                TokenKind::Malformed(_) => {}
            }
            previous = &token.kind;
        }
        Ok(())
    }
}

/// The head of a rule, before its arrow, is spaced as Rust is.
fn needs_space(left: &TokenKind, right: &TokenKind, is_in_head: bool) -> bool {
    let is_among =
        |kind: &TokenKind, puncts: &str| matches!(kind, TokenKind::Punct(p) if puncts.contains(*p));
    if is_in_head {
        return !is_among(left, ";([<&'#") && !is_among(right, ";()]<>:,");
    }
    let ends_arrow = is_among(left, "=") && is_among(right, ">");
    !ends_arrow && !is_among(left, ";([{!.=,#@:") && !is_among(right, ";)]{}?*+.,:")
}
