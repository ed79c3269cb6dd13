//! Every engine against the oracle, on ranges, multi-byte text, `skip` and `words`.

use cnf_compiler::driver::Loaded;
use cnf_conformance::model::{Model, Random};
use cnf_conformance::oracle::LONGEST;
use cnf_conformance::sentences::near_miss;
use cnf_conformance::wide::{Mode, Wide, word};
use cnf_grammar::{Engine, Error, Expected, Limits};

use crate::seeds;

fn check_in_pieces(loaded: &Loaded<'_>, mut text: &str, random: &mut Random) -> Result<(), Error> {
    let mut matcher = loaded.recognizer().matcher::<str>(Limits::new());
    while !text.is_empty() {
        let piece;
        let end = (random.below(40)..text.len()).find(|&end| text.is_char_boundary(end));
        (piece, text) = text.split_at(end.unwrap_or(text.len()));
        matcher.feed(piece)?;
    }
    matcher.finish()
}

/// Whether `expected` rightly says that the terminal `next` can or cannot follow `read`.
fn is_right_about(
    grammar: &Wide,
    meaning: &Model,
    expected: &Expected,
    read: &str,
    next: char,
) -> bool {
    let fits = meaning.is_viable(&format!("{read}{next}"));
    match grammar.mode {
        // The list leaves out the words that the grammar does not name.
        Mode::Words if expected.words().contains(&word(next)) => fits,
        Mode::Words => !fits || expected.allows_other_words(),
        _ => fits == expected.contains(next),
    }
}

#[test]
fn every_engine_matches_the_oracle_on_sentences_and_near_misses() {
    let (mut engines, mut long_sentences, mut rejections) = (Vec::new(), 0, 0);
    for seed in seeds(160) {
        let (grammar, random) = (Wide::new(seed), &mut Random(seed));
        let (meaning, alphabet) = (grammar.meaning(), grammar.alphabet());
        let compiled = [None, Some(Engine::Cyk)].map(|engine| grammar.compile(engine));
        let [fastest, cyk] = [compiled[0].load(), compiled[1].load()];
        engines.push(compiled[0].engine());
        for round in 0..6 {
            let mut terminals = meaning.sentence(&alphabet, random);
            if round % 3 > 0 {
                terminals = near_miss(&terminals, &alphabet, random);
            }
            let (text, offsets) = grammar.spell(&terminals, random);
            let context = format!("{text:?} in {grammar}");

            let outcome = cyk.recognizer().check(&*text, Limits::new());
            assert_eq!(
                fastest.recognizer().check(&*text, Limits::new()),
                outcome,
                "{context}"
            );
            for loaded in [&fastest, &cyk] {
                assert_eq!(loaded.accepts(&text), outcome.is_ok(), "{context}");
                assert_eq!(check_in_pieces(loaded, &text, random), outcome, "{context}");
            }

            let sentences = meaning.sentence_prefixes(&terminals);
            let length = offsets.len() - 1;
            assert_eq!(outcome.is_ok(), sentences >> length == 1, "{context}");
            let Err(error) = outcome else {
                long_sentences += usize::from(length > 32);
                continue;
            };
            rejections += 1;
            let place = offsets.binary_search(&error.offset()).expect(&context);
            let prefix = |length| terminals.chars().take(length).collect::<String>();
            let (read, expected) = (prefix(place), error.expected());
            assert!(meaning.is_viable(&read), "{context}");
            assert!(
                place == length || !meaning.is_viable(&prefix(place + 1)),
                "{context}"
            );
            assert_eq!(
                expected.allows_end(),
                sentences >> place & 1 == 1,
                "{context}"
            );
            let next = random.pick(&alphabet);
            assert!(
                place == LONGEST || is_right_about(&grammar, &meaning, expected, &read, next),
                "{next:?} after {context}"
            );
        }
    }
    for engine in [Engine::Dfa, Engine::Pda, Engine::Cyk] {
        let count = engines.iter().filter(|&&other| other == engine).count();
        assert!(count >= 10, "only {count} grammars got {engine:?}");
    }
    assert!(
        long_sentences > 50 && rejections > 200,
        "{long_sentences} and {rejections}"
    );
}
