//! Runs `cases.txt`.

use cnf_compiler::front::options::{Options, Setting};
use cnf_grammar::{Engine, Limits};

use crate::{compile, verdict};

struct Case {
    title: &'static str,
    files: Vec<(&'static str, &'static str)>,
    inputs: Vec<(String, bool)>,
}

fn cases() -> impl Iterator<Item = Case> {
    include_str!("cases.txt")
        .split("\n== ")
        .skip(1)
        .map(|text| {
            let (files, inputs) =
                text.split_at(text.find("\n+ ").unwrap().min(text.find("\n- ").unwrap()));
            let mut parts = files.split("\n-- ");
            let input = |line: &str| {
                (
                    serde_json::from_str(&line[2..]).unwrap(),
                    line.starts_with('+'),
                )
            };
            Case {
                title: parts.next().unwrap(),
                files: parts.map(|file| file.split_once('\n').unwrap()).collect(),
                inputs: inputs.trim().lines().map(input).collect(),
            }
        })
}

fn options(engine: Option<Engine>) -> Options {
    let start = Some(Setting::new("s".to_owned(), None));
    Options {
        start,
        engine,
        ..Options::default()
    }
}

#[test]
fn every_engine_gives_antlrs_verdicts() {
    for Case {
        title,
        files,
        inputs,
    } in cases()
    {
        for engine in [None, Some(Engine::Cyk)] {
            let compiled =
                compile(&files, &options(engine)).unwrap_or_else(|e| panic!("{title}: {e}"));
            let (loaded, rules) = (compiled.load(), vec![(); compiled.rule_identifiers().len()]);
            for (input, is_accepted) in &inputs {
                assert_eq!(
                    verdict(&compiled, input),
                    *is_accepted,
                    "{title}: {input:?}"
                );
                let forest =
                    loaded
                        .trees
                        .parse(loaded.recognizer(), &rules, &**input, Limits::new());
                assert_eq!(
                    forest
                        .map(|forest| forest.tree().root().name().to_owned())
                        .ok(),
                    is_accepted.then(|| "s".to_owned()),
                    "{title}: {input:?}"
                );
            }
        }
    }
}

#[test]
fn listed_sentences_are_accepted() {
    let mut count = 0;
    for Case { title, files, .. } in cases() {
        let compiled = compile(&files, &options(None)).unwrap();
        for sentence in compiled.load().cnf.__sentences::<str>().__up_to(6).take(10) {
            assert!(verdict(&compiled, &sentence), "{title}: {sentence:?}");
            count += 1;
        }
    }
    assert!(count > 100, "{count}");
}
