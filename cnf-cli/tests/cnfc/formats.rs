use crate::support::{cnfc, exercises, scratch};

#[track_caller]
fn assert_reads_back(name: &str, grammar: &str, options: &[&str]) {
    let original = scratch(name, grammar);
    for format in ["rules", "textbook"] {
        let normalize = ["normalize", &original, "--steps", "--format", format];
        let printed = cnfc(&[&normalize, options].concat(), "").succeeds();
        let compare = ["compare", &original, "-", "--max-length", "6"];
        cnfc(&[&compare, options].concat(), printed).succeeds();
    }
}

#[test]
fn exercises_read_back() {
    for exercise in exercises() {
        assert_reads_back("exercise", exercise["rules"].as_str().unwrap(), &[]);
    }
}

#[test]
fn awkward_symbols_read_back() {
    for grammar in [
        r#"S -> "|" S ";" | "ε";"#,
        r#"S -> '\'' S '"' | ' ' | "//" | '#' | "→" | 'S' | '\\' | 'λ' | '<' '>' | ',' | '.';"#,
        "S -> ';';",
        "a -> 'a' a | eps; eps -> 'b';",
        "S -> ('0'..='9')+ \"x\"i;",
        "S -> T_a S_1 a S b; T_a -> c; S_1 -> ε; S -> S0; S0 -> 0;",
        "S -> S a;",
        "E → TE'\nE' → +TE' | ε\nT → (E) | S₀\nS₀ → a",
        include_str!("../grammars/markup.bnf"),
    ] {
        assert_reads_back("awkward", grammar, &[]);
    }
}

#[test]
fn the_terminal_e_is_not_taken_for_epsilon() {
    let printed = cnfc(&["normalize", "-", "--format", "textbook"], "S -> a S | e;").succeeds();
    assert!(
        cnfc(&["lint", "-"], printed)
            .succeeds()
            .contains("0 warnings")
    );
}

#[test]
fn words_read_back() {
    let grammar = r#"S -> "it's" N | a; N -> "The" | "N" | 'x'..='z';"#;
    assert_reads_back("words", grammar, &["--words"]);
}

#[test]
fn textbook_refuses_what_it_cannot_write() {
    for terminal in ["_", "'\\n'", "!'a'"] {
        let run = cnfc(
            &["normalize", "-", "--format", "textbook"],
            format!("S -> b {terminal};"),
        );
        assert_eq!(
            run.ends_with(2, &format!("cannot write the terminal `{terminal}`")),
            ""
        );
    }
}

#[test]
fn json_keeps_every_character() {
    let grammar = r"S -> '\u{1b}' | '\u{9b}' | '\u{10FE80}' | 'a'..='z';";
    let printed = cnfc(&["normalize", "-", "--format", "json"], grammar).succeeds();
    let document: serde_json::Value = serde_json::from_str(&printed).unwrap();
    let rules = document["rules"].as_array().unwrap().iter();
    let texts: Vec<_> = rules.map(|rule| rule["body"][0]["text"].as_str()).collect();
    assert_eq!(
        texts,
        [Some("\u{1b}"), Some("\u{9b}"), Some("\u{10FE80}"), None]
    );
}

#[test]
fn a_report_keeps_markup_as_text() {
    let (grammar, page) = (
        scratch("a&b.rules", "S -> \"<script>\" _*;"),
        scratch("page.html", ""),
    );
    cnfc(
        &["report", &grammar, "--text", "<script><img>", "-o", &page],
        "",
    )
    .succeeds();
    let html = std::fs::read_to_string(page).unwrap();
    assert!(html.contains("&lt;script&gt;&lt;img&gt;") && html.contains("a&amp;b.rules"));
    assert!(!html.contains("<script") && !html.contains("<img"));
}

#[test]
fn latex_has_no_line_or_paragraph_too_long_for_tex() {
    let chain: String = (0..170).map(|i| format!("A{i} -> A{};", i + 1)).collect();
    let arguments = ["normalize", "-", "--steps", "--format", "latex"];
    let latex = cnfc(&arguments, chain + "A170 -> a;").succeeds();
    assert!(latex.contains("(A169,"));
    assert!(latex.lines().all(|line| line.len() < 300));
    assert!(
        latex
            .split("\\par\n")
            .all(|paragraph| paragraph.len() < 50_000)
    );
}
