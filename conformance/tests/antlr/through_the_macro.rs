//! A split grammar with an import, named by its parser's file alone.

use cnf_grammar::{Node, grammar};

grammar! {
    #[grammar(file = "tests/antlr/grammars/QueryParser.g4")]
    struct Query;
}

grammar! {
    #[grammar(file = "tests/antlr/grammars/QueryParser.g4")]
    struct Changed;

    SPACE -> '_';
    query -> "select" value '!';
}

grammar! {
    #[grammar(source = "grammar G; s : T+ EOF; T : '<' .*? ('>' | EOF);", engine = "dfa")]
    struct Constant;
}

grammar! {
    #[grammar(tokens, skip = "Space")]
    struct Words;

    Text -> Word*;
    #[token] Word -> @Lu (@L - @Greek)*;
    Space -> @White_Space | Comment;
    Comment -> "(*" (Comment | !('*' | '(' | ')'))* "*)";
}

fn bracketed(node: Node<'_, QueryRule>) -> String {
    if node.nodes().all(|inner| inner.rule() != QueryRule::value) {
        return node.text().to_owned();
    }
    let parts = node
        .children()
        .map(|child| child.node().map_or(child.text().to_owned(), bracketed));
    format!("({})", parts.collect::<String>())
}

#[test]
fn the_lexer_and_its_import_are_found() {
    assert!(Query::accepts("SELECT größe, \"a, b\" -- all"));
    let error = Query::check("select a,").unwrap_err();
    assert_eq!(
        error.to_string(),
        "line 1, column 10: expected NAME, TEXT or \"-\", found end of input"
    );
}

#[test]
fn the_order_of_alternatives_is_precedence() {
    for (input, expected) in [
        ("a-b+c", "((a-b)+c)"),
        ("a+b*c", "(a+(b*c))"),
        ("a^b^c", "(a^(b^c))"),
        ("-a^b*c", "((-(a^b))*c)"),
        ("a^-b*c", "((a^(-b))*c)"),
    ] {
        let input = format!("select {input}");
        let forest = Query::parse(&input).unwrap();
        assert_eq!(forest.count(), 1, "{input}");
        assert_eq!(
            bracketed(forest.tree().root().find(QueryRule::value).unwrap()),
            expected
        );
    }
}

#[test]
fn an_inline_rule_replaces_a_token_and_keeps_its_commands() {
    assert!(Changed::accepts("Select_a_+_b!"));
    assert!(!Changed::accepts("select a!"));
}

#[test]
fn a_lexer_that_needs_no_memory_runs_in_a_constant() {
    const { assert!(Constant::accepts("<a><b") && !Constant::accepts("<a>>")) };
}

#[test]
fn inline_rules_have_properties_and_comments_that_nest() {
    assert!(Words::accepts(
        "Élan\u{2003}Жук (* a (* b (* c (* d *) *) *) *)"
    ));
    assert!(!Words::accepts("Aλ"));
    assert!(!Words::accepts("A (* (* *)"));
}
