//! Random grammars, expanded by the real macro, against the oracle.

use cnf_conformance::model::Model;
use cnf_conformance::strings;
use cnf_grammar::{Grammar, grammar};

fn compare<G: Grammar>(seed: u64) {
    let model = Model::mixed(seed);
    let mut sentences = strings(6);
    for text in &sentences {
        let expected = model.accepts(text);
        assert_eq!(
            [
                G::accepts(text),
                G::check(text).is_ok(),
                G::parse(text).is_ok()
            ],
            [expected; 3],
            "{text:?} in {model}"
        );
    }
    sentences.retain(|text| G::accepts(text));
    assert!(
        G::sentences()
            .take_while(|text| text.len() <= 6)
            .eq(sentences),
        "{model}"
    );
}

#[test]
fn random_grammars_keep_their_language() {
    include!(concat!(env!("OUT_DIR"), "/random.rs"));
}
