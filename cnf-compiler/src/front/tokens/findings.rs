//! What can be wrong with tokens.

use super::kinds::Kinds;
use crate::base::diagnostic::{Diagnostic, Lint};
use crate::base::limits::LEXER_STATES;
use crate::base::source::{Span, floor_char_boundary};
use crate::base::{PushAll, components};
use crate::front::syntax::{Definition, Resolved};
use crate::grammar::lexer::{Dfa, Kind, KindId, KindOrigin, Language};
use crate::grammar::{Grammar, Symbol};

/// Refuses a rule that would have to be both a token and made of tokens, or both skipped and used.
pub(super) fn check_roles(resolved: &Resolved, outside: &[bool]) -> Result<(), Diagnostic> {
    let groups = components(&resolved.uses()).of;
    let mut plain_rules = vec![None; groups.len()];
    for rule in (0..groups.len()).rev() {
        if outside[rule] && !resolved.is_token(rule) {
            plain_rules[groups[rule] as usize] = Some(&resolved.definitions[rule].name);
        }
    }
    for (rule, definition) in resolved.definitions.iter().enumerate() {
        let (name, attributes) = (&definition.name, &definition.attributes);
        // XQuery marks an element `ws: explicit` though it can hold whole expressions, with white
        // space between their tokens. Read as one token that nests, it would allow none there.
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
            return Err(Diagnostic::error(definition.span, message).with_help(help));
        }
    }
    let Some(skip) = resolved.skip.filter(|&skip| outside[skip]) else {
        return Ok(());
    };
    let Definition { name, span, .. } = &resolved.definitions[skip];
    let message = format!("`{name}` is skipped, so the rules that use it never get it");
    let help =
        "under `tokens`, only token rules can use the `skip` rule; remove it from the others";
    Err(Diagnostic::error(*span, message).with_help(help))
}

pub(super) fn too_large(list: &Kinds, kind: KindId) -> Vec<Diagnostic> {
    let token = describe(&list.kinds[kind]);
    let message = format!(
        "the token {token} takes the lexer past the limit of {LEXER_STATES} states, or takes as long to build"
    );
    let help = "use smaller repetition counts, and check the length outside the grammar";
    vec![Diagnostic::error(list.sources[kind].span, message).with_help(help)]
}

/// Finds the tokens that can be empty or can never win.
pub(super) fn check(
    list: &Kinds,
    characters: &Grammar,
    languages: &[Language],
    dfa: &Dfa,
) -> Vec<Diagnostic> {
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
    let mut found = Vec::new();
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
        } else if !kind.can_win
            && !matches!(kind.origin, KindOrigin::Rule(rule) if source.is_pattern && !is_lost[rule])
            && found.len() <= MOST_EXPLAINED
            && let Language::Symbol(symbol) = *language
            && let Some(terminals) =
                characters.shortest_string(Symbol::Nonterminal(symbol), LEXER_STATES)
        {
            let text: String = terminals.into_iter().filter_map(char::from_u32).collect();
            let end = (text.chars()).fold(dfa.starts[kind.mode], |state, c| dfa.step(state, c));
            let winner = dfa.accepts[end].map(|winner| &list.kinds[winner]);
            found.push_all(winner.map(|winner| hidden(kind, source.span, &text, winner)));
        }
    }
    found
}

fn hidden(kind: &Kind, span: Span, text: &str, winner: &Kind) -> Diagnostic {
    let (token, other) = (describe(kind), describe(winner));
    let message = format!(
        "the token {token} can never win: all that it matches goes to other tokens, as {text:?} goes to the token {other}"
    );
    let (name, earlier) = (&kind.name, &winner.name);
    let help = match (kind.origin, winner.origin) {
        (KindOrigin::Literal { .. }, _) => "write one of the two in both places".to_owned(),
        (_, KindOrigin::Literal { .. }) => {
            format!("on a tie a literal wins, so use `{name}` in place of the literal")
        }
        (_, KindOrigin::Rule(_)) => format!(
            "on a tie the earlier rule wins, so move `{name}` above `{earlier}`, or use one token for both"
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
