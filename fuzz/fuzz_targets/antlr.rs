//! Any bytes as ANTLR files and an input, parted by form feeds: no panic, no hang, every span lies
//! in its text, and the lexer's answer does not depend on where the input is cut.
#![no_main]

use cnf_compiler::base::diagnostic::Lint;
use cnf_compiler::base::source::SourceId;
use cnf_compiler::driver::Analysis;
use cnf_compiler::front::notation::decode;
use cnf_compiler::front::options::{Engine, Options};
use cnf_runtime::Limits;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut parts = bytes.split(|&byte| byte == b'\x0C');
    let input = String::from_utf8_lossy(parts.next_back().unwrap_or_default());
    let Ok(sources) = (parts.map(|part| decode("grammar.g4", part))).collect::<Result<Vec<_>, _>>()
    else {
        return;
    };
    let options = Options {
        engine: Some(Engine::Cyk),
        allow: Vec::from_iter((!input.len().is_multiple_of(4)).then_some(Lint::Code)),
        bytes: input.starts_with('b'),
        ..Options::default()
    };
    let mut analysis = Analysis::new(&sources, None, &options);
    let compiled = analysis.compile();
    for span in analysis.diagnostics().iter().filter_map(|found| found.span) {
        let SourceId::Text(index) = span.source else {
            panic!("there are no inline rules");
        };
        assert!(sources[index as usize].text.get(span.range()).is_some());
    }
    if let Some(compiled) = compiled {
        let loaded = compiled.load();
        let mut matcher = loaded.recognizer().matcher::<str>(Limits::new());
        for piece in input.split_inclusive(|_| true) {
            _ = matcher.feed(piece);
        }
        assert_eq!(
            matcher.finish().map_err(|error| error.span()),
            compiled.check(&*input).map_err(|error| error.span())
        );
    }
});
