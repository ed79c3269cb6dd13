//! The report page. `snapshots/report.md` has a whole one.

use crate::support::cnfc;

fn report(grammar: &str, text: &str) -> String {
    cnfc(&["report", "-", "--text", text], grammar).succeeds()
}

/// From a heading to the next.
fn section<'p>(page: &'p str, id: &str) -> &'p str {
    let (_, rest) = page.split_once(&format!("<h2 id=\"{id}\">")).unwrap();
    rest.split("<h2").next().unwrap()
}

#[test]
fn every_section_has_a_link() {
    let page = report("S -> S S | a;", "aaa");
    let (contents, body) = page.split_once("</nav>").unwrap();
    let values = |html: &str, key: &str| -> Vec<String> {
        let value = |rest: &str| rest.split('"').next().unwrap().to_owned();
        html.split(key).skip(1).map(value).collect()
    };
    assert_eq!(values(contents, "href=\"#"), values(body, " id=\""));
    assert_eq!(values(body, " id=\"").len(), 16);
}

#[test]
fn only_a_long_grammar_is_folded() {
    assert!(!report("S -> a S b | ε;", "ab").contains("<details>"));
    let names: String = (0..30)
        .map(|i| format!("A{i} -> a | A{0} A{0};", i + 1))
        .collect();
    let page = report(&format!("S -> b A0; {names} A30 -> a;"), "ba");
    let (open, folded) = section(&page, "step-2").split_once("<details>").unwrap();
    assert!(open.contains("<ins>T_b A0</ins>") && !open.contains("A7"));
    assert!(folded.contains("31 nonterminals unchanged") && folded.contains("A7"));
}

#[test]
fn ambiguity_is_named() {
    let page = report("S -> S S | a;", "aaaa");
    assert!(section(&page, "input").contains("ambiguous, with 5 trees"));
    let picture = |id| section(&page, id).split_once("<svg").unwrap().1;
    assert_ne!(picture("tree"), picture("other-tree"));
    assert!(report("S -> S | a;", "a").contains("infinitely many trees"));
    let alike = report("S -> a? a?;", "a");
    assert!(alike.contains("with 2 trees") && !alike.contains("Another tree"));
    assert!(report("S -> S a | a;", "aaaa").contains("just one tree"));
}

#[test]
fn the_derivation_groups_the_input_as_the_tree_does() {
    // The tree groups to the left, and CYK's first split would group to the right.
    let page = report("S -> S S | a;", "aaa");
    assert!(section(&page, "derivation").contains("<td>⇒ S S S</td>"));
    assert!(section(&page, "cnf-tree").contains("groups the input as"));
}

#[test]
fn the_root_of_a_wide_tree_is_in_view() {
    let page = report("S -> S a | a;", &"a".repeat(50));
    for id in ["cnf-tree", "tree"] {
        let (_, root) = section(&page, id).split_once("<text x=\"").unwrap();
        let x: usize = root.split('"').next().unwrap().parse().unwrap();
        assert!(x <= 280, "{x}");
    }
}

#[test]
fn the_empty_input_is_rejected_once_epsilon_is_dropped() {
    let run = cnfc(&["report", "anbn.txt", "--drop-epsilon", "--text", ""], "");
    assert!(!run.ends_with(1, "").contains("accepted"));
}
