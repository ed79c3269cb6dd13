//! A grammar and an input spelled from the bytes: the automaton, CYK and the oracle agree.
#![no_main]

use cnf_conformance::compile;
use cnf_conformance::model::{Item, Model};
use cnf_conformance::oracle::LONGEST;
use cnf_runtime::{Engine, Limits};

const RULES: usize = 4;

fn item(byte: u8) -> Item {
    let simple = match byte % 8 {
        0 | 1 => Item::Letter('a'),
        2 | 3 => Item::Letter('b'),
        rule => Item::Rule(usize::from(rule) % RULES),
    };
    match byte / 8 {
        28 => Item::Repeat(Box::new(simple), 0, None),
        29 => Item::Repeat(Box::new(simple), 0, Some(1)),
        30 => Item::Repeat(Box::new(simple), 2, Some(7)),
        _ => simple,
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // The first 16 bytes are the input's bits. Then each rule is a head and up to four items.
    let Some((bits, rules)) = bytes.split_first_chunk::<16>() else {
        return;
    };
    let bits = u128::from_le_bytes(*bits);
    let text: String = (0..LONGEST)
        .map(|place| if bits >> place & 1 == 0 { 'a' } else { 'b' })
        .collect();
    let mut model = Model(vec![Vec::new(); RULES]);
    for rule in rules.chunks(5).take(12) {
        let items = rule[1..].iter().take(usize::from(rule[0]) / RULES % 5);
        model.0[usize::from(rule[0]) % RULES].push(items.copied().map(item).collect());
    }
    model
        .0
        .iter_mut()
        .filter(|rule| rule.is_empty())
        .for_each(|rule| rule.push(vec![Item::Letter('a')]));

    let engines = [None, Some(Engine::Cyk)].map(|engine| compile(&model.to_string(), engine));
    let [Some(fastest), Some(cyk)] = engines else {
        return assert!(!model.has_sentence(), "{model}");
    };
    let outcome = cyk.check(&text);
    assert_eq!(fastest.check(&text), outcome, "{text} in {model}");
    let viable = &text[..outcome.map_or_else(|error| error.offset(), |()| LONGEST)];
    assert!(
        model.is_viable(viable)
            && text
                .get(..=viable.len())
                .is_none_or(|longer| !model.is_viable(longer)),
        "{text} in {model}"
    );
    let sentences = model.sentence_prefixes(viable);
    for end in (0..=viable.len()).rev().step_by(13) {
        let expected = sentences >> end & 1 == 1;
        assert_eq!(
            [
                fastest.load().accepts(&text[..end]),
                cyk.load().accepts(&text[..end])
            ],
            [expected; 2],
            "{end} of {text} in {model}"
        );
    }
    if let Some(end) = (0..=viable.len().min(30)).rfind(|end| sentences >> end & 1 == 1) {
        let loaded = cyk.load();
        let forest = loaded
            .trees
            .parse(
                loaded.recognizer(),
                &[(); RULES],
                &text[..end],
                Limits::new(),
            )
            .expect("it is a sentence");
        assert_eq!(forest.tree().root().text(), &text[..end], "{model}");
        assert_eq!(forest.ambiguity().is_none(), forest.count() == 1, "{model}");
    }
});
