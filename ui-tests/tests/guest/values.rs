//! Typed rules and actions in real consumer crates.

use crate::consumer::{Consumer, dependency};

#[test]
fn pass_the_strictest_lints_without_std() {
    let manifest = dependency(
        "cnf-grammar",
        "cnf-grammar",
        "default-features = false, features = ['alloc']",
    );
    Consumer::with_manifest("values_strict", "2024", &manifest)
        .file("src/lib.rs", include_str!("../../guests/values_strict.rs"))
        .cargo("clippy");
}

#[test]
fn ignore_shadowed_names_and_take_fragments_in_every_edition() {
    for edition in ["2018", "2021", "2024"] {
        let manifest = dependency("cnf-grammar", "cnf-grammar", "");
        Consumer::with_manifest(&format!("values_{edition}"), edition, &manifest)
            .file(
                "src/main.rs",
                include_str!("../../guests/values_hygiene.rs"),
            )
            .cargo("run");
    }
}

#[test]
fn show_their_shapes_in_the_documentation() {
    let consumer = Consumer::new("values_documented").file(
        "src/lib.rs",
        "#![deny(warnings)]
        cnf_grammar::grammar! {
            S: Vec<&'input str> -> a:N b:N? c:'x'* => { let _ = (a, b); c } > #[right] S '^' S => { vec![] };
            N: u8 -> 1;
        }",
    );
    consumer.cargo("doc --no-deps");
    let page = consumer.doc_page("struct.Recognizer.html");
    let page = page
        .replace("&gt;", ">")
        .replace("&lt;", "<")
        .replace("&amp;", "&")
        .replace("&#39;", "'");
    for part in [
        "S(a: u8, b: Option<u8>, c: Vec<&str>): Vec<&'input str>",
        "S: Vec<&'input str> -> a:N b:N? c:'x'* => { … } > #[right] S '^' S => { … };",
    ] {
        assert!(page.contains(part), "{part} is missing from {page}");
    }
}
