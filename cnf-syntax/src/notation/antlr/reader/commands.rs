//! Turns a lexer rule and its commands into a pattern.

use std::collections::HashSet;

use super::files::Grammar;
use super::parser::{Step, Word, is_token_name};
use super::rules::{Command, DEFAULT_MODE, WrittenRule};
use crate::base::diagnostic::{Diagnostic, fault};
use crate::syntax::lexing::{ModeChange, Pattern, Yield};
use crate::syntax::{Expr, ExprKind};

/// What a command's argument may name.
pub(super) struct Names<'g> {
    /// In the order of their numbers.
    modes: Vec<&'g str>,
    channels: Vec<&'g str>,
    tokens: HashSet<&'g str>,
}

impl<'g> Names<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let mut names = Self {
            modes: vec![DEFAULT_MODE],
            channels: vec!["DEFAULT_TOKEN_CHANNEL", "HIDDEN"],
            tokens: grammar.tokens.iter().map(|token| token.text).collect(),
        };
        (names.channels).extend(grammar.channels.iter().map(|channel| channel.text));
        for rule in grammar
            .rules
            .iter()
            .filter(|rule| is_token_name(rule.name.text))
        {
            names.tokens.insert(rule.name.text);
            if !names.modes.contains(&rule.mode) {
                names.modes.push(rule.mode);
            }
        }
        names
    }

    pub fn pattern(&self, rule: &WrittenRule) -> Step<Pattern> {
        let Word { text, span } = rule.name;
        let mut pattern = Pattern {
            expr: Expr::new(ExprKind::Name(text.to_owned()), span),
            mode: self.mode(Word {
                text: rule.mode,
                span,
            })?,
            yields: Yield::Rule(text.to_owned()),
            is_hidden: false,
            changes: Vec::new(),
        };
        // Where commands contradict each other, the last one wins.
        for &Command { name, argument } in &rule.commands {
            // ANTLR's code generator takes a capital first letter too.
            let mut command = name.text.to_owned();
            if let Some(first) = command.get_mut(..1) {
                first.make_ascii_lowercase();
            }
            match (&*command, argument) {
                ("skip", None) => pattern.yields = Yield::Nothing,
                ("more", None) => pattern.yields = Yield::More,
                ("type", Some(token)) if self.tokens.contains(token.text) => {
                    pattern.yields = Yield::Rule(token.text.to_owned());
                }
                ("type", Some(token)) => return Err(unknown(token, "token", "tokens { Name }")),
                ("channel", Some(channel)) => {
                    let number = number(&self.channels, channel.text);
                    let number =
                        number.ok_or_else(|| unknown(channel, "channel", "channels { Name }"))?;
                    pattern.is_hidden = number != 0;
                }
                ("mode", Some(mode)) => pattern.changes.push(ModeChange::Set(self.mode(mode)?)),
                ("pushMode", Some(mode)) => {
                    pattern.changes.push(ModeChange::Push(self.mode(mode)?))
                }
                ("popMode", None) => pattern.changes.push(ModeChange::Pop),
                _ => {
                    let span = name.span.to(argument.unwrap_or(name).span);
                    let help = "the commands are `skip`, `more`, `popMode`, `type(Token)`, \
                                `channel(Channel)`, `mode(Mode)` and `pushMode(Mode)`";
                    return Err(fault(span, "this is no lexer command", help));
                }
            }
        }
        Ok(pattern)
    }

    fn mode(&self, name: Word) -> Step<u32> {
        match number(&self.modes, name.text) {
            Some(mode) if mode < self.modes.len() => Ok(mode as u32),
            _ => Err(unknown(name, "mode with rules", "mode Name;")),
        }
    }
}

/// A command may give a mode or a channel by its name or by its number.
fn number(names: &[&str], name: &str) -> Option<usize> {
    (names.iter().position(|&known| known == name)).or(name.parse().ok())
}

fn unknown(name: Word, what: &str, declaration: &str) -> Diagnostic {
    let message = format!("`{}` names no {what}", name.text);
    let help = format!("check its spelling, or declare it: `{declaration}`");
    fault(name.span, &message, &help)
}
