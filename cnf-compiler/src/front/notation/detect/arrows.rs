//! `rules`, NLTK and the textbook notation all write `->`.

use std::collections::HashSet;

use super::Trial;
use super::opening::{FirstRule, Opening};
use super::spelling::{Spelling, is_bare_terminal};
use crate::base::diagnostic::{Diagnostic, Lint};
use crate::front::notation::Notation::{self, Nltk, Rules, Textbook};
use crate::front::notation::cursor::Step;
use crate::front::notation::rules::{TokenKind, lex};
use crate::front::notation::undefined_names;
use crate::front::syntax::ExprKind;

impl Trial<'_> {
    /// Whether the text is valid in `rules`, with a `;` and something that no exercise has.
    pub(super) fn is_plainly_rules(&self, opening: &Opening) -> bool {
        let has_arrow = self.text.contains("->") || self.text.contains('→');
        let may_be_typed = matches!(opening, Opening::Unknown) || self.text.contains("=>");
        if !(has_arrow || may_be_typed) || !self.text.contains(';') {
            return false;
        }
        // A file may hold only types and actions, for the rules of another.
        let document = self.reading(Rules);
        let is_valid = document.diagnostics.iter().all(|found| !found.is_error());
        is_valid
            && self.has_sign(';')
            && (!matches!(opening, Opening::Arrow(_))
                || self.is_quoted(Rules)
                || !document.values.actions.is_empty())
            && !matches!(opening, Opening::Arrow(first) if self.takes_label_for_name(first))
            && (self.has_rules(Rules) || !document.values.signatures.is_empty())
    }

    pub(super) fn among_arrows(&self, first: &FirstRule) -> Step<Notation> {
        if first.is_angled {
            return Ok(Textbook);
        }
        if self.is_plainly_nltk() {
            return Ok(Nltk);
        }
        if self.has_primed_name() || self.takes_label_for_name(first) {
            return Ok(Textbook);
        }
        // The evidence comes from a reader that got through the text, if any did.
        let is_rules = self.is_valid(Rules);
        let witness = if is_rules { Rules } else { Textbook };
        let spelling = Spelling::of(self, witness);
        let is_quoted = self.is_quoted(witness)
            || (!self.is_valid(witness) && !is_rules && self.is_quoted(Rules));
        // To the `rules` reader, what precedes the first rule is a comment, or else `Name: Type`.
        let is_explained = is_rules
            && (self.reading(Rules).rules[0].span.range().start == first.start.offset
                || self.hint == Some(Rules) && self.has_sign(';'));
        let has_heading = first.has_heading && !is_explained;
        let is_exercise = has_heading || first.sign != "->";
        let is_lone = self.reading(witness).rules.len() <= 1;
        let is_terminated = match is_rules {
            true => self.has_sign(';'),
            false => self.has_terminators(is_quoted, &spelling),
        };

        Ok(if is_terminated {
            if is_quoted || !(is_exercise || spelling.is_compact) {
                let is_textbook = is_exercise && !is_rules && self.quotes_every_terminal();
                return Ok(if is_textbook { Textbook } else { Rules });
            }
            let is_ended = self.text.trim_end().ends_with(';');
            let fits_rules = self.is_complete(Rules) || (is_rules && !is_exercise);
            if is_ended && fits_rules && !self.is_valid(Textbook) {
                return Ok(Rules);
            }
            self.warn_of_operator(&spelling);
            Textbook
        } else if is_exercise {
            self.warn_of_operator(&spelling);
            Textbook
        } else if is_lone && self.hint == Some(Rules) && !spelling.is_compact {
            Rules
        } else if is_rules && !spelling.has_other_sign && (is_quoted || !spelling.has_long_terminal)
        {
            return self.lone_rule(&spelling, is_quoted);
        } else if !is_quoted {
            Textbook
        } else if spelling.operator_like.is_some() {
            Rules
        } else if spelling.has_epsilon
            || (spelling.has_bare_terminal && self.hint != Some(Nltk))
            || (!self.is_valid(Nltk) && (self.quotes_every_terminal() || self.has_remark()))
        {
            Textbook
        } else {
            Nltk
        })
    }

    /// Several rules that NLTK reads, with quotes, and with nothing that is more likely a terminal.
    fn is_plainly_nltk(&self) -> bool {
        let is_terminal = |name: &&str| {
            matches!(*name, "ε" | "ϵ") || (self.hint != Some(Nltk) && is_bare_terminal(name))
        };
        let document = self.reading(Nltk);
        self.is_valid(Nltk)
            && (document.rules.len() > 1 || !self.is_valid(Rules))
            && self.is_quoted(Nltk)
            // Here an exercise has the terminal `#`, and NLTK an empty alternative and a comment.
            && !(self.text.contains("-> #") || self.text.contains("| #"))
            && !undefined_names(document)
                .iter()
                .any(|name| is_terminal(name) || name.contains("//"))
    }

    /// `P1: S -> a S;` is valid in `rules`, as a rule for `P1` that has the type `S`.
    fn takes_label_for_name(&self, first: &FirstRule) -> bool {
        if !first.has_heading || !self.is_valid(Rules) || !self.is_valid(Textbook) {
            return false;
        }
        let undefined: HashSet<&str> = undefined_names(self.reading(Rules)).into_iter().collect();
        let rules = &self.reading(Textbook).rules;
        (rules.iter()).any(|rule| undefined.contains(rule.name.as_str()))
    }

    /// A kind of comment that the textbook reader knows, and NLTK does not.
    fn has_remark(&self) -> bool {
        let mut lines = self.text.lines().map(str::trim_start);
        lines.any(|line| line.starts_with(';') || line.starts_with("(*"))
    }

    /// If so, the textbook reader has turned no slip into a terminal.
    fn quotes_every_terminal(&self) -> bool {
        let is_bare = |kind: &ExprKind, written: &str| matches!(kind, ExprKind::Literal { text, .. } if text == written);
        self.is_valid(Textbook) && !self.has_leaf(Textbook, &is_bare)
    }

    /// One rule without `;` is valid in two notations, which differ on brackets and `?*+-`.
    fn lone_rule(&self, spelling: &Spelling, is_quoted: bool) -> Step<Notation> {
        let doubtful = match (spelling.terminal_like, spelling.operator_like) {
            _ if is_quoted => return Ok(Rules),
            (Some(_), None) => return Ok(Textbook),
            (Some(sign), Some(_)) => sign,
            (None, Some(_)) => return Ok(Rules),
            (None, None) => match spelling.either_like {
                Some(sign) => sign,
                // The two readings agree, and only one of them can have something to say.
                None if self.is_valid(Textbook) && !spelling.has_operator => {
                    let is_quiet = self.reading(Textbook).diagnostics.is_empty();
                    return Ok(if is_quiet { Rules } else { Textbook });
                }
                None => return Ok(Rules),
            },
        };
        let message = "the notation is ambiguous: \
                       this sign is an operator in `rules` and a terminal in `textbook`";
        Err(Diagnostic::error(doubtful, message)
            .with_help("set `notation = \"rules\"` or `notation = \"textbook\"`"))
    }

    /// For an exercise in a file named `.rules`, which reads in both notations.
    fn warn_of_operator(&self, spelling: &Spelling) {
        if let Some(sign) = spelling.operator_like
            && self.hint == Some(Rules)
            && self.is_complete(Rules)
        {
            let message = "this sign is read as a terminal, since the text looks like an exercise";
            let help = "set `notation = \"rules\"` to make it an operator";
            let warning = Diagnostic::warning(Lint::Reading, sign, message).with_help(help);
            self.warning.get_or_init(|| warning);
        }
    }

    /// Whether `sign` occurs outside the strings and comments of `rules`.
    fn has_sign(&self, sign: char) -> bool {
        let tokens = lex(self.text, self.top.source());
        (tokens.iter()).any(|token| token.kind == TokenKind::Punct(sign))
    }

    /// Whether the text was meant to end its rules with `;`, though `rules` cannot read it.
    fn has_terminators(&self, is_quoted: bool, spelling: &Spelling) -> bool {
        let rules = &self.reading(Textbook).rules;
        if !self.is_valid(Textbook) && self.text.trim_end().ends_with(';') && rules.len() < 2 {
            return true;
        }
        let mut terminators = 0;
        let mut lacks_only_those = !spelling.has_other_sign && !spelling.has_long_terminal;
        for (index, rule) in rules.iter().enumerate() {
            let next = rules.get(index + 1);
            let end = next.map_or(self.text.len(), |next| next.span.range().start);
            let start = rule.span.range().end.min(end);
            let lines = self.text[start..end].lines().rev();
            let mut code = lines.map(|line| without_comment(line).trim());
            let last = code.find(|line| !line.is_empty()).unwrap_or("");
            terminators += usize::from(last.ends_with(';'));
            lacks_only_those &= !last.ends_with([',', '.']) && !self.text[start..end].contains('#');
            lacks_only_those &= rule.alternatives.iter().all(|alternative| {
                let written = &self.text[alternative.span.range()];
                written != "|" && alternative.span != rule.span
            });
        }
        terminators > 0 && (is_quoted || lacks_only_those || terminators * 2 >= rules.len())
    }
}

fn without_comment(line: &str) -> &str {
    let is_comment = line.trim_start().starts_with(['#', '%']);
    let end = line.find("//").or(line.find("/*")).unwrap_or(line.len());
    if is_comment { "" } else { &line[..end] }
}
