use crate::options::{Options, Setting};
use crate::testing::{analyze, kind_of, outline};

/// The start symbol, the definitions' names, and the kinds of diagnostic.
fn summary(files: &[(&str, &str)], inline: &str, start: Option<&str>) -> String {
    let options = Options {
        start: start.map(|name| Setting::new(name.to_owned(), None)),
        ..Options::default()
    };
    let analysis = analyze(files, inline, &options);
    let kinds: Vec<_> = analysis.diagnostics().iter().map(kind_of).collect();
    let resolved = analysis.resolved.unwrap();
    let names: Vec<_> = resolved.definitions.iter().map(|d| &*d.name).collect();
    format!("{}: {} {kinds:?}", names[resolved.start], names.join(" "))
}

fn rules(files: &[(&str, &str)], inline: &str) -> String {
    outline(analyze(files, inline, &Options::default()).sound().unwrap())
}

#[test]
fn inline_rules_supply_and_replace() {
    assert_eq!(
        rules(
            &[("g.rules", "S -> A B; A -> x; A -> y;")],
            "B -> b; A -> a;"
        ),
        r#"S -> (A B); A -> "a"; B -> "b";"#
    );
}

#[test]
fn a_letter_with_a_rule_is_a_nonterminal() {
    assert_eq!(
        rules(&[], "s -> a b; a -> 1;"),
        r#"s -> (a "b"); a -> "1";"#
    );
}

#[test]
fn the_start_is_the_option_or_the_first_files_first_rule() {
    let files = [("f.rules", "A -> B;"), ("g.rules", "B -> C;")];
    assert_eq!(summary(&files, "C -> c;", None), "A: A B C []");
    assert_eq!(summary(&files, "C -> c;", Some("C")), "C: A B C []");
}

#[test]
fn a_name_in_two_files_is_pointed_out_until_it_is_replaced() {
    let files = [("f.rules", "A -> a;"), ("g.rules", "A -> b;")];
    assert_eq!(summary(&files, "", None), r#"A: A ["redefined"]"#);
    assert_eq!(rules(&files, ""), r#"A -> "a" | "b";"#);
    assert_eq!(summary(&files, "A -> c;", None), "A: A []");
}
