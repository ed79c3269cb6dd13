//! Any bytes, in every notation: no panic, no hang, and every span lies in the text.
//!
//! `CNF_NOTATION=iso` spends all the time on one reader.
#![no_main]

use std::sync::LazyLock;

use cnf_compiler::driver::Analysis;
use cnf_compiler::front::notation::{Notation, decode};
use cnf_compiler::front::options::Options;

/// Detection depends on the file's name.
const NAMES: [&str; 7] = [
    "g", "g.rules", "g.cfg", "g.abnf", "g.bnf", "g.ebnf", "g.gbnf",
];

static NOTATIONS: LazyLock<Vec<Option<Notation>>> =
    LazyLock::new(|| match std::env::var("CNF_NOTATION") {
        Ok(name) => vec![Some(Notation::from_name(&name).expect("a notation's name"))],
        Err(_) => Notation::ALL.into_iter().map(Some).chain([None]).collect(),
    });

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(source) = decode(NAMES[bytes.len() % NAMES.len()], bytes) else {
        return;
    };
    let sources = [source];
    for &notation in NOTATIONS.iter() {
        let options = Options {
            notation,
            ..Options::default()
        };
        for finding in Analysis::new(&sources, None, &options).diagnostics() {
            let related = finding.related.iter().map(|(span, _)| *span);
            for span in related.chain(finding.span) {
                let text = sources[0].text.get(span.range());
                assert!(text.is_some(), "{notation:?} {span:?}");
            }
        }
    }
});
