//! Writes the macro calls that cannot be typed out: random grammars, and the outside sets if there are any.

#[expect(dead_code)]
#[path = "src/model.rs"]
mod model;
#[expect(dead_code)]
#[path = "src/typed.rs"]
mod typed;

use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

use model::Model;
use serde_json::Value;
use typed::Kind;

/// The options that ask for each engine, after a name for the type.
const ENGINES: [(&str, &str); 2] = [("Fastest", ""), ("Cyk", "engine = \"cyk\",")];

/// How many grammars with actions there are of each kind. Each adds to the build of `tests/values.rs`.
const TYPED: [(Kind, usize); 4] = [
    (Kind::Distinct, 12),
    (Kind::Token, 12),
    (Kind::Alike, 24),
    (Kind::Operators, 24),
];

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-env-changed=CNF_CORPUS");
    println!("cargo::rerun-if-env-changed=CNF_PUBLISHED");
    println!("cargo::rerun-if-changed=src/model.rs");
    println!("cargo::rerun-if-changed=src/typed.rs");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    fs::write(out.join("random.rs"), random_calls()?)?;
    for (kind, count) in TYPED {
        let calls = typed_calls(kind, count)?;
        fs::write(out.join(format!("values_{kind:?}.rs")), calls)?;
    }
    let mut calls = String::new();
    if let Ok(folder) = env::var("CNF_CORPUS") {
        calls += &corpus_calls(Path::new(&folder))?;
    }
    if let Ok(folder) = env::var("CNF_PUBLISHED") {
        calls += &published_calls(Path::new(&folder))?;
    }
    fs::write(out.join("corpus.rs"), format!("vec![{calls}]"))?;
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

fn typed_calls(kind: Kind, count: usize) -> Result<String, Box<dyn Error>> {
    let tokens = if kind == Kind::Token { "tokens," } else { "" };
    let options = format!("{tokens} engine = \"cyk\", allow(unreachable, duplicate, operator)");
    let models = (0..).map(|seed| (seed, typed::Model::random(kind, seed)));
    let sound = models.filter(|(_, model)| model.mistakes() == 0);
    let wanted = sound.filter(|(_, model)| kind != Kind::Token || model.uses_token());
    let mut calls = String::new();
    for (seed, model) in wanted.take(count) {
        let rules = model.text();
        let fields = "check: |input| G::check(input), value: |input| G::value(input)";
        writeln!(
            calls,
            "{{ grammar! {{ #[grammar({options})] struct G;\n{rules} }} Expanded {{ seed: {seed}, {fields} }} }},"
        )?;
    }
    Ok(format!("[{calls}]"))
}

/// Each subfolder that has an `about.json`, with its content.
fn sets(folder: &Path) -> Result<Vec<(PathBuf, Value)>, Box<dyn Error>> {
    println!("cargo::rerun-if-changed={}", folder.display());
    let mut sets = Vec::new();
    for entry in fs::read_dir(folder)? {
        let set = entry?.path();
        if let Ok(about) = fs::read(set.join("about.json")) {
            sets.push((set, serde_json::from_slice(&about)?));
        }
    }
    sets.sort_by(|a, b| a.0.cmp(&b.0));
    Ok(sets)
}

fn published_calls(folder: &Path) -> Result<String, Box<dyn Error>> {
    let mut calls = String::new();
    for (set, about) in sets(folder)? {
        let options = about["options"]
            .as_str()
            .ok_or("about.json has no options")?;
        let options = options.replace("\"../", &format!("\"{}/", folder.display()));
        let mut variants = vec![about["rules"].as_str().unwrap_or_default()];
        // Their inline rules only say what the documents themselves should be found to say.
        variants.extend((set.ends_with("rfc3339") || set.ends_with("rfc8187")).then_some(""));
        for rules in variants {
            for (name, engine) in ENGINES {
                let call = format!(
                    "grammar! {{ #[grammar({options}, {engine})] struct {name}; {rules} }}"
                );
                writeln!(calls, "{{ {call} run::<{name}, _>({set:?}) }},")?;
            }
        }
    }
    Ok(calls)
}

fn corpus_calls(corpus: &Path) -> Result<String, Box<dyn Error>> {
    let mut calls = String::new();
    for (set, about) in sets(corpus)? {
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
                writeln!(calls, "{{ {call} {promise} run::<{name}, _>({set:?}) }},")?;
            }
        }
    }
    Ok(calls)
}
