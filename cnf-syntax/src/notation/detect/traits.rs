//! What a text is like, as far as that tells notations apart. None of these decides by itself.

use std::collections::HashSet;

use super::Sign::{Arrow, Unknown};
use super::Trial;
use crate::base::diagnostic::{Lint, Severity};
use crate::notation::Notation::{self, Abnf, Bnf, Ebnf, Gbnf, Iso, Nltk, Rules, Textbook};
use crate::notation::cursor::{is_space, is_word};
use crate::notation::rules::{self, MISSING_END, Token, TokenKind};
use crate::notation::textbook::{is_capitalized_word, is_letter_name, plain_letter};
use crate::notation::{class, error_count, only_rules, undefined_names};
use crate::syntax::{Expr, ExprKind, Rule, RuleKind};

const ATTRIBUTES: &str = "#[right],#[nonassoc],#[left],#[token],#[token(,#[name =";

/// `rules`, NLTK and the textbook notation all write `->`.
impl Trial<'_> {
    pub(super) fn has_textbook_option(&self) -> bool {
        let is_set = self.options.separator.is_some() || self.options.epsilon.is_some();
        is_set && self.is_valid(Textbook)
    }

    /// Whether the text is valid in `rules`, with a `;` and something that no exercise has.
    pub(super) fn is_plainly_rules(&self) -> bool {
        // This spares the long files of other notations a second reading.
        let may_be = self.holds(&["->", "→", "=>"]) || self.sign() == Unknown;
        if !may_be || !self.has_sign(';') || error_count(self.reading(Rules)) > 0 {
            return false;
        }
        let has_action = self.tokens().iter().any(|it| it.kind == TokenKind::Code);
        match self.opening.sign {
            // A file may hold only types and actions, for the rules of another.
            _ if !self.has_rules(Rules) => !self.reading(Rules).values.signatures.is_empty(),
            Arrow => !self.has_label() && (self.is_quoted(Rules) || has_action),
            _ => true,
        }
    }

    fn has_sign(&self, sign: char) -> bool {
        self.text.contains(sign) && self.tokens().iter().any(|it| it.punct() == Some(sign))
    }

    /// Where an attribute is misplaced, another reader would take it for a comment.
    pub(super) fn has_attribute(&self) -> bool {
        let opens = |it: &Token| {
            ATTRIBUTES
                .split(',')
                .any(|known| self.top.at_start_of(it.span).at(known))
        };
        self.holds(&["#["]) && self.tokens().iter().any(opens)
    }

    /// Several rules that NLTK reads, with quotes, and with nothing that is more likely a terminal.
    pub(super) fn is_plainly_nltk(&self) -> bool {
        let is_terminal = |name: &&str| self.is_exercise_terminal(name) || name.contains("//");
        self.is_valid(Nltk)
            && (self.rules(Nltk).len() > 1 || !self.is_valid(Rules))
            && self.is_quoted(Nltk)
            // Here an exercise has the terminal `#`, and NLTK an empty alternative and a comment.
            && !self.holds(&["-> #", "| #"])
            && !undefined_names(self.reading(Nltk)).iter().any(is_terminal)
    }

    /// `ε`, or a lone small letter or digit.
    fn is_exercise_terminal(&self, word: &str) -> bool {
        let is_small = word
            .parse()
            .is_ok_and(|c: char| c != 'λ' && (c.is_lowercase() || c.is_ascii_digit()));
        matches!(word, "ε" | "ϵ") || (is_small && self.extension != Some(Nltk))
    }

    /// Only the textbook notation has names such as `E'`.
    pub(super) fn has_primed_name(&self) -> bool {
        (self.rules(Textbook).iter()).any(|rule| rule.name.ends_with(['\'', '’', '′']))
    }

    /// Whether `P1: S -> a S;` is a labelled production, though `rules` reads a `P1` of type `S`.
    pub(super) fn has_label(&self) -> bool {
        if !self.opening.has_heading || !self.is_valid(Rules) || !self.is_valid(Textbook) {
            return false;
        }
        let values = &self.reading(Rules).values;
        let is_label = values.signatures.first().is_some_and(|first| {
            let (name, ty) = (&*first.name.text, &*first.ty.text);
            let number = name.strip_prefix(char::is_alphabetic).unwrap_or(name);
            let is_letter =
                ty.len() <= 2 && is_letter_name(ty) && ty.starts_with(char::is_uppercase);
            (matches!(number, "0" | "1") || is_letter) && !self.uses(Rules, name)
        });
        let undefined: HashSet<&str> = undefined_names(self.reading(Rules)).into_iter().collect();
        (is_label && values.actions.is_empty())
            || (self.rules(Textbook).iter()).any(|rule| undefined.contains(&*rule.name))
    }

    /// Whether the text has another arrow than `->`, a title, numbers or words like `aSb`.
    pub(super) fn is_exercise(&self) -> bool {
        // What `rules` reads as a comment, or as the name of a typed rule, is no heading.
        let is_typed = || self.extension == Some(Rules) && self.has_sign(';');
        let is_comment = || self.rules(Rules)[0].span.range().start == self.opening.start.offset;
        let is_dressed = self.opening.spelling != "->"
            || (self.opening.has_heading
                && !(self.is_valid(Rules) && (is_typed() || is_comment())));
        match self.is_terminated() {
            false => is_dressed,
            true if self.quotes_terminals() => is_dressed && self.quotes_every_terminal(),
            true if self.is_valid(Textbook) || !self.ends_with(';') => {
                is_dressed || self.is_compact()
            }
            true => is_dressed && !self.is_complete(Rules),
        }
    }

    /// Whether a word such as `aSb` holds a name, and no name is a word; or letters are a formula's.
    fn is_compact(&self) -> bool {
        let names: HashSet<&str> = self.rules(Textbook).iter().map(|it| &*it.name).collect();
        let initials: HashSet<_> = names.iter().map(|name| name.chars().next()).collect();
        let are_letters = self.names_are_letters(Textbook);
        let is_name = |c: char| c.is_uppercase() && initials.contains(&Some(c));
        self.tokens().iter().filter_map(Token::word).any(|word| {
            let is_run = word.len() > 1 && !names.contains(word) && !is_capitalized_word(word);
            word.contains(|c| (are_letters && is_run && is_name(c)) || plain_letter(c).is_some())
        })
    }

    /// Whether the rules were meant to end in `;`, even if `rules` cannot read them.
    pub(super) fn is_terminated(&self) -> bool {
        if self.is_valid(Rules) || !self.holds(&[";"]) {
            return self.has_sign(';');
        }
        let (rules, mut ended) = (self.rules(Textbook), 0);
        for (index, rule) in rules.iter().enumerate() {
            let end = (rules.get(index + 1)).map_or(self.text.len(), |it| it.span.range().start);
            let lines = self.text[rule.span.range().end.min(end)..end].lines();
            let mut code = lines.map(|line| {
                line[..line.find("//").or(line.find("/*")).unwrap_or(line.len())].trim()
            });
            let last = code.rfind(|it| !it.is_empty() && !it.starts_with(['#', '%']));
            ended += usize::from(last.is_some_and(|code| code.ends_with(';')));
        }
        let mut errors = (self.reading(Rules).diagnostics.iter()).filter(|it| it.is_error());
        let lacks_only_ends = errors.all(|error| error.message.starts_with(MISSING_END))
            && undefined_names(self.reading(Rules)).is_empty()
            && !self.has_other_sign();
        (rules.len() < 2 && !self.is_valid(Textbook) && self.ends_with(';'))
            || (ended > 0
                && (ended * 2 >= rules.len() || self.quotes_terminals() || lacks_only_ends))
    }

    /// A single rule without `;`, unless it is spelt as only an exercise would be.
    pub(super) fn is_lone_rule(&self) -> bool {
        let is_lone = self.is_valid(Rules) || self.rules(Textbook).len() <= 1;
        if is_lone && self.extension == Some(Rules) && !self.is_compact() {
            return true;
        }
        if !self.is_valid(Rules) || self.is_quoted(Rules) {
            return self.is_valid(Rules) && (self.has_operator() || !self.has_other_sign());
        }
        let has_signs = self.has(Rules, &|_, it| it.contains(['?', '*', '+', '-', '(', '{']));
        let has_infix = self.has(Rules, &|expr, _| match &expr.kind {
            ExprKind::Repeat { item, .. } => self.top.after(item.span).at(" "),
            _ => false,
        });
        let fits = (self.has_operator() && !has_infix)
            || !self.is_valid(Textbook)
            || (!has_signs && self.is_clean(Textbook));
        let has_lambda = self.has(Rules, &|_, written| written == "λ");
        fits && !has_lambda
            && self.is_complete(Rules)
            && !self.has_other_sign()
            && !self.is_compact()
    }

    /// Whether `rules` finds `_`, a range, or a repetition that stands as in `a* b`, unlike `a+b`.
    pub(super) fn has_operator(&self) -> bool {
        let is_operator = |expr: &Expr, written: &str| match &expr.kind {
            ExprKind::Repeat { item, .. } => {
                let joins = |c| (c == '(' || is_word(c)) && !written.ends_with('}');
                !self.top.after(item.span).peek().is_some_and(is_space)
                    && !self.top.after(expr.span).peek().is_some_and(joins)
            }
            ExprKind::Set(_) | ExprKind::Bytes(_) => written.contains("..="),
            kind => matches!(kind, ExprKind::Any),
        };
        if self.is_valid(Rules) || !self.is_valid(Textbook) {
            return self.has(Rules, &is_operator);
        }
        // `rules` would stumble over an exercise's comments, or find operators in them.
        let text = only_rules(self.text, self.rules(Textbook));
        self.any(&rules::read(&text, self.top.source()).rules, &is_operator)
    }

    /// A sign that `rules` knows and regular expressions do not, such as `>`.
    fn has_other_sign(&self) -> bool {
        let is_level = |it: &[Token]| it[0].punct() != Some('-') && it[1].punct() == Some('>');
        let negates_word = |it: &[Token]| it[0].punct() == Some('!') && it[1].word().is_some();
        self.has_sign(':')
            || self.has_sign('@')
            || (self.tokens().windows(2)).any(|it| is_level(it) || negates_word(it))
    }

    /// The evidence comes from a reader that got through the text, if any did.
    pub(super) fn quotes_terminals(&self) -> bool {
        let (by_rules, is_valid) = (self.is_quoted(Rules), self.is_valid(Rules));
        (by_rules && (is_valid || !self.is_valid(Textbook)))
            || (!is_valid && self.is_quoted(Textbook))
    }

    /// If so, the textbook's reader has turned no slip into a terminal.
    fn quotes_every_terminal(&self) -> bool {
        self.is_valid(Textbook) && !self.has(Textbook, &Expr::is_literal)
    }

    /// Whether a text with quotes also has bare terminals, or something else that NLTK cannot read.
    pub(super) fn is_quoted_exercise(&self) -> bool {
        let has_bare_terminal = self.has(Textbook, &|expr, written| {
            let unquoted = written.split(['\'', '"']).next().unwrap_or("");
            let mut words = unquoted.split(|c| !is_word(c));
            expr.items().len() == 1
                && !matches!(expr.kind, ExprKind::Name(_))
                && words.any(|it| self.is_exercise_terminal(it))
        });
        let has_remark = self.has_line(&[";", "(*"])
            || (self.has_line(&["% "]) && !self.holds(&["% start"]))
            // NLTK has no `//`, and `rules` continues no line.
            || (self.holds(&[" // "]) && self.holds(&[" \\\n"]));
        has_bare_terminal || (!self.is_valid(Nltk) && (has_remark || self.quotes_every_terminal()))
    }

    fn names_are_letters(&self, notation: Notation) -> bool {
        (self.rules(notation).iter()).all(|rule| is_letter_name(&rule.name))
    }

    fn uses(&self, notation: Notation, name: &str) -> bool {
        let is_use = |expr: &Expr, _: &str| matches!(&expr.kind, ExprKind::Name(it) if it == name);
        self.has(notation, &is_use)
    }
}

/// BNF, both kinds of EBNF, GBNF and some exercises all write `::=`.
impl Trial<'_> {
    pub(super) fn is_iso_with_angles(&self) -> bool {
        let is_faulty_bnf = self.opening.is_angled() && !self.is_valid(Bnf);
        is_faulty_bnf && self.is_complete(Iso) && self.is_quoted(Iso)
    }

    /// Valid W3C EBNF with a terminal. A file named `.ebnf` may also hold only names.
    pub(super) fn is_ebnf(&self) -> bool {
        // It takes the text between two primes for a string, even if a rule starts there.
        let holds_rule = |expr: &Expr, it: &str| expr.operands().count() == 0 && it.contains("::=");
        if !self.is_valid(Ebnf) || (self.has(Ebnf, &holds_rule) && self.has_primed_name()) {
            return false;
        }
        let is_terminal = |expr: &Expr, written: &str| {
            let is_postfix = !self
                .top
                .at_start_of(expr.span)
                .previous()
                .is_some_and(char::is_whitespace)
                && !self.top.after(expr.span).peek().is_some_and(is_word);
            expr.is_literal(written)
                && (written.ends_with(')')
                    || (written.len() == 1 && "+*?-".contains(written) && !is_postfix))
        };
        let is_exercise = || {
            let rest = self.opening.start.rest();
            let has_sign = rest.contains(['#', '[', '@', '<']) || rest.contains("(*");
            has_sign || self.names_are_letters(Textbook) || self.has(Textbook, &is_terminal)
        };
        self.opening.is_wrapped
            || self.has_w3c_terminal()
            || (self.extension == Some(Ebnf) && !is_exercise())
    }

    /// A string, a number such as `#x41`, or a class that is hardly a pair of bracket terminals.
    pub(super) fn has_w3c_terminal(&self) -> bool {
        let are_letters = self.names_are_letters(Ebnf);
        self.has(Ebnf, &|expr, written| match expr.kind {
            ExprKind::Literal { .. } => written.starts_with(['"', '\'', '#']),
            ExprKind::Set(_) => {
                written.starts_with("[^")
                    || written.contains(['-', '#', '\\', '"', '\''])
                    || matches!(self.top.after(expr.span).peek(), Some('?' | '*' | '+'))
                    || !(are_letters || written.contains(' '))
            }
            _ => false,
        })
    }

    /// Whether the text marks no terminal, by quotes, a class or a number.
    pub(super) fn is_bare(&self) -> bool {
        let mut cursor = self.opening.start;
        let mut has_class = false;
        while !has_class && cursor.peek().is_some() {
            has_class = class::is_evident(cursor) || class::at_number(cursor);
            cursor.bump();
            cursor.skip_while(|c| c != '[' && c != '#');
        }
        let is_marked = self.opening.is_wrapped
            || (self.opening.start.rest()).contains(['"', '\'', '‘', '“', '`'])
            || self.has_w3c_terminal()
            || has_class;
        !is_marked || (self.is_valid(Textbook) && !self.is_quoted(Textbook))
    }

    /// Most GBNF is also W3C EBNF, with another meaning if it has escapes or `root` comes late.
    pub(super) fn is_gbnf(&self) -> bool {
        let is_named = self.extension == Some(Gbnf);
        if !(is_named || self.holds(&["root"])) || !self.is_valid(Gbnf) {
            return false;
        }
        let (document, rules) = (self.reading(Gbnf), self.rules(Gbnf));
        let has_terminal = self.has(Gbnf, &|_, written| {
            written.starts_with(['"', '[']) && written != "\"\""
        });
        let is_doubted =
            (document.diagnostics.iter()).any(|it| it.severity == Severity::Warning(Lint::Reading));
        if is_named {
            has_terminal || self.is_complete(Gbnf)
        } else if !has_terminal || document.start.is_none() || is_doubted || self.holds(&["#x"]) {
            false
        } else if self.is_valid(Ebnf) {
            let starts_late = !self.uses(Gbnf, "root") && self.uses(Gbnf, &rules[0].name);
            let has_escape = self.has(Gbnf, &|_, written| written.contains('\\'));
            self.extension != Some(Ebnf) && (starts_late || has_escape)
        } else {
            // Wirth ends each rule with what GBNF takes for any character.
            let has_dot = |rule: &Rule| self.top.after(rule.extent()).previous() == Some('.');
            !(rules.iter().all(has_dot) && (rules.len() > 1 || self.extension == Some(Ebnf)))
        }
    }
}

/// ABNF and ISO EBNF both write `=`, and `a = "x";` is valid in both.
impl Trial<'_> {
    /// Valid ABNF, unless its rules end in what it takes for an empty comment, and it has no `/%*`.
    pub(super) fn is_abnf(&self) -> bool {
        let (mut rules, mut ended, mut has_choice) = (0, 0, false);
        for rule in (self.rules(Abnf).iter()).filter(|it| it.kind != RuleKind::BuiltIn) {
            let line = self.top.after(rule.extent()).take_line();
            let comment = line.trim_start_matches([')', ']', ' ', '\t']).trim_end();
            let is_end = comment.ends_with(';') || comment.ends_with("*)");
            rules += 1;
            ended += usize::from(comment.starts_with(';') && is_end);
            has_choice |= rule.kind == RuleKind::Extension || rule.alternatives.len() > 1;
        }
        let is_operator = |expr: &Expr, written: &str| {
            let uncounted = written.trim_start_matches(char::is_numeric);
            matches!(expr.kind, ExprKind::Choice(_)) || uncounted.starts_with(['%', '*'])
        };
        // To ABNF, the comment `# note` is a list of `note`.
        let prefers_iso = self.extension == Some(Iso) || self.has_line(&["# "]);
        self.is_valid(Abnf)
            && (ended * 2 <= rules || has_choice || self.has(Abnf, &is_operator))
            && !(prefers_iso && self.is_valid(Iso))
    }
}
