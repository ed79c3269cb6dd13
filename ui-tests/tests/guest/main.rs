//! The macro in real consumer crates. Their longer sources are in `ui-tests/guests/`.

mod consumer;
mod values;

use consumer::{Consumer, dependency};

#[test]
fn passes_the_strictest_lints() {
    Consumer::new("strict_lints")
        .file("src/lib.rs", include_str!("../../guests/strict_lints.rs"))
        .cargo("clippy");
}

fn build_without_std(name: &str, features: &str, source: &str) {
    let options = format!("default-features = false, features = [{features}]");
    let manifest = dependency("cnf-grammar", "cnf-grammar", &options)
        + "[lib]\ncrate-type = ['staticlib']\n[profile.dev]\npanic = 'abort'\n";
    Consumer::with_manifest(name, "2024", &manifest)
        .file("src/lib.rs", source)
        .cargo("build");
}

#[test]
fn needs_no_std() {
    let source = include_str!("../../guests/no_std_alloc.rs");
    build_without_std("no_std_alloc", "'alloc'", source);
}

#[test]
fn needs_no_allocator_for_a_dfa() {
    let source = include_str!("../../guests/no_allocator.rs");
    build_without_std("no_allocator", "", source);
}

#[test]
fn works_renamed_in_every_edition() {
    for edition in ["2018", "2021", "2024"] {
        let manifest = dependency("provider", "cnf-grammar", "");
        Consumer::with_manifest(&format!("edition_{edition}"), edition, &manifest)
            .file("src/main.rs", include_str!("../../guests/first_example.rs"))
            .cargo("run");
    }
}

#[test]
fn works_without_the_facade() {
    let manifest =
        dependency("provider", "cnf-macros", "") + &dependency("cnf-runtime", "cnf-runtime", "");
    Consumer::with_manifest("without_facade", "2024", &manifest)
        .file("src/main.rs", include_str!("../../guests/first_example.rs"))
        .cargo("run");
}

#[test]
fn ignores_shadowed_names() {
    Consumer::new("shadowed_names")
        .file("letters.rules", "Letter -> 'a'..='z';")
        .file(
            "src/main.rs",
            include_str!("../../guests/shadowed_names.rs"),
        )
        .cargo("run");
}

#[test]
fn takes_fragments_of_another_macro() {
    Consumer::new("through_macro_rules")
        .file(
            "src/main.rs",
            include_str!("../../guests/through_macro_rules.rs"),
        )
        .cargo("run");
}

const READS_A_FILE: &str = r#"
    cnf_grammar::grammar! { #[grammar(file = "grammars/letter.rules")] }
    fn main() { print!("{}", Recognizer::accepts("b")); }
"#;

#[test]
fn rebuilds_when_a_file_is_edited() {
    let consumer = Consumer::new("file_edit").file("src/main.rs", READS_A_FILE);
    for command in ["run", "run --release"] {
        for (rules, verdict) in [("S -> a;", "false"), ("S -> b;", "true")] {
            consumer.write("grammars/letter.rules", rules);
            assert_eq!(consumer.cargo(command), verdict);
        }
    }
}

#[test]
fn rebuilds_when_an_import_is_edited() {
    let source = r#"
        cnf_grammar::grammar! { #[grammar(import = "letter.abnf")] S -> letter; }
        fn main() { print!("{}", Recognizer::accepts("b")); }
    "#;
    let consumer = Consumer::new("import_edit").file("src/main.rs", source);
    for (rules, verdict) in [("letter = %x61", "false"), ("letter = %x62", "true")] {
        consumer.write("letter.abnf", rules);
        assert_eq!(consumer.cargo("run"), verdict);
    }
}

#[test]
fn shows_where_a_file_is_wrong() {
    let errors = Consumer::new("file_error")
        .file("src/main.rs", READS_A_FILE)
        .file(
            "grammars/letter.rules",
            "S -> Letter;\r\nLetter -> 'é' Leter;\r\n",
        )
        .cargo_errors("build");
    for part in [
        "grammars/letter.rules:2:15",
        "2 | Letter -> 'é' Leter;",
        "1 previous error",
    ] {
        assert!(errors.contains(part), "{errors}");
    }
}

#[test]
fn refuses_deep_nesting_without_overflowing() {
    let (opening, closing) = ("(".repeat(1000), ")".repeat(1000));
    let source = format!("cnf_grammar::grammar! {{ S -> {opening}a{closing}; }}");
    let errors = Consumer::new("deep_nesting")
        .file("src/lib.rs", &source)
        .cargo_errors("build");
    assert!(errors.contains("nesting limit"), "{errors}");
}

// Not a case in `ui/`, because it takes a grammar of thousands of rules.
#[test]
fn refuses_a_cnf_that_is_too_large() {
    let rule = |n: usize| format!("Link{n} -> Link{} | a Link{n} \"{n}\";\n", n + 1);
    let rules: String = (0..1500).map(rule).collect();
    let errors = Consumer::new("large_cnf")
        .file(
            "src/lib.rs",
            &format!("cnf_grammar::grammar! {{\n{rules} Link1500 -> b; }}"),
        )
        .cargo_errors("build");
    assert!(
        errors.contains("limit") && errors.contains("`Link"),
        "{errors}"
    );
}

#[test]
fn leaves_what_is_unused_out_of_a_release_binary() {
    const GRAMMAR: &str = "cnf_grammar::grammar! { Conspicuous -> a Conspicuous b | c; }";

    let consumer = Consumer::new("binary_size");
    let build = |grammar: &str, body: &str| {
        let source = format!("#![deny(warnings)] fn main() {{ {body} }} {grammar}");
        consumer.write("src/main.rs", &source);
        consumer.cargo("rustc --release -- -Cstrip=symbols");
        consumer.release_binary()
    };
    assert_eq!(build(GRAMMAR, "").len(), build("", "").len());

    let has_names = |binary: Vec<u8>| String::from_utf8_lossy(&binary).contains("Conspicuous");
    let accepts = "assert!(Recognizer::accepts(std::hint::black_box(\"c\")));";
    assert!(!has_names(build(GRAMMAR, accepts)));
    assert!(has_names(build(
        GRAMMAR,
        "print!(\"{}\", Recognizer::cnf());"
    )));
}

#[test]
fn expands_the_same_way_every_time() {
    let consumer = Consumer::new("deterministic");
    let build = || {
        consumer.write(
            "src/main.rs",
            include_str!("../../guests/through_macro_rules.rs"),
        );
        consumer.cargo("build --release");
        consumer.release_binary()
    };
    assert!(build() == build());
}

#[test]
fn documents_the_grammar_without_making_doctests() {
    let many: String = (0..200)
        .map(|n| format!("Rule{n} -> a Rule{} | b;\n", n + 1))
        .collect();
    let consumer = Consumer::new("documented")
        .file(
            "long.rules",
            &format!("/*\n```\n```\nnot Rust\n```\n*/\n{many}"),
        )
        .file(
            "src/lib.rs",
            "#![deny(warnings)]
            cnf_grammar::grammar! {
                /// Says hello.
                #[grammar(file = \"long.rules\")]
                Rule200 -> \"[x]\" ('a'..='z' | Rule0){2,3};
            }",
        );
    consumer.cargo("doc --no-deps");
    let page = consumer
        .doc_page("struct.Recognizer.html")
        .replace("&gt;", ">");
    for part in [
        "Says hello.",
        "Rule0 -> a Rule1 | b;",
        "(abridged)",
        "| Rule0){2,3};",
        "Chomsky Normal Form",
    ] {
        assert!(page.contains(part), "{part} is missing");
    }
    assert!(consumer.cargo("test --doc").contains("running 0 tests"));
}
