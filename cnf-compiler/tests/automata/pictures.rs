//! Small automata as Graphviz. `SNAPSHOTS=overwrite` updates them.

use std::path::Path;
use std::{env, fs};

use cnf_compiler::front::options::Options;

use crate::compile;

#[track_caller]
fn assert_picture(name: &str, rules: &str, options: &Options) {
    let picture = compile(rules, options).graphviz().unwrap();
    let picture = format!("// {rules}\n{picture}");
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/automata/snapshots");
    let path = folder.join(name).with_extension("dot");
    if env::var("SNAPSHOTS").is_ok_and(|mode| mode == "overwrite") {
        fs::write(&path, &picture).unwrap();
    }
    assert_eq!(picture, fs::read_to_string(path).unwrap());
}

#[test]
fn small_automata_look_as_they_did() {
    for (name, rules) in [
        ("number", "N -> D+ ('.' D+)?; D -> '0'..='9';"),
        ("string", r#"S -> '"' (!('"' | '\\') | '\\' _)* '"';"#),
        ("brackets", "S -> '(' S ')' | o;"),
        ("sums", "E -> E '+' E | '(' E ')' | a;"),
    ] {
        assert_picture(name, rules, &Options::default());
    }
}

#[test]
fn words_label_the_edges() {
    let options = Options {
        words: true,
        ..Options::default()
    };
    assert_picture("words", r#"S -> "go" ("left" | "right")+;"#, &options);
}

#[test]
fn cyk_has_no_picture() {
    let palindromes = compile("P -> a P a | b P b | a | b;", &Options::default());
    assert_eq!(palindromes.graphviz(), None);
}
