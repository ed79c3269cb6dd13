//! `keep` and `tree`, through the macro.

use cnf_grammar::grammar;

/// The tree as text, which `parse` must agree on.
macro_rules! tree {
    ($grammar:ident, $input:expr) => {{
        let tree = $grammar::tree($input).unwrap();
        let forest = $grammar::parse($input).unwrap();
        assert_eq!(
            tree.outline().to_string(),
            forest.tree().outline().to_string()
        );
        assert_eq!(Some(&tree), forest.trees().next().as_ref());
        tree
    }};
}

#[test]
fn only_kept_rules_and_the_root_are_nodes() {
    grammar! { #[grammar(keep(Atom))] List -> '(' (List | Item)* ')'; Item -> Atom ';'; Atom -> a | b; }
    let tree = tree!(Recognizer, "(a;(b;))");
    assert_eq!(
        tree.outline().to_string(),
        "List 0..8\n  Atom 1..2\n  Atom 4..5\n"
    );
    assert_eq!(
        tree.root()
            .nodes()
            .map(|node| node.alternative())
            .collect::<Vec<_>>(),
        [0, 1]
    );
}

#[test]
fn precedence_shows_the_rule_as_written() {
    grammar! { #[grammar(keep(E))] E -> d > #[right] E '^' E > '-' E > E '*' E > E '+' E | E '-' E; }
    let shape = |input| {
        let tree = tree!(Recognizer, input);
        let nodes = tree.root().find_all(RecognizerRule::E);
        let operators = nodes.filter(|node| node.alternative() > 0);
        operators.map(|node| tree.text(node)).collect::<Vec<_>>()
    };
    assert_eq!(shape("d-d+d"), ["d-d"]);
    assert_eq!(shape("d^d^d"), ["d^d"]);
    assert_eq!(shape("-d^d"), ["d^d"]);
    assert_eq!(shape("d^-d*d"), ["d^-d", "-d"]);
}
