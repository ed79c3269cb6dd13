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
use crate::grammar::lexer::{KindId, KindOrigin, LexerStateId, Lexicon};
use crate::grammar::{Edges, Grammar};

/// How many of the states in which one kind can end are tried.
const ENDINGS: usize = 8;
/// How many tokens one longer match may swallow, as `1.5` takes `.` and `5`.
const SWALLOWED: usize = 2;
/// In symbols of the grammar and characters, so that a huge grammar is not slow to build.
const BUDGET: usize = 2_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Hazard {
    TokenIsCut,
    KeywordRunsOn,
    CommentEndsEarly,
}

/// At most one warning for each hazard. `None` if the grammar would not work with a lexer.
pub(super) fn check(resolved: &Resolved) -> Option<Vec<Diagnostic>> {
    let mut with_tokens = Resolved {
        tokens: true,
        ..resolved.clone()
    };
    let lexicon = &Arc::new(lexicon::build(&with_tokens, &mut Vec::new())?);
    with_tokens.lexicon = Some(lexicon.clone());
    let mut grammar = lower(&with_tokens).ok()?.grammar;
    grammar.remove_useless();
    let mut search = Search {
        lexicon,
        grammar: &grammar,
        edges: Edges::new(&grammar),
        work: 0,
    };
    let (mut hazards, mut warnings) = (Vec::new(), Vec::new());
    let mut tried = vec![0; lexicon.kinds.len()];
    for (state, text) in lexicon.dfa.paths() {
        let Some(id) = lexicon.dfa.accepts[state] else {
            continue;
        };
        let kind = &lexicon.kinds[id];
        let (hazard, span) = match kind.origin {
            KindOrigin::Rule(rule) if kind.is_dropped => (Hazard::CommentEndsEarly, rule),
            KindOrigin::Rule(rule) => (Hazard::TokenIsCut, rule),
            KindOrigin::Literal { .. } if text.ends_with(char::is_alphanumeric) => {
                (Hazard::KeywordRunsOn, resolved.skip.unwrap_or_default())
            }
            KindOrigin::Literal { .. } => continue,
        };
        tried[id] += 1;
        if hazards.contains(&hazard) || tried[id] > ENDINGS {
            continue;
        }
        // Skipped text can stand anywhere, so its neighbours are a run of their own.
        let mut run = Vec::from_iter((!kind.is_dropped).then_some(id));
        if let Some(sentence) = search.longer_match(id, state, &mut run, SWALLOWED) {
            hazards.push(hazard);
            let message = search.explain(hazard, id, &text, &run, &sentence);
            let help =
                "add the `tokens` option, so that the longest match wins as it does in a lexer";
            warnings.push(
                Diagnostic::warning(Lint::Tokens, resolved.definitions[span].span, message)
                    .with_help(help),
            );
        }
    }
    Some(warnings)
}

/// The tokens of a sentence, and where a run of interest begins among them.
struct Sentence {
    kinds: Vec<u32>,
    run_start: usize,
}

struct Search<'s> {
    lexicon: &'s Lexicon,
    grammar: &'s Grammar,
    edges: Edges<'s>,
    work: usize,
}

impl Search<'_> {
    /// Extends `run` by tokens into which the lexer reads on from `state`, the end of a `first`.
    fn longer_match(
        &mut self,
        first: KindId,
        state: LexerStateId,
        run: &mut Vec<KindId>,
        depth: usize,
    ) -> Option<Sentence> {
        let Lexicon { dfa, kinds, .. } = self.lexicon;
        let mut followers: Option<TerminalSet> = None;
        for (next, kind) in KindId::all(kinds.len()).zip(kinds) {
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
                    .map_or_else(|| self.lexicon.all(), |last| self.edges.after(last.0))
            });
            if followers.contains(next.0) {
                run.push(next);
                let sentence = if is_longer {
                    self.sentence_with(run)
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

    fn sentence_with(&mut self, run: &[KindId]) -> Option<Sentence> {
        self.work += 100 * self.grammar.rule_count();
        let run: Vec<u32> = run.iter().map(|kind| kind.0).collect();
        let kinds = self.grammar.shortest_sentence_with(&run)?;
        let run_start = kinds.windows(run.len()).position(|window| window == run)?;
        Some(Sentence { kinds, run_start })
    }

    /// `text` is that of the token `first`, which the others of the run touch.
    fn explain(
        &self,
        hazard: Hazard,
        first: KindId,
        text: &str,
        run: &[KindId],
        sentence: &Sentence,
    ) -> String {
        let kinds = &self.lexicon.kinds;
        let example = |kind: u32| kinds[kind as usize].example.as_deref().unwrap_or_default();
        let mut pieces = vec![text];
        pieces.extend(
            run[usize::from(!kinds[first].is_dropped)..]
                .iter()
                .map(|kind| example(kind.0)),
        );
        let joined = pieces.concat();

        let mut parts: Vec<&str> = sentence.kinds.iter().map(|&kind| example(kind)).collect();
        parts.splice(
            sentence.run_start..sentence.run_start + run.len(),
            [&*joined],
        );
        let skipped = kinds
            .iter()
            .find(|kind| kind.is_dropped)
            .and_then(|kind| kind.example.as_deref());
        let input = parts.join(skipped.unwrap_or_default());
        let pieces: Vec<String> = pieces.iter().map(|piece| format!("{piece:?}")).collect();
        let token = describe(&kinds[first]);
        let fault = match hazard {
            Hazard::TokenIsCut => format!("the token {token} can be cut short"),
            Hazard::KeywordRunsOn => format!("the keyword {token} can run into a name"),
            Hazard::CommentEndsEarly => format!("a comment in {token} can end early"),
        };
        format!(
            "{fault}: the input {input:?} is accepted, with {joined:?} read as {}",
            pieces.join(" and ")
        )
    }
}
