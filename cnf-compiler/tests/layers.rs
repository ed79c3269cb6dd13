//! Imports run one way: each module names only those before it in its list.

use std::fs;
use std::path::{Path, PathBuf};

#[test]
fn the_compilers_stages_stand_in_a_line() {
    let stages = "base grammar front engines encode driver";
    assert_layers("src", "crate", stages);
}

#[test]
fn the_passes_of_the_front_end_stand_in_a_line() {
    let passes = "syntax resolve check precedence values terminals lower passes tokens";
    assert_layers("src/front", "crate::front", passes);
}

#[test]
fn the_parts_of_cnfc_stand_in_a_line() {
    let parts = "text outcome output stdin terminals diagnostics reading input trees \
                 conversion format classroom difference page commands";
    assert_layers("../cnf-cli/src", "crate", parts);
}

/// `layers` lists the modules in `folder`, whose path in Rust is `parent`, from the lowest up.
fn assert_layers(folder: &str, parent: &str, layers: &str) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
    let layers: Vec<&str> = layers.split_whitespace().collect();
    let mut breaches = Vec::new();
    for file in files(&folder) {
        let inner = file.strip_prefix(&folder).unwrap().with_extension("");
        let parts: Vec<&str> = inner.iter().map(|part| part.to_str().unwrap()).collect();
        // A root names all its modules, and unit tests may run the whole compiler.
        if ["lib", "main", "mod", "testing"].contains(&parts[0]) || parts.contains(&"tests") {
            continue;
        }
        let Some(place) = layers.iter().position(|layer| *layer == parts[0]) else {
            panic!("`{}` needs a place among {layers:?}", parts[0]);
        };
        let text = fs::read_to_string(&file).unwrap();
        for name in names_below(parent, &text) {
            if layers[place + 1..].contains(&name) {
                breaches.push(format!("{} imports {name}", file.display()));
            }
        }
    }
    assert!(breaches.is_empty(), "{breaches:#?}");
}

/// The `a` of each `parent::a`, and every name in each `parent::{a, b}`.
fn names_below<'t>(parent: &str, text: &'t str) -> Vec<&'t str> {
    let mut names = Vec::new();
    for path in text.split(&format!("{parent}::")).skip(1) {
        let ends_name = |c: char| !c.is_alphanumeric() && c != '_';
        match path.strip_prefix('{').and_then(|list| list.split_once(';')) {
            Some((list, _)) => names.extend(list.split(ends_name)),
            None => names.extend(path.split(ends_name).next()),
        }
    }
    names
}

fn files(folder: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            found.extend(files(&path));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            found.push(path);
        }
    }
    found
}
