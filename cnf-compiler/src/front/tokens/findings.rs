//! What can be wrong with tokens.

use super::kinds::Kinds;
use crate::base::components;
use crate::base::diagnostic::{Diagnostic, Lint};
use crate::base::limits::LEXER_STATES;
use crate::base::source::{Span, floor_char_boundary};
use crate::front::syntax::{Definition, Resolved};
use crate::grammar::lexer::{Dfa, Kind, KindId, KindOrigin, Language};
use crate::grammar::{Grammar, Symbol};

/// Why there is no lexer.
pub(super) enum Fault {
    TooLarge(KindId),
    /// This definition, in a token that nests, can reach itself before it reads anything.
    LeftRecursive(usize),
    /// This `-` or `!` has an operand that is more than a regular language.
    Subtraction(Span),
    Lowering(Vec<Diagnostic>),
}

pub(super) fn used_skip(definition: &Definition) -> Diagnostic {
    let message = format!(
        "`{}` is skipped, so the rules that use it never get it",
        definition.name
    );
    let help =
        "under `tokens`, only token rules can use the `skip` rule; remove it from the others";
    Diagnostic::error(definition.span, message).with_help(help)
}

/// XQuery marks an element `ws: explicit` though it can hold whole expressions, with white space
/// between their tokens. Read as one token that nests, it would allow none there.
pub(super) fn island(resolved: &Resolved, outside: &[bool]) -> Option<Diagnostic> {
    let groups = components(&resolved.uses()).of;
    let mut plain_rules = vec![None; groups.len()];
    for rule in (0..groups.len()).rev() {
        if outside[rule] && !resolved.is_token(rule) {
            plain_rules[groups[rule] as usize] = Some(&resolved.definitions[rule].name);
        }
    }
    for (rule, definition) in resolved.definitions.iter().enumerate() {
        let (name, attributes) = (&definition.name, &definition.attributes);
        if let Some(plain) = plain_rules[groups[rule] as usize]
            && outside[rule]
            && attributes.lexing.has_explicit_space
            && !attributes.is_token
        {
            let message = format!(
                "`{name}` is marked `ws: explicit`, which makes it one token, but it holds `{plain}`, which is made of tokens"
            );
            let help = format!(
                "replace `{name}` by an inline rule; or list it in `tokens(…)` if nothing is to be skipped anywhere inside it"
            );
            return Some(Diagnostic::error(definition.span, message).with_help(help));
        }
    }
    None
}

pub(super) fn refuse(resolved: &Resolved, list: &Kinds, fault: Fault) -> Vec<Diagnostic> {
    let (span, message, help) = match fault {
        Fault::TooLarge(kind) => (
            list.sources[kind].span,
            format!(
                "the token {} takes the lexer past the limit of {LEXER_STATES} states, or takes as long to build",
                describe(&list.kinds[kind])
            ),
            "use smaller repetition counts, and check the length outside the grammar",
        ),
        Fault::LeftRecursive(rule) => (
            resolved.definitions[rule].span,
            format!(
                "`{}` nests inside a token, and can reach itself before it has read anything",
                resolved.definitions[rule].name
            ),
            "let an opening bracket come first, and write a list with `*`, as in `B -> ('(' B ')')*;`",
        ),
        Fault::Subtraction(span) => (
            span,
            "inside a token, this cannot apply to a rule that nests, is not greedy or holds `EOF`"
                .to_owned(),
            "apply it to the characters inside that rule",
        ),
        Fault::Lowering(errors) => return errors,
    };
    vec![Diagnostic::error(span, message).with_help(help)]
}

/// Reports tokens that can be empty or can never win. Gives whether there was no error.
pub(super) fn check(
    list: &Kinds,
    characters: &Grammar,
    languages: &[Language],
    dfa: &Dfa,
    found: &mut Vec<Diagnostic>,
) -> bool {
    // Each search takes linear time, and only the first few warnings are shown.
    const MOST_EXPLAINED: usize = 20;

    let nullable = characters.nullable_marks();
    // A pattern's rule is lost only if the rules use it, and no other pattern makes it.
    let mut is_lost = list.outside.clone();
    for kind in &list.kinds {
        if let KindOrigin::Rule(rule) = kind.origin {
            is_lost[rule] &= !kind.can_win && !kind.is_dropped;
        }
    }
    let mut is_sound = true;
    for ((kind, source), language) in list.kinds.iter().zip(&list.sources).zip(languages) {
        let is_nullable = match language {
            Language::Symbol(symbol) => nullable[*symbol as usize],
            Language::Dfa(states) => states[0].is_final,
        };
        // Skipping nothing does no harm, and `Space -> ' '*` is a common way to write it.
        if is_nullable && !kind.is_dropped && !source.is_pattern {
            let message = format!("the token {} can be empty", describe(kind));
            let help = format!(
                "make it match at least one character, as with `+` for `*`, and write `{}?` where it may be absent",
                kind.name
            );
            found.push(Diagnostic::error(source.span, message).with_help(help));
            is_sound = false;
        } else if !kind.can_win
            && !matches!(kind.origin, KindOrigin::Rule(rule) if source.is_pattern && !is_lost[rule])
            && found.len() <= MOST_EXPLAINED
            && let Language::Symbol(symbol) = *language
            && let Some(terminals) =
                characters.shortest_string(Symbol::Nonterminal(symbol), LEXER_STATES)
        {
            let text: String = terminals.into_iter().filter_map(char::from_u32).collect();
            let end = (text.chars()).fold(dfa.starts[kind.mode], |state, c| dfa.step(state, c));
            found.extend(
                dfa.accepts[end]
                    .map(|winner| hidden(kind, source.span, &text, &list.kinds[winner])),
            );
        }
    }
    is_sound
}

fn hidden(kind: &Kind, span: Span, text: &str, winner: &Kind) -> Diagnostic {
    let message = format!(
        "the token {} can never win: all that it matches goes to other tokens, as {text:?} goes to the token {}",
        describe(kind),
        describe(winner)
    );
    let help = match (kind.origin, winner.origin) {
        (KindOrigin::Literal { .. }, _) => "write one of the two in both places".to_owned(),
        (_, KindOrigin::Literal { .. }) => format!(
            "on a tie a literal wins, so use `{}` in place of the literal",
            kind.name
        ),
        (_, KindOrigin::Rule(_)) => format!(
            "on a tie the earlier rule wins, so move `{}` above `{}`, or use one token for both",
            kind.name, winner.name
        ),
    };
    Diagnostic::warning(Lint::Hidden, span, message).with_help(help)
}

pub(super) fn describe(kind: &Kind) -> String {
    const SHOWN: usize = 40;

    match kind.origin {
        KindOrigin::Rule(_) => format!("`{}`", kind.name),
        KindOrigin::Literal { .. } => {
            format!("{:?}", &kind.name[..floor_char_boundary(&kind.name, SHOWN)])
        }
    }
}
