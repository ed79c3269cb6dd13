//! Finds the grammars beneath a folder, and the inputs of each.

use std::fs;
use std::path::{Path, PathBuf};

pub struct Set {
    pub grammar: PathBuf,
    pub start: Option<String>,
    pub cases: Vec<Case>,
}

pub struct Case {
    pub input: PathBuf,
    pub is_accepted: bool,
}

pub fn find(root: &Path) -> Vec<Set> {
    let files = files_beneath(root);
    let named = |name: &'static str| files.iter().filter(move |file| file.ends_with(name));
    let recorded: Vec<Set> = named("verdicts.tsv")
        .filter_map(|file| recorded(file))
        .collect();
    if recorded.is_empty() {
        named("desc.xml")
            .filter_map(|file| published(file.parent()?))
            .collect()
    } else {
        recorded
    }
}

/// Each line holds a key, a tab and a value: the `grammar`, its `start`, or an input that ANTLR
/// was seen to `accept` or `reject`.
fn recorded(file: &Path) -> Option<Set> {
    let (folder, text) = (file.parent()?, fs::read_to_string(file).ok()?);
    let (mut grammar, mut start, mut cases) = (None, None, Vec::new());
    for line in text.lines() {
        let mut fields = line.split('\t');
        match (fields.next()?, fields.next()?) {
            ("grammar", name) => grammar = Some(folder.join(name)),
            ("start", name) => start = Some(name.to_owned()),
            (verdict @ ("accept" | "reject"), name) => cases.push(Case {
                input: folder.join(name),
                is_accepted: verdict == "accept",
            }),
            _ => {}
        }
    }
    let grammar = grammar?;
    Some(Set {
        grammar,
        start,
        cases,
    })
}

/// A folder of grammars-v4. An example is accepted unless a file of its errors lies beside it.
fn published(folder: &Path) -> Option<Set> {
    let read = |name| fs::read_to_string(folder.join(name)).unwrap_or_default();
    let settings = read("desc.xml") + &read("pom.xml");
    let setting = |tags: [&str; 2]| {
        tags.iter().find_map(|tag| {
            let (_, rest) = settings.split_once(&format!("<{tag}>"))?;
            Some(rest.split_once('<')?.0.trim().to_owned())
        })
    };
    let name = setting(["grammar-name", "grammarName"])?;
    let files = ["Parser.g4", ".g4"].map(|ending| folder.join(format!("{name}{ending}")));
    let mut inputs = files_beneath(&folder.join("examples"));
    inputs.retain(|input| {
        input
            .extension()
            .is_none_or(|end| end != "tree" && end != "errors")
    });
    let case = |input: PathBuf| {
        let mut errors = input.clone();
        errors.as_mut_os_string().push(".errors");
        Case {
            is_accepted: !errors.exists(),
            input,
        }
    };
    Some(Set {
        grammar: files.into_iter().find(|file| file.exists())?,
        start: setting(["entry-point", "entryPoint"]),
        cases: inputs.into_iter().map(case).collect(),
    })
}

fn files_beneath(root: &Path) -> Vec<PathBuf> {
    let (mut files, mut paths) = (Vec::new(), vec![root.to_owned()]);
    while let Some(path) = paths.pop() {
        match fs::read_dir(&path) {
            Ok(entries) => paths.extend(entries.flatten().map(|entry| entry.path())),
            Err(_) if path.is_file() => files.push(path),
            Err(_) => {}
        }
    }
    files.sort();
    files
}
