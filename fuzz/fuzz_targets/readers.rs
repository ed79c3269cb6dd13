//! Any bytes, in every notation: no panic, no hang, and every span lies in the text.
#![no_main]

use cnf_compiler::driver::Analysis;
use cnf_compiler::front::notation::{Notation, decode};
use cnf_compiler::front::options::Options;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(source) = decode("grammar", bytes) else {
        return;
    };
    let sources = [source];
    for notation in Notation::ALL.iter().copied().map(Some).chain([None]) {
        let options = Options {
            notation,
            ..Options::default()
        };
        for span in Analysis::new(&sources, None, &options)
            .diagnostics()
            .iter()
            .filter_map(|finding| finding.span)
        {
            assert!(
                sources[0].text.get(span.range()).is_some(),
                "{notation:?} {span:?}"
            );
        }
    }
});
