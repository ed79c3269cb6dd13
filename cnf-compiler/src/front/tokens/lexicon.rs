//! Builds the lexer's DFA from the kinds of token.

use std::sync::OnceLock;

use super::blanks;
use super::findings::{self, Fault};
use super::kinds::{self, Kinds, Text};
use super::program::{Compiler, Leaf};
use crate::base::TerminalSet;
use crate::base::diagnostic::Diagnostic;
use crate::base::limits::LEXER_STATES;
use crate::front::passes::lower;
use crate::front::syntax::{Definition, Expr, ExprKind, Resolved};
use crate::grammar::lexer::{KindId, Language, Lexicon, Machine, determinize};
use crate::grammar::regular::{Cycles, Nfa};
use crate::grammar::{Grammar, Symbol};

/// The steps that all the leaves of programs may take to build.
const LEAF_BUDGET: usize = 1_000 * LEXER_STATES;

/// Gives `None` only beside an error.
pub(super) fn build(resolved: &Resolved, found: &mut Vec<Diagnostic>) -> Option<Lexicon> {
    let mut list = kinds::collect(resolved, found)?;
    let built = languages(resolved, &mut list).and_then(|(characters, languages, machine)| {
        let dfa = determinize(&characters, &list.kinds, &languages);
        let dfa = dfa.map_err(Fault::TooLarge)?;
        Ok((characters, languages, machine, dfa))
    });
    let refuse = |fault| found.extend(findings::refuse(resolved, &list, fault));
    let (characters, languages, machine, dfa) = built.map_err(refuse).ok()?;
    let paths = dfa.paths();
    for (state, text) in &paths {
        if let Some(kind) = dfa.accepts[*state] {
            list.kinds[kind].example.get_or_insert(text.clone());
        }
    }
    for &kind in dfa.accepts.iter().flatten() {
        list.kinds[kind].can_win = true;
    }
    // That check stops once there are many findings, so it goes first.
    let is_sound = findings::check(&list, &characters, &languages, &dfa, found);
    found.extend(blanks::check(&list, &dfa, &paths));
    is_sound.then(|| Lexicon {
        kinds: list.kinds,
        dfa,
        machine,
        literals: list.literals,
        claimed: list.claimed,
        reads_bytes: resolved.bytes,
        scanner_tables: OnceLock::new(),
    })
}

/// What each kind matches, in terms of a grammar of characters or bytes.
///
/// Notes the program's entry in each kind that nests deeper than its DFA follows.
fn languages(
    resolved: &Resolved,
    list: &mut Kinds,
) -> Result<(Grammar, Vec<Language>, Machine), Fault> {
    let mut compiler = Compiler::new(resolved);
    // The kinds with a program, and what has to be lowered for the others.
    let (mut programs, mut entries, mut exprs) = (Vec::new(), Vec::new(), Vec::new());
    for (source, kind) in list.sources.iter().zip(KindId::all(list.kinds.len())) {
        match &source.text {
            Text::Rule(rule) if compiler.special.needs_program[*rule] => {
                entries.push(compiler.token(*rule, kind)?);
                programs.push(kind);
            }
            Text::Rule(rule) => exprs.push(Expr::new(ExprKind::Rule(*rule), source.span)),
            Text::Expr(expr) => exprs.push(expr.clone()),
            Text::Literal { .. } => {}
        }
    }
    let Compiler {
        mut machine,
        leaves,
        ..
    } = compiler;
    let first = resolved.definitions.len() as u32;
    let first_leaf = first + exprs.len() as u32;
    exprs.extend(leaves.iter().map(|leaf| leaf.expr.clone()));
    let mut characters = lower_exprs(resolved, exprs).map_err(Fault::Lowering)?;

    embed(&mut machine, &leaves, &characters, first_leaf)?;
    if let Some(rule) = machine.left_recursive_rule() {
        return Err(Fault::LeftRecursive(rule));
    }
    let dfas = machine.determinize(&entries);
    let (mut dfas, mut lowered) = (dfas.into_iter().zip(entries), first..);
    let mut languages = Vec::new();
    for id in KindId::all(list.kinds.len()) {
        let (source, kind) = (&list.sources[id], &mut list.kinds[id]);
        languages.push(if let Text::Literal { ignores_case } = source.text {
            Language::Symbol(add_literal(&mut characters, &kind.name, ignores_case))
        } else if programs.binary_search(&id).is_ok() {
            let (states, entry) = dfas.next().expect("each program has a DFA");
            let language = Language::of_dfa(states, &mut |set| terminal(&mut characters, set));
            kind.program = language.overflows().then_some(entry);
            language
        } else {
            Language::Symbol(lowered.next().expect("the range has no end"))
        });
    }
    Ok((characters, languages, machine))
}

/// A grammar in which the nonterminals after those of the definitions are `exprs`.
fn lower_exprs(resolved: &Resolved, exprs: Vec<Expr>) -> Result<Grammar, Vec<Diagnostic>> {
    let span = resolved.definitions[resolved.start].span;
    let mut inside = Resolved {
        definitions: resolved.definitions.clone(),
        start: resolved.definitions.len() + exprs.len(),
        bytes: resolved.bytes,
        ..Resolved::default()
    };
    let uses = (resolved.definitions.len()..inside.start)
        .map(|rule| Expr::new(ExprKind::Rule(rule), span));
    (inside.definitions).extend(
        exprs
            .into_iter()
            .map(|expr| Definition::new("", expr.span, vec![expr])),
    );
    inside
        .definitions
        .push(Definition::new("", span, uses.collect()));
    let is_used = inside.reachable(&inside.uses());
    for (definition, is_used) in inside.definitions.iter_mut().zip(is_used) {
        let alternatives = if is_used {
            std::mem::take(&mut definition.alternatives)
        } else {
            Vec::new()
        };
        *definition = Definition::new(&definition.name, definition.span, alternatives);
    }
    Ok(lower(&inside)?.grammar)
}

/// Puts each leaf's minimal DFA into the program. Their nonterminals begin at `first`.
fn embed(
    machine: &mut Machine,
    leaves: &[Leaf],
    characters: &Grammar,
    first: u32,
) -> Result<(), Fault> {
    if leaves.is_empty() {
        return Ok(());
    }
    let (cycles, mut work) = (Cycles::new(&characters.uses()), 0);
    for (leaf, nonterminal) in leaves.iter().zip(first..) {
        let nfa = Nfa::new(characters, &cycles, None, LEAF_BUDGET);
        let states = nfa.into_dfa(nonterminal, &mut work);
        let states = states.map_err(|_| Fault::TooLarge(leaf.kind))?;
        machine.embed(states, leaf.place, leaf.next);
    }
    Ok(())
}

fn add_literal(characters: &mut Grammar, text: &str, ignores_case: bool) -> u32 {
    let letter = |c| Symbol::Terminal(terminal(characters, TerminalSet::of_char(c, ignores_case)));
    let body = text.chars().map(letter).collect();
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
