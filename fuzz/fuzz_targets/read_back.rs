//! Any grammar that compiles: its printed CNF reads back with the same language, and its
//! samples parse. The input's length decides on `words`, and a rule `Ws` is skipped.
#![no_main]

use cnf_compiler::driver::Analysis;
use cnf_compiler::driver::{Compiled, compile};
use cnf_compiler::front::notation::decode;
use cnf_compiler::front::options::{Options, Setting};
use cnf_runtime::{Engine, Limits};

fn build(bytes: &[u8], options: &Options, engine: Option<Engine>) -> Option<Compiled> {
    compile(
        Analysis::new(&[decode("grammar", bytes).ok()?], None, options).sound()?,
        engine,
    )
    .ok()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let plain = Options {
        words: bytes.len().is_multiple_of(4),
        ..Options::default()
    };
    let skip = bytes
        .windows(2)
        .any(|pair| pair == b"Ws")
        .then(|| Setting::new("Ws".to_owned(), None));
    let Some(written) = build(
        bytes,
        &Options {
            skip,
            ..plain.clone()
        },
        None,
    ) else {
        return;
    };
    if written.cnf.rule_count() > 2000 {
        return;
    }
    let printed = written.load().cnf.to_string();
    assert_eq!(printed, written.cnf.to_string());
    let read_back =
        build(printed.as_bytes(), &plain, Some(Engine::Cyk)).unwrap_or_else(|| panic!("{printed}"));
    for (one, other) in [
        (written.load(), read_back.load()),
        (read_back.load(), written.load()),
    ] {
        for sample in (0..4).filter_map(|seed| one.trees.sample::<str>(seed, 24)) {
            assert!(one.accepts(&sample), "{sample:?} in {printed}");
            // Under `words`, the stand-in for other words may be a word of the other grammar.
            assert!(
                other.accepts(&sample) || (plain.words && sample.contains('_')),
                "{sample:?} in {printed}"
            );
            let rules = [(); 1 << 20];
            match one
                .trees
                .parse(one.recognizer(), &rules, &*sample, Limits::new())
            {
                Ok(forest) => {
                    assert!(sample.contains(forest.tree().root().text()) && forest.count() != 0)
                }
                Err(error) => assert!(error.is_limit()),
            }
        }
    }
});
