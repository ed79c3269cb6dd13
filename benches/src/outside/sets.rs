//! Compiles the outside sets and grammars-v4, with the tables that the macro would emit.

use std::path::{Path, PathBuf};
use std::{env, fs};

use cnf_compiler::base::source::{Source, SourceId};
use cnf_compiler::driver::Analysis;
use cnf_compiler::front::notation::{load, rules};
use cnf_compiler::front::options::{Options, Setting};
use cnf_conformance::{Kept, antlr};
use regex::Regex;
use serde_json::Value;

pub struct Set {
    pub name: String,
    pub kept: Kept,
    /// The inputs that `check` accepts.
    pub sentences: Vec<Vec<u8>>,
}

impl Set {
    fn new(name: &Path, kept: Kept, mut sentences: Vec<Vec<u8>>) -> Self {
        sentences.retain(|input| kept.compiled.check(input).is_ok());
        let name = name.display().to_string();
        Self {
            name,
            kept,
            sentences,
        }
    }
}

/// The grammars beneath a folder of the checkout, with any code left out.
pub fn of_antlr(folder: &str) -> impl Iterator<Item = Set> {
    let root = env::var_os("CNF_ANTLR").map(PathBuf::from);
    let sets = root.map(|root| antlr::find(&root.join(folder)));
    sets.into_iter().flatten().filter_map(|set| {
        let texts = set
            .cases
            .iter()
            .flat_map(|case| fs::read_to_string(&case.input));
        let kept = set.compile(true, &|_| true).ok()?;
        Some(Set::new(
            &set.grammar,
            kept,
            texts.map(String::into_bytes).collect(),
        ))
    })
}

/// Those of the folders that `CNF_CORPUS` and `CNF_PUBLISHED` name.
pub fn outside() -> impl Iterator<Item = Set> {
    let folders = ["CNF_CORPUS", "CNF_PUBLISHED"]
        .into_iter()
        .filter_map(env::var_os);
    let entries =
        folders.flat_map(|folder| fs::read_dir(folder).expect("the variable names a folder"));
    entries.flatten().filter_map(|entry| {
        let folder = entry.path();
        let about = serde_json::from_slice(&fs::read(folder.join("about.json")).ok()?)
            .expect("about.json is JSON");
        let cases = fs::read_to_string(folder.join("cases.jsonl")).expect("a set has cases");
        Some(Set::new(
            &folder,
            compile(&folder, &about),
            cases.lines().map(input).collect(),
        ))
    })
}

fn input(line: &str) -> Vec<u8> {
    let case: Value = serde_json::from_str(line).expect("a case is JSON");
    let Some(hex) = case["hex"].as_str() else {
        return case["input"].as_str().expect("a case has an input").into();
    };
    let byte =
        |place| u8::from_str_radix(&hex[place..place + 2], 16).expect("`hex` is hexadecimal");
    (0..hex.len()).step_by(2).map(byte).collect()
}

fn compile(folder: &Path, about: &Value) -> Kept {
    let of_corpus = format!("file = {}, start = {}", about["file"], about["start"]);
    let mut options = Options {
        words: about["words"] == true,
        ..Options::default()
    };
    let mut sources = Vec::new();
    let [option, string] = [r#"(\w+)( = "[^"]*"|\([^)]*\))?"#, r#""([^"]*)""#]
        .map(|pattern| Regex::new(pattern).unwrap());
    for found in option.captures_iter(about["options"].as_str().unwrap_or(&of_corpus)) {
        let mut values = Vec::from_iter(
            string
                .captures_iter(&found[0])
                .map(|value| Setting::new(value[1].to_owned(), None)),
        );
        match &found[1] {
            name @ ("file" | "import") => sources.push(Source {
                is_import: name == "import",
                ..load(&folder.join(&values[0].value), &values[0].value)
                    .expect("the set's file loads")
            }),
            "start" => options.start = values.pop(),
            "skip" => options.skip = values.pop(),
            "bytes" => options.bytes = true,
            "tokens" => options.tokens = Some(values),
            "ignore_case" => options.ignore_case = Some(values),
            "keep_case" => options.keep_case = values,
            other => panic!("the benchmark does not know the option `{other}`"),
        }
    }
    let inline = rules::read(
        about["rules"].as_str().unwrap_or_default(),
        SourceId::Inline,
    );
    Kept::new(&Analysis::new(&sources, Some(inline), &options), &|_| true)
        .expect("the set compiles")
}
