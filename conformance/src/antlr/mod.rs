//! Finds the ANTLR grammars beneath a folder and the inputs of each, and compiles them.

use std::fs;
use std::path::{Path, PathBuf};

use cnf_compiler::base::diagnostic::Lint;
use cnf_compiler::driver::Analysis;
use cnf_compiler::front::notation::load;
use cnf_compiler::front::options::{Options, Setting};
use cnf_compiler::front::read::add_companions;

use crate::Kept;

/// One grammar with its inputs.
pub struct Set {
    /// The parser's file, or the combined one.
    pub grammar: PathBuf,
    /// The start rule, if the set names one.
    pub start: Option<String>,
    /// By name.
    pub cases: Vec<Case>,
}

/// One input.
pub struct Case {
    /// Its file.
    pub input: PathBuf,
    /// ANTLR's verdict.
    pub is_accepted: bool,
}

impl Set {
    /// Takes the steps that the macro takes, and keeps each parser rule that `keeps` names.
    /// An error is the first message.
    pub fn compile(&self, allows_code: bool, keeps: &dyn Fn(&str) -> bool) -> Result<Kept, String> {
        let options = Options {
            start: self.start.clone().map(|name| Setting::new(name, None)),
            allow: Vec::from_iter(allows_code.then_some(Lint::Code)),
            ..Options::default()
        };
        let source = load(&self.grammar, &self.grammar.to_string_lossy());
        let mut sources = vec![source.map_err(|error| error.message)?];
        add_companions(&mut sources, &options).map_err(|error| error.message)?;
        let is_kept = |name: &str| !name.starts_with(char::is_uppercase) && keeps(name);
        Kept::new(&Analysis::new(&sources, None, &options), &is_kept)
    }
}

/// The sets of a checkout of antlr/grammars-v4, or those that have a `verdicts.tsv` if any do.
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
