use crate::front::options::{Options, Setting};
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

#[test]
fn inline_names_match_hyphens_and_abnf_case() {
    let file = [("g.abnf", "top = IP-literal\nIP-literal = <see elsewhere>\n")];
    assert_eq!(summary(&file, "", None), r#"top: top IP-literal ["error"]"#);
    assert_eq!(
        rules(&file, "ip_literal -> a;"),
        r#"top -> ip_literal; ip_literal -> "a";"#
    );
    assert_eq!(
        summary(&file, "ip_literal -> a;", Some("IP-Literal")),
        "ip_literal: top ip_literal []"
    );
}

#[test]
fn an_exact_name_comes_before_a_similar_one() {
    let file = [("g.abnf", "top = word\nword = %x61\n")];
    assert_eq!(
        rules(&file, "Word -> b; word -> Word;"),
        r#"top -> word; word -> Word; Word -> "b";"#
    );
    let file = [("g.bnf", "<top> ::= <a b> <Word>\n")];
    assert_eq!(
        summary(&file, "a_b -> a; word -> b;", None),
        r#"top: top a_b word Word ["error"]"#
    );
}

#[test]
fn core_rules_yield_extend_and_stay_out_unless_used() {
    let names = |text| summary(&[("f.abnf", text), ("g.abnf", "other = SP\n")], "", None);
    assert_eq!(names("top = HEXDIG\n"), "top: top other HEXDIG SP []");
    assert_eq!(
        names("top = CHAR\nchar = %x61\n"),
        "top: top char other SP []"
    );
    assert_eq!(
        rules(&[("f.abnf", "top = SP\nSP =/ %x09\n")], ""),
        r#"top -> SP; SP -> [(32, 32)] | "\t";"#,
    );
}

#[test]
fn prose_and_extensions_take_their_rule_from_another_file() {
    let first = ("f.abnf", "top = host\nhost = <see g>\nhost =/ %x62\n");
    assert_eq!(
        rules(&[first, ("g.abnf", "host = %x61\n")], ""),
        rules(&[("f.abnf", "top = host\nhost = %x61 / %x62\n")], ""),
    );
    assert_eq!(
        summary(&[("f.abnf", "top =/ %x61\n")], "", None),
        r#"top: top ["error"]"#
    );
}

#[test]
fn a_declared_start_comes_before_the_first_rule() {
    let file = [("g.cfg", "%start B\nA -> 'a'\nB -> A 'bee'\n")];
    assert_eq!(summary(&file, "", None), r#"B: A B ["words"]"#);
    assert_eq!(summary(&file, "", Some("A")), "A: A B []");
}
