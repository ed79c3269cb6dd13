//! Writes the macro calls that cannot be typed out: random grammars, and the corpus if there is one.

#[expect(dead_code)]
#[path = "src/model.rs"]
mod model;

use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

use model::Model;
use serde_json::Value;

/// The options that ask for each engine, after a name for the type.
const ENGINES: [(&str, &str); 2] = [("Fastest", ""), ("Cyk", "engine = \"cyk\",")];

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-env-changed=CNF_CORPUS");
    println!("cargo::rerun-if-changed=src/model.rs");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    fs::write(out.join("random.rs"), random_calls()?)?;
    let corpus = env::var("CNF_CORPUS")
        .ok()
        .map(|folder| corpus_calls(Path::new(&folder)))
        .transpose()?;
    fs::write(
        out.join("corpus.rs"),
        format!("vec![{}]", corpus.unwrap_or_default()),
    )?;
    Ok(())
}

fn random_calls() -> Result<String, Box<dyn Error>> {
    let mut calls = String::new();
    for seed in (0..80).filter(|&seed| Model::mixed(seed).has_sentence()) {
        for (name, engine) in ENGINES {
            let options = format!("{engine} allow(unreachable, unproductive, duplicate, operator)");
            let rules = Model::mixed(seed);
            writeln!(
                calls,
                "{{ grammar! {{ #[grammar({options})] struct {name}; {rules} }} compare::<{name}>({seed}); }}"
            )?;
        }
    }
    Ok(format!("{{ {calls} }}"))
}

fn corpus_calls(corpus: &Path) -> Result<String, Box<dyn Error>> {
    println!("cargo::rerun-if-changed={}", corpus.display());
    let mut sets: Vec<PathBuf> = fs::read_dir(corpus)?
        .map(|entry| Ok(entry?.path()))
        .collect::<Result<_, std::io::Error>>()?;
    sets.retain(|set| set.is_dir());
    sets.sort();
    let mut calls = String::new();
    for set in sets {
        let about: Value = serde_json::from_slice(&fs::read(set.join("about.json"))?)?;
        let file = set.join(about["file"].as_str().ok_or("about.json names no file")?);
        let words = if about["words"] == true { "words," } else { "" };
        let mut grammars = vec![format!(
            "file = {file:?}, start = {}, {words}",
            about["start"]
        )];
        grammars.extend(
            set.ends_with("json")
                .then(|| "file = \"../examples/grammars/json.rules\",".to_owned()),
        );
        let fastest = match set.file_name().and_then(|name| name.to_str()) {
            Some("datetime" | "semver" | "uri") => {
                "assert_eq!(Fastest::ENGINE, cnf_grammar::Engine::Dfa);"
            }
            Some("abnf" | "email" | "json" | "toml" | "xml") => {
                "assert_eq!(Fastest::ENGINE, cnf_grammar::Engine::Pda);"
            }
            _ => "",
        };
        for grammar in grammars {
            for ((name, engine), promise) in ENGINES.into_iter().zip([fastest, ""]) {
                let call = format!("grammar! {{ #[grammar({grammar} {engine})] struct {name}; }}");
                writeln!(calls, "{{ {call} {promise} run::<{name}>({set:?}) }},")?;
            }
        }
    }
    Ok(calls)
}
