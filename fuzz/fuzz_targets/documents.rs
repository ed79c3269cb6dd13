//! Any bytes as an RFC, as Markdown and as imports of each other: no panic, no hang, every span
//! lies in its text, and the definitions' names are distinct.
#![no_main]

use std::collections::HashSet;

use cnf_compiler::base::source::{Source, SourceId};
use cnf_compiler::driver::Analysis;
use cnf_compiler::front::notation::{decode, rules};
use cnf_compiler::front::options::{Options, Setting};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [choices, pick, bytes @ ..] = bytes else {
        return;
    };
    let choose = |bit: usize| choices >> bit & 1 == 1;
    // A zero byte parts the texts.
    let mut sources = Vec::new();
    for (index, text) in bytes.split(|&byte| byte == 0).take(3).enumerate() {
        let (name, opening) = match choose(index) {
            true => (format!("{index}.md"), String::new()),
            false => (
                format!("{index}.txt"),
                format!("Request for Comments: {index}\n\n"),
            ),
        };
        let Ok(source) = decode(&name, &[opening.as_bytes(), text].concat()) else {
            return;
        };
        let is_import = index > 0 && choose(index + 2);
        sources.push(Source {
            is_import,
            ..source
        });
    }
    let setting = |value: &str| Setting::new(value.to_owned(), None);
    let picks = ["a@1", "@2", "b:5", "a:3"];
    let options = Options {
        start: choose(5).then(|| setting("a")),
        pick: picks
            .get(usize::from(*pick))
            .map(|pick| setting(pick))
            .into_iter()
            .collect(),
        keep: choose(6).then(|| vec![setting("b")]),
        ..Options::default()
    };
    let inline = choose(7).then(|| rules::read("b -> c a?;", SourceId::Inline));
    let analysis = Analysis::new(&sources, inline, &options);
    for finding in analysis.diagnostics() {
        for span in finding
            .span
            .into_iter()
            .chain(finding.related.iter().map(|note| note.0))
        {
            if let SourceId::Text(index) = span.source {
                assert!(
                    sources[index as usize].text.get(span.range()).is_some(),
                    "{finding:?}"
                );
            }
        }
    }
    if let Some(resolved) = &analysis.resolved {
        let mut names = HashSet::new();
        assert!(
            resolved
                .definitions
                .iter()
                .all(|rule| names.insert(&rule.name))
        );
        assert!(resolved.reachable(&resolved.uses())[resolved.start]);
    }
});
