//! A file's rules, with their modes and commands.

use super::elements::Context;
use super::header::boolean;
use super::parser::{Parser, Step, Word, is_token_name};
use crate::base::diagnostic::{Diagnostic, fault};
use crate::base::source::SourceId;
use crate::syntax::{Expr, ExprKind};

pub(super) const DEFAULT_MODE: &str = "DEFAULT_MODE";

pub(super) struct WrittenRule<'t> {
    pub name: Word<'t>,
    pub mode: &'t str,
    pub is_fragment: bool,
    pub alternatives: Vec<Expr>,
    /// For each alternative, whether it has `<assoc=right>`.
    pub groups_right: Vec<bool>,
    pub commands: Vec<Command<'t>>,
    /// The literal that a parser rule may write for this token, as it is spelled.
    pub alias: Option<&'t str>,
}

/// `skip` or `type(Name)`, after `->`.
pub(super) struct Command<'t> {
    pub name: Word<'t>,
    pub argument: Option<Word<'t>>,
}

impl<'t> Parser<'t> {
    /// Reads the rest of the file. A rule with an error keeps its name, and matches ε.
    pub fn rules(
        &mut self,
        ignores_case: bool,
        errors: &mut Vec<Diagnostic>,
    ) -> Vec<WrittenRule<'t>> {
        let (mut rules, mut mode) = (Vec::new(), DEFAULT_MODE);
        while self.cursor.peek().is_some() {
            let outcome = if self.eat_keyword("mode") {
                self.word("a mode's name").and_then(|name| {
                    mode = name.text;
                    self.expect(";")
                })
            } else {
                self.rule(mode, ignores_case, &mut rules)
            };
            if let Err(error) = outcome {
                errors.push(error);
                self.recover();
            }
        }
        rules
    }

    fn rule(
        &mut self,
        mode: &'t str,
        ignores_case: bool,
        rules: &mut Vec<WrittenRule<'t>>,
    ) -> Step {
        let is_fragment = self.eat_keyword("fragment");
        let name = self.word("a rule")?;
        let mut rule = WrittenRule {
            name,
            mode,
            is_fragment,
            alternatives: Vec::new(),
            groups_right: Vec::new(),
            commands: Vec::new(),
            alias: None,
        };
        let context = Context {
            is_in_lexer: is_token_name(name.text),
            ignores_case,
            depth: 0,
        };
        let outcome = self.rule_body(&mut rule, context);
        if outcome.is_err() {
            rule.alternatives = vec![Expr::new(ExprKind::Sequence(Vec::new()), name.span)];
        }
        rules.push(rule);
        outcome
    }

    fn rule_body(&mut self, rule: &mut WrittenRule<'t>, mut context: Context) -> Step {
        let has_options = self.rule_prequel(&mut context)?;
        self.expect(":")?;
        let body = self.cursor.rest();
        loop {
            rule.groups_right.push(self.element_options()?);
            rule.alternatives.push(self.sequence(context)?);
            if self.eat("#") {
                self.word("a label")?;
            }
            if context.is_in_lexer && self.eat("->") {
                self.commands(&mut rule.commands)?;
            }
            if !self.eat("|") {
                break;
            }
        }
        self.expect(";")?;
        if let ([command, ..], [_, _, ..]) = (&rule.commands[..], &rule.alternatives[..]) {
            let message = "a lexer rule with commands must have a single alternative";
            let help = "put the alternatives in brackets, and the commands after them";
            return Err(fault(command.name.span, message, help));
        }
        if context.is_in_lexer && !rule.is_fragment && !has_options {
            rule.alias = alias(body, &rule.commands);
        }
        self.handlers()
    }

    /// All between a rule's name and its `:`. Tells whether that held options.
    fn rule_prequel(&mut self, context: &mut Context) -> Step<bool> {
        let mut has_options = false;
        loop {
            self.arguments()?;
            self.rule_actions()?;
            if self.eat_block("options") {
                has_options = true;
                for (name, value) in self.options()? {
                    if name.text == "caseInsensitive" {
                        context.ignores_case = boolean(value)?;
                    }
                }
            } else if self.eat_keyword("throws") || self.eat(",") || self.eat(".") {
                self.word("an exception's name")?;
            } else if !self.eat_keyword("returns") && !self.eat_keyword("locals") {
                return Ok(has_options);
            }
        }
    }

    /// Any `@init { … }` and `@after { … }`.
    pub fn rule_actions(&mut self) -> Step {
        while self.eat("@") {
            self.word("`init` or `after`")?;
            let code = self.action()?;
            self.note_action(code, false);
        }
        Ok(())
    }

    fn commands(&mut self, commands: &mut Vec<Command<'t>>) -> Step {
        loop {
            let name = self.word("a command")?;
            let mut argument = None;
            if self.eat("(") {
                argument = Some(self.word("a name")?);
                self.expect(")")?;
            }
            commands.push(Command { name, argument });
            if !self.eat(",") {
                return Ok(());
            }
        }
    }

    /// Any `catch […] { … }` and `finally { … }`. A handler may swallow a syntax error.
    fn handlers(&mut self) -> Step {
        while self.eat_keyword("catch") {
            self.arguments()?;
            let code = self.action()?;
            self.note("action", code.span);
        }
        if self.eat_keyword("finally") {
            let code = self.action()?;
            self.note_action(code, false);
        }
        Ok(())
    }
}

/// The literal that the right side at the start of `body` spells, if that is all that it does.
///
/// ANTLR goes by shape. After the literal it allows one action or predicate, or else two commands
/// of which only one has an argument.
fn alias<'t>(body: &'t str, commands: &[Command]) -> Option<&'t str> {
    let mut ahead = Parser::new(body, SourceId::Inline);
    if !ahead.cursor.at("'") {
        return None;
    }
    ahead.literal().ok()?;
    let literal = &body[ahead.span_from(0).range()];
    let calls = commands.iter().filter(|command| command.argument.is_some());
    if ahead.eat("->") {
        return (commands.len() <= 2 && calls.count() <= 1).then_some(literal);
    }
    if ahead.action().is_ok() {
        ahead.eat("?");
    }
    ahead.eat(";").then_some(literal)
}
