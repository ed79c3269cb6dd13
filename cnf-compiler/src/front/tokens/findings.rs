//! What can be wrong with tokens.

use super::literals::Literal;
use crate::base::diagnostic::{Diagnostic, Lint};
use crate::base::limits::LEXER_STATES;
use crate::base::source::Span;
use crate::front::syntax::{Definition, Resolved};
use crate::grammar::lexer::{Kind, KindOrigin, Lexicon, Pattern};
use crate::grammar::regular::Failure;
use crate::grammar::{Grammar, Symbol};

pub(super) fn used_skip(definition: &Definition) -> Diagnostic {
    let message = format!(
        "`{}` is skipped, so the rules that use it never get it",
        definition.name
    );
    let help =
        "under `tokens`, only token rules can use the `skip` rule; remove it from the others";
    Diagnostic::error(definition.span, message).with_help(help)
}

pub(super) struct Context<'c> {
    pub(super) resolved: &'c Resolved,
    /// The grammar that the patterns are symbols of.
    pub(super) characters: &'c Grammar,
    pub(super) written: &'c [Literal],
    /// Of each written literal.
    pub(super) spans: &'c [Span],
    pub(super) found: &'c mut Vec<Diagnostic>,
}

impl Context<'_> {
    /// Says why there is no DFA.
    pub(super) fn refuse(&mut self, kind: &Kind, failure: &Failure) {
        let token = describe(kind);
        let (message, help) = match *failure {
            Failure::NotRegular(nonterminal) => (
                format!(
                    "the token {token} must be regular, but `{}` nests inside itself",
                    self.characters
                        .name(self.characters.owners[nonterminal as usize])
                ),
                "inside a token, a rule may recurse on the left or on the right only",
            ),
            Failure::TooLarge => (
                format!(
                    "the token {token} takes the lexer past the limit of {LEXER_STATES} states, or takes as long to build"
                ),
                "use smaller repetition counts, and check the length outside the grammar",
            ),
        };
        self.found
            .push(Diagnostic::error(self.span(kind), message).with_help(help));
    }

    /// Reports tokens that can be empty or can never win. Gives whether there was no error.
    pub(super) fn check(&mut self, lexicon: &Lexicon, patterns: &[Pattern]) -> bool {
        let nullable = self.characters.nullable_marks();
        let mut is_sound = true;
        for pattern in patterns {
            let (kind, Symbol::Nonterminal(symbol)) =
                (&lexicon.kinds[pattern.kind], pattern.symbol)
            else {
                continue;
            };
            // Skipping nothing does no harm, and `Space -> ' '*` is a common way to write it.
            if nullable[symbol as usize] && !kind.is_dropped {
                let message = format!("the token {} can be empty", describe(kind));
                let help = format!(
                    "make it match at least one character, as with `+` for `*`, and write `{}?` where it may be absent",
                    kind.name
                );
                self.found
                    .push(Diagnostic::error(self.span(kind), message).with_help(help));
                is_sound = false;
            } else if kind.example.is_none() {
                self.hidden(lexicon, kind, pattern);
            }
        }
        is_sound
    }

    fn hidden(&mut self, lexicon: &Lexicon, kind: &Kind, pattern: &Pattern) {
        // Each search takes linear time, and only the first few warnings are shown.
        const MOST_EXPLAINED: usize = 20;

        if self.found.len() > MOST_EXPLAINED {
            return;
        }
        let Some(terminals) = self
            .characters
            .shortest_string(pattern.symbol, LEXER_STATES)
        else {
            return;
        };
        let text: String = terminals.into_iter().filter_map(char::from_u32).collect();
        let dfa = &lexicon.dfa;
        let end = text
            .chars()
            .fold(dfa.starts[pattern.mode], |state, c| dfa.step(state, c));
        let Some(winner) = dfa.accepts[end].filter(|&winner| winner != pattern.kind) else {
            return;
        };
        let winner = &lexicon.kinds[winner];
        let message = format!(
            "the token {} can never win: all that it matches goes to other tokens, as {text:?} goes to the token {}",
            describe(kind),
            describe(winner)
        );
        let help = match winner.origin {
            KindOrigin::Literal { .. } => format!(
                "on a tie a literal wins, so use `{}` in place of the literal",
                kind.name
            ),
            KindOrigin::Rule(_) => format!(
                "on a tie the earlier rule wins, so move `{}` above `{}`, or use one token for both",
                kind.name, winner.name
            ),
        };
        self.found
            .push(Diagnostic::warning(Lint::Hidden, self.span(kind), message).with_help(help));
    }

    fn span(&self, kind: &Kind) -> Option<Span> {
        match kind.origin {
            KindOrigin::Rule(definition) => Some(self.resolved.definitions[definition].span),
            KindOrigin::Literal { .. } => {
                let place = self
                    .written
                    .iter()
                    .position(|literal| literal.0 == kind.name)?;
                Some(self.spans[place])
            }
        }
    }
}

pub(super) fn describe(kind: &Kind) -> String {
    const SHOWN: usize = 40;

    match kind.origin {
        KindOrigin::Rule(_) => format!("`{}`", kind.name),
        KindOrigin::Literal { .. } => {
            format!("{:?}", &kind.name[..kind.name.floor_char_boundary(SHOWN)])
        }
    }
}
