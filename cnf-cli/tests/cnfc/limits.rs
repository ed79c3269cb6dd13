use crate::support::cnfc;

/// `A70` stands for 2^70 copies of `A0`.
fn tower(top: &str, bottom: &str) -> String {
    let floors: String = (0..70)
        .map(|i| format!("A{} -> A{i} A{i};", i + 1))
        .collect();
    format!("S -> {top}; {floors} A0 -> {bottom};")
}

#[test]
fn astronomical_sentences_are_not_waited_for() {
    let info = cnfc(&["info", "-"], tower("A70", "b")).succeeds();
    assert!(info.contains("too long to show (at least"));
    let listed = cnfc(&["generate", "-"], tower("a | A70", "b"));
    assert_eq!(listed.ends_with(0, "no other sentence"), "a\n");
    cnfc(&["generate", "-"], tower("A70", "b")).ends_with(1, "no sentence");
    cnfc(&["generate", "-", "--random"], tower("A70", "b")).ends_with(1, "no sentence");
}

#[test]
fn astronomical_trees_are_refused() {
    let run = cnfc(
        &["parse", "-", "--text", "a", "--count"],
        tower("a A70", "ε | \"\" b?"),
    );
    run.ends_with(2, "limit of 4000000 nodes");
}

#[test]
fn an_exploding_order_is_refused() {
    let optional = |count| {
        format!(
            "S -> {};",
            ('a'..='z')
                .take(count)
                .map(|c| format!("{c}? "))
                .collect::<String>()
        )
    };
    let cure = "put `binarize` before `epsilon`";
    cnfc(&["normalize", "-", "--order", "epsilon"], optional(26)).ends_with(2, cure);
    cnfc(
        &["normalize", "-", "--order", "epsilon", "--steps"],
        optional(16),
    )
    .ends_with(2, cure);
    cnfc(&["normalize", "-", "--steps"], optional(26)).succeeds();
}

#[test]
fn a_long_input_has_a_tree_but_no_table() {
    let input = "a".repeat(50_000) + &"b".repeat(50_000);
    assert_eq!(
        cnfc(&["parse", "anbn.txt"], &input)
            .succeeds()
            .lines()
            .count(),
        150_001
    );
    cnfc(&["parse", "anbn.txt", "--table"], &input).ends_with(2, "limit of 300 characters");
}

#[test]
fn a_report_leaves_out_what_is_too_large_to_draw() {
    let input = "a".repeat(700) + &"b".repeat(700);
    let page = cnfc(&["report", "anbn.txt", "--text", &input], "").succeeds();
    assert!(page.contains("limit of 60 characters") && page.contains("limit of 2000 nodes"));
}
