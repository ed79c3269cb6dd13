//! Builds the lexer's DFA from the kinds of token.

use std::sync::OnceLock;

use super::kinds::{self, Kinds};
use super::program::Compiler;
use super::{blanks, findings};
use crate::base::diagnostic::Diagnostic;
use crate::base::{Listed, NONE, TerminalSet};
use crate::front::syntax::Resolved;
use crate::grammar::lexer::{KindId, KindOrigin, Language, Lexicon, Machine, determinize};
use crate::grammar::{Grammar, Symbol};

/// The lexer and the warnings about it, or else findings among which is an error.
pub(super) fn build(resolved: &Resolved) -> Result<(Lexicon, Vec<Diagnostic>), Vec<Diagnostic>> {
    let mut list = kinds::collect(resolved)?;
    let (characters, languages, machine) = languages(resolved, &mut list)?;
    let dfa = determinize(&characters, &list.kinds, &languages);
    let dfa = dfa.map_err(|kind| findings::too_large(&list, kind))?;
    let paths = dfa.paths();
    for (state, text) in &paths {
        if let Some(kind) = dfa.accepts[*state] {
            (list.kinds[kind].example).get_or_insert_with(|| text.clone());
        }
    }
    for &kind in dfa.accepts.iter().flatten() {
        list.kinds[kind].can_win = true;
    }
    let mut found = findings::check(&list, &characters, &languages, &dfa);
    found.extend(blanks::check(&list, &dfa, &paths));
    if found.iter().any(Diagnostic::is_error) {
        return Err(found);
    }
    let lexicon = Lexicon {
        kinds: list.kinds,
        dfa,
        machine,
        literals: list.literals,
        claimed: list.claimed,
        reads_bytes: resolved.bytes,
        scanner_tables: OnceLock::new(),
    };
    Ok((lexicon, found))
}

/// What each kind matches, in terms of a grammar of characters or bytes.
///
/// Notes the program's entry in each kind that nests deeper than its DFA follows.
fn languages(
    resolved: &Resolved,
    list: &mut Kinds,
) -> Result<(Grammar, Vec<Language>, Machine), Vec<Diagnostic>> {
    let mut compiler = Compiler::new(resolved, list);
    let (mut languages, mut programs, mut entries) = (Vec::new(), Vec::new(), Vec::new());
    for (source, id) in list.sources.iter().zip(KindId::all(list.kinds.len())) {
        // Programs and literals get their language below, once the others have been lowered.
        let mut symbol = NONE;
        if let Some(expr) = &source.expr {
            match expr
                .rule()
                .filter(|&rule| compiler.special.needs_program[rule])
            {
                Some(rule) => {
                    entries.push(compiler.token(rule, id)?);
                    programs.push(id);
                }
                None => symbol = compiler.regular(expr),
            }
        }
        languages.push(Language::Symbol(symbol));
    }
    let (mut characters, machine) = compiler.finish()?;
    let dfas = machine.determinize(&entries);
    for ((id, entry), states) in programs.into_iter().zip(entries).zip(dfas) {
        languages[id] = Language::of_dfa(states, &mut |set| terminal(&mut characters, set));
        list.kinds[id].program = languages[id].overflows().then_some(entry);
    }
    for ((kind, source), language) in list.kinds.iter().zip(&list.sources).zip(&mut languages) {
        if let (KindOrigin::Literal { ignores_case }, None) = (kind.origin, &source.expr) {
            *language = Language::Symbol(add_literal(&mut characters, &kind.name, ignores_case));
        }
    }
    Ok((characters, languages, machine))
}

fn add_literal(characters: &mut Grammar, text: &str, ignores_case: bool) -> u32 {
    let letter = |c| Symbol::Terminal(terminal(characters, TerminalSet::of_char(c, ignores_case)));
    let body = text.chars().map(letter).listed();
    characters.add("".into(), characters.start, vec![body])
}

fn terminal(characters: &mut Grammar, set: TerminalSet) -> u32 {
    // Keywords share a few dozen letters, which are among the latest sets.
    let mut latest = characters.terminals.iter().rev().take(128);
    let back = latest.position(|known| *known == set).unwrap_or_else(|| {
        characters.terminals.push(set);
        0
    });
    (characters.terminals.len() - 1 - back) as u32
}
