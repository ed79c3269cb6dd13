//! Imports run one way: each stage of the compiler names only those before it.

use std::fs;
use std::path::{Path, PathBuf};

const STAGES: [&str; 6] = ["base", "grammar", "front", "engines", "encode", "driver"];

fn files(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    entries
        .flat_map(|path| {
            if path.is_dir() {
                files(&path)
            } else {
                vec![path]
            }
        })
        .collect()
}

#[test]
fn no_stage_imports_a_later_one() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut breaches = Vec::new();
    for (place, stage) in STAGES.iter().enumerate() {
        // A stage's unit tests may run the whole compiler.
        let is_test = |file: &PathBuf| {
            file.strip_prefix(&root)
                .unwrap()
                .iter()
                .any(|part| part == "tests")
        };
        for file in files(&root.join(stage))
            .into_iter()
            .filter(|file| !is_test(file))
        {
            let text = fs::read_to_string(&file).unwrap();
            let later = STAGES[place + 1..].iter();
            let named = later.filter(|later| text.contains(&format!("crate::{later}")));
            breaches.extend(named.map(|later| format!("{} imports {later}", file.display())));
        }
    }
    assert!(breaches.is_empty(), "{breaches:#?}");
}
