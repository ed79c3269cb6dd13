use cnf_conformance::model::Model;
use cnf_conformance::strings;
use cnf_grammar::Engine;

use crate::{compiled, seeds};

#[test]
fn sentences_are_the_language_in_order() {
    for model in seeds(300).map(Model::mixed) {
        let Some(compiled) = compiled(&model, Some(Engine::Cyk)) else {
            continue;
        };
        let listed: Vec<String> = compiled
            .load()
            .cnf
            .__sentences::<str>()
            .take_while(|text| text.len() <= 5)
            .collect();
        let mut expected = strings(5);
        expected.retain(|text| model.accepts(text));
        assert_eq!(listed, expected, "{model}");
    }
}

#[test]
fn samples_are_sentences_within_the_length() {
    for model in seeds(300).map(Model::mixed) {
        let Some(compiled) = compiled(&model, Some(Engine::Cyk)) else {
            continue;
        };
        let loaded = compiled.load();
        let shortest = loaded.cnf.__sentences::<str>().next().unwrap().len();
        for (seed, max_len) in (0..12).zip(0..) {
            let sample = loaded.trees.sample::<str>(seed, max_len);
            assert_eq!(sample, loaded.trees.sample::<str>(seed, max_len));
            assert_eq!(sample.is_some(), shortest <= max_len, "{model}");
            assert!(
                sample.is_none_or(|text| text.len() <= max_len && model.accepts(&text)),
                "{model}"
            );
        }
    }
}
