//! The rustdoc of the generated type: its grammar and its CNF, abridged when large.

use std::fmt::{self, Display, Write};

use cnf_compiler::base::source::Source;
use cnf_compiler::driver::Compiled;
use cnf_compiler::front::notation::rules::{Token, TokenKind};

const LINES_SHOWN: usize = 80;
const COLUMNS_SHOWN: usize = 400;

/// Markdown, to follow any that the user wrote.
pub fn describe(sources: &[Source], inline: &[Token], compiled: &Compiled) -> String {
    let (engine, reason) = (compiled.engine(), &compiled.reason);
    let mut text = format!("# Engine\n\n`{engine:?}`, because {reason}.\n\n# Grammar\n");
    for source in sources {
        text += &code_block(&source.text);
    }
    if !inline.is_empty() {
        text += &code_block(&Inline(inline));
    }
    text += "\n# Chomsky Normal Form\n";
    text + &code_block(&compiled.cnf)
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
        for token in self.0 {
            if needs_space(previous, &token.kind) {
                f.write_char(' ')?;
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

fn needs_space(left: &TokenKind, right: &TokenKind) -> bool {
    let hugs_right = matches!(left, TokenKind::Punct(p) if ";([{!.=,#@".contains(*p));
    let hugs_left = matches!(right, TokenKind::Punct(p) if ";)]{}?*+.,>".contains(*p));
    !hugs_right && !hugs_left
}
