//! Warns where `skip` without `tokens` reads an input as its author cannot have meant.
//!
//! `skip` lets any two items touch. That is harmless until the first could have gone on into
//! the second, where a lexer would have taken the longer match. This check builds that lexer,
//! and runs it from the end of each token into the tokens that can follow.

use std::sync::Arc;

use super::findings::describe;
use super::lexicon;
use crate::base::TerminalSet;
use crate::base::diagnostic::{Diagnostic, Lint};
use crate::front::passes::lower;
use crate::front::syntax::Resolved;
use crate::grammar::lexer::{Kind, KindId, KindOrigin, LexerStateId, Lexicon};
use crate::grammar::{Edges, Grammar};

/// How many of the states in which one kind can end are tried.
const ENDINGS: usize = 8;
/// How many tokens one longer match may swallow, as `1.5` takes `.` and `5`.
const SWALLOWED: usize = 2;
/// In symbols of the grammar and characters, so that a huge grammar is not slow to build.
const BUDGET: usize = 2_000_000;

/// At most one warning each for keywords, comments and other tokens.
/// `None` if the grammar would not work with a lexer.
pub(super) fn check(resolved: &Resolved) -> Option<Vec<Diagnostic>> {
    let mut with_tokens = resolved.clone();
    with_tokens.tokens = true;
    let lexicon = &Arc::new(lexicon::build(&with_tokens).ok()?.0);
    with_tokens.lexicon = Some(lexicon.clone());
    let mut grammar = lower(&with_tokens).ok()?.grammar;
    grammar.remove_useless();
    let mut search = Search {
        lexicon,
        grammar: &grammar,
        edges: Edges::new(&grammar),
        work: 0,
    };
    let (mut reported, mut warnings) = (Vec::new(), Vec::new());
    let mut tried = vec![0; lexicon.kinds.len()];
    for (state, text) in lexicon.dfa.paths() {
        let Some(id) = lexicon.dfa.accepts[state] else {
            continue;
        };
        let kind = &lexicon.kinds[id];
        let (rule, noun, fault) = match kind.origin {
            KindOrigin::Rule(rule) if kind.is_dropped => (rule, "a comment in", "can end early"),
            KindOrigin::Rule(rule) => (rule, "the token", "can be cut short"),
            _ if !text.ends_with(char::is_alphanumeric) => continue,
            _ => (resolved.skip?, "the keyword", "can run into a name"),
        };
        tried[id] += 1;
        if reported.contains(&fault) || tried[id] > ENDINGS {
            continue;
        }
        // Skipped text can stand anywhere, so its neighbours are a run of their own.
        let mut run = Vec::from_iter((!kind.is_dropped).then_some(id.0));
        if let Some(sentence) = search.longer_match(id, state, &mut run, SWALLOWED) {
            reported.push(fault);
            let proof = explain(&lexicon.kinds, kind, &text, &run, &sentence);
            let message = format!("{noun} {} {fault}: {proof}", describe(kind));
            let help =
                "add the `tokens` option, so that the longest match wins as it does in a lexer";
            let span = resolved.definitions[rule].span;
            warnings.push(Diagnostic::warning(Lint::Tokens, span, message).with_help(help));
        }
    }
    Some(warnings)
}

struct Search<'s> {
    lexicon: &'s Lexicon,
    grammar: &'s Grammar,
    edges: Edges<'s>,
    work: usize,
}

impl Search<'_> {
    /// Extends `run` by tokens into which the lexer reads on from `state`, the end of a `first`.
    /// Gives the tokens of a sentence that holds the run.
    fn longer_match(
        &mut self,
        first: KindId,
        state: LexerStateId,
        run: &mut Vec<u32>,
        depth: usize,
    ) -> Option<Vec<u32>> {
        let Lexicon { dfa, kinds, .. } = self.lexicon;
        let mut followers: Option<TerminalSet> = None;
        for (kind, next) in kinds.iter().zip(0..) {
            let Some(example) = kind.example.as_deref().filter(|_| !kind.is_dropped) else {
                continue;
            };
            let (mut end, mut is_longer) = (state, false);
            for c in example.chars() {
                end = dfa.step(end, c);
                is_longer |= dfa.accepts[end].is_some_and(|longer| self.is_surprise(first, longer));
                self.work += 4;
            }
            if self.work > BUDGET {
                return None;
            }
            if !is_longer && (depth == 1 || end == LexerStateId::DEAD) {
                continue;
            }
            let followers = followers.get_or_insert_with(|| {
                self.work += self.grammar.rule_count();
                run.last()
                    .map_or_else(|| self.lexicon.all(), |&last| self.edges.after(last))
            });
            if followers.contains(next) {
                run.push(next);
                let sentence = if is_longer {
                    self.work += 100 * self.grammar.rule_count();
                    self.grammar.shortest_sentence_with(run)
                } else {
                    self.longer_match(first, end, run, depth - 1)
                };
                if sentence.is_some() {
                    return sentence;
                }
                run.pop();
            }
        }
        None
    }

    /// A longer literal, as `<=` after `<`, is no surprise: both readings were written out.
    fn is_surprise(&self, first: KindId, longer: KindId) -> bool {
        let (first, longer) = (&self.lexicon.kinds[first], &self.lexicon.kinds[longer]);
        matches!(longer.origin, KindOrigin::Rule(_)) && first.is_dropped == longer.is_dropped
    }
}

/// Spells out a `sentence` that holds `run`. `text` is that of `first`, which the run's others touch.
fn explain(kinds: &[Kind], first: &Kind, text: &str, run: &[u32], sentence: &[u32]) -> String {
    let example = |&kind: &u32| kinds[kind as usize].example.as_deref().unwrap_or_default();
    let mut pieces = vec![text];
    pieces.extend(run[usize::from(!first.is_dropped)..].iter().map(example));
    let joined = pieces.concat();

    let mut parts: Vec<&str> = sentence.iter().map(example).collect();
    if let Some(start) = sentence.windows(run.len()).position(|window| window == run) {
        parts.splice(start..start + run.len(), [&*joined]);
    }
    let skipped = kinds.iter().find(|kind| kind.is_dropped);
    let input = parts.join(
        skipped
            .and_then(|kind| kind.example.as_deref())
            .unwrap_or(""),
    );
    let pieces = Vec::from_iter(pieces.iter().map(|piece| format!("{piece:?}"))).join(" and ");
    format!("the input {input:?} is accepted, with {joined:?} read as {pieces}")
}
