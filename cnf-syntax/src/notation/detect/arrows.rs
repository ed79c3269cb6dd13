//! `rules`, NLTK and the textbook notation all write `->`.

use std::collections::HashSet;

use super::Trial;
use super::opening::{FirstRule, Opening};
use super::spelling::{Spelling, is_bare_terminal};
use crate::base::diagnostic::{Diagnostic, Lint};
use crate::notation::Notation::{self, Nltk, Rules, Textbook};
use crate::notation::cursor::Step;
use crate::notation::rules::{Token, TokenKind};
use crate::notation::{error_count, undefined_names};
use crate::syntax::ExprKind;
use crate::syntax::values::Signature;

impl Trial<'_> {
    /// Whether the text is valid in `rules`, with a `;` and something that no exercise has.
    pub(super) fn is_plainly_rules(&self, opening: &Opening) -> bool {
        // Spares the long files of other notations a second reading.
        let has_arrow = ["->", "→", "=>"]
            .iter()
            .any(|arrow| self.text.contains(arrow));
        if !(has_arrow || matches!(opening, Opening::Unknown)) || !self.has_semicolon() {
            return false;
        }
        let document = self.reading(Rules);
        if !self.has_rules(Rules) {
            // A file may hold only types and actions, for the rules of another.
            return error_count(document) == 0 && !document.values.signatures.is_empty();
        }
        match opening {
            _ if !self.is_valid(Rules) => false,
            Opening::Arrow(first) if first.is_angled || self.takes_label_for_name(first) => false,
            Opening::Arrow(_) => self.is_quoted(Rules) || !document.values.actions.is_empty(),
            _ => true,
        }
    }

    pub(super) fn among_arrows(&self, first: &FirstRule) -> Step<Notation> {
        if first.is_angled {
            return Ok(Textbook);
        }
        if self.has_attribute() {
            return Ok(Rules);
        }
        if self.is_plainly_nltk() {
            return Ok(Nltk);
        }
        if self.has_primed_name() || self.takes_label_for_name(first) {
            return Ok(Textbook);
        }
        // The evidence comes from a reader that got through the text, if any did.
        let witness = if self.is_valid(Rules) {
            Rules
        } else {
            Textbook
        };
        let mut spelling = Spelling::of(self, witness);
        spelling.is_quoted |= !self.is_valid(witness) && self.is_quoted(Rules);
        let is_exercise = first.sign != "->" || self.has_heading(first);
        let is_terminated = match witness {
            Rules => self.has_semicolon(),
            _ => self.has_terminators(&spelling),
        };
        let notation = match (is_terminated, is_exercise) {
            (true, _) => self.with_semicolons(&spelling, is_exercise),
            (false, true) => Textbook,
            (false, false) => return self.without_semicolons(&spelling, witness),
        };
        if notation == Textbook {
            self.warn_of_operator(&spelling);
        }
        Ok(notation)
    }

    /// `rules`, valid or not, unless the text is plainly an exercise.
    fn with_semicolons(&self, spelling: &Spelling, is_exercise: bool) -> Notation {
        let is_textbook = if spelling.is_quoted {
            is_exercise && !self.is_valid(Rules) && self.quotes_every_terminal()
        } else if self.is_valid(Textbook) || !self.text.trim_end().ends_with(';') {
            is_exercise || spelling.is_compact
        } else if is_exercise {
            !self.is_complete(Rules)
        } else {
            spelling.is_compact && !self.is_valid(Rules)
        };
        if is_textbook { Textbook } else { Rules }
    }

    fn without_semicolons(&self, spelling: &Spelling, witness: Notation) -> Step<Notation> {
        let is_lone = self.reading(witness).rules.len() <= 1;
        if is_lone && self.hint == Some(Rules) && !spelling.is_compact {
            return Ok(Rules);
        }
        if witness == Rules && spelling.fits_rules() {
            return self.lone_rule(spelling);
        }
        if !spelling.is_quoted {
            return Ok(Textbook);
        }
        if spelling.operator_like.is_some() {
            // Its errors will ask for the semicolons.
            return Ok(Rules);
        }
        let is_textbook = spelling.has_epsilon
            || (spelling.has_bare_terminal && self.hint != Some(Nltk))
            || (!self.is_valid(Nltk) && (self.quotes_every_terminal() || self.has_remark()));
        Ok(if is_textbook { Textbook } else { Nltk })
    }

    /// Whether an attribute of `rules` stands outside strings. Where it is misplaced, another
    /// reader would take it and the rest of its line for a comment.
    fn has_attribute(&self) -> bool {
        let is_attribute = |token: &Token| {
            let rest = &self.text[token.span.range().start..];
            [
                "#[right]",
                "#[nonassoc]",
                "#[left]",
                "#[token]",
                "#[token(",
                "#[name =",
            ]
            .iter()
            .any(|attribute| rest.starts_with(attribute))
        };
        self.text.contains("#[") && self.rules_tokens().iter().any(is_attribute)
    }

    /// A title or a number, unless `rules` reads it as a comment, or as the name of a typed rule.
    fn has_heading(&self, first: &FirstRule) -> bool {
        if !first.has_heading || !self.is_valid(Rules) {
            return first.has_heading;
        }
        let is_comment = self.reading(Rules).rules[0].span.range().start == first.start.offset;
        let is_typed = self.hint == Some(Rules) && self.has_semicolon();
        !is_comment && !is_typed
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
        (rules.iter()).any(|rule| undefined.contains(rule.name.as_str())) || self.opens_with_label()
    }

    /// Whether the first typed rule is more likely a labelled production: nothing uses its name,
    /// and that is a first number such as `1` or `P1`, or its type is a name such as `S`.
    fn opens_with_label(&self) -> bool {
        let values = &self.reading(Rules).values;
        let Some(Signature { name, ty, .. }) = values.signatures.first() else {
            return false;
        };
        let number = (name.text.strip_prefix(char::is_alphabetic)).unwrap_or(&name.text);
        let is_use = |kind: &ExprKind, written: &str| {
            written == name.text && matches!(kind, ExprKind::Name(_))
        };
        let is_letter = matches!(
            ty.text.as_bytes(),
            [b'A'..=b'Z'] | [b'A'..=b'Z', b'0'..=b'9']
        );
        (matches!(number, "0" | "1") || is_letter)
            && values.actions.is_empty()
            && !self.has_leaf(Rules, &is_use)
    }

    /// A kind of comment that the textbook reader knows, and NLTK does not.
    fn has_remark(&self) -> bool {
        let mut lines = self.text.lines().map(str::trim_start);
        lines.any(|line| line.starts_with(';') || line.starts_with("(*"))
    }

    /// If so, the textbook reader has turned no slip into a terminal.
    fn quotes_every_terminal(&self) -> bool {
        fn is_bare(kind: &ExprKind, written: &str) -> bool {
            matches!(kind, ExprKind::Literal { text, .. } if text == written)
        }
        self.is_valid(Textbook) && !self.has_leaf(Textbook, &is_bare)
    }

    /// One rule without `;` is valid in two notations, which differ on brackets and `?*+-`.
    fn lone_rule(&self, spelling: &Spelling) -> Step<Notation> {
        let doubtful = match (spelling.terminal_like, spelling.operator_like) {
            _ if spelling.is_quoted => return Ok(Rules),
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

    /// Whether a `;` occurs outside the strings and comments of `rules`.
    fn has_semicolon(&self) -> bool {
        let is_semicolon = |token: &Token| token.kind == TokenKind::Punct(';');
        self.text.contains(';') && self.rules_tokens().iter().any(is_semicolon)
    }

    /// Whether the text was meant to end its rules with `;`, though `rules` cannot read it.
    fn has_terminators(&self, spelling: &Spelling) -> bool {
        let rules = &self.reading(Textbook).rules;
        if !self.is_valid(Textbook) && self.text.trim_end().ends_with(';') && rules.len() < 2 {
            return true;
        }
        let mut terminators = 0;
        // One `;` is enough if nothing else is amiss: no other ending, `#` or blank alternative.
        let mut lacks_only_those = spelling.fits_rules();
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
        terminators > 0
            && (spelling.is_quoted || lacks_only_those || terminators * 2 >= rules.len())
    }
}

fn without_comment(line: &str) -> &str {
    let is_comment = line.trim_start().starts_with(['#', '%']);
    let end = line.find("//").or(line.find("/*")).unwrap_or(line.len());
    if is_comment { "" } else { &line[..end] }
}
