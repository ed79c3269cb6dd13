use crate::base::diagnostic::Lint;
use crate::front::options::Options;
use crate::testing::{analyze, kind_of};

/// Each finding as its kind, the guilty text, and its message with the help.
fn findings(text: &str) -> Vec<(&'static str, &str, String)> {
    let mut options = Options::default();
    options.allow.push(Lint::Unreachable);
    let mut analysis = analyze(&[], text, &options);
    analysis.evaluator();
    let found = analysis.diagnostics();
    (found.iter().map(|found| {
        (
            kind_of(found),
            &text[found.span.unwrap().range()],
            found.render(&[]),
        )
    }))
    .collect()
}

#[test]
fn each_mistake_is_one_error_at_the_guilty_tokens() {
    for (text, guilty, wording) in [
        (
            "S -> Item; Item -> i; S: u8; Itme: u8;",
            "Itme",
            "did you mean `Item`?",
        ),
        ("S: u8 -> N; N: u8;", "N", "`N`"),
        (
            "S -> A; A -> a; S(Absent): u8 => {};",
            "Absent",
            "has no rule",
        ),
        (
            "S -> A B; A -> a; B -> b; A(B): u8 => {};",
            "B",
            "never occur beneath `A`",
        ),
        (
            "S -> A; A: u8 -> B; B -> b; S(B): u8 => {};",
            "B",
            "inside `A`",
        ),
        (
            "S -> A - a; A -> a | b; S(A): u8 => {};",
            "A",
            "inside a `-`",
        ),
        (
            "S -> A_x | A_y | Ab; A -> A_x; A_x -> x; A_y -> y; Ab -> b; S(A): u8 => {};",
            "A",
            "did you mean `A_x` or `A_y`?",
        ),
        ("S -> A; A -> a; S(A, A): u8 => {};", "A", "twice"),
        (
            "S: u8 -> x:A x:'b' => {}; A: u8 -> a;",
            "x",
            "a `&'input str` here, but a `u8` before",
        ),
        (
            "S: u8 -> x:A Rest => {}; Rest -> x:B; A: u8 -> a; B: i8 -> b;",
            "x",
            "a `i8` here",
        ),
        ("S: u8 -> A+; A: u8 -> a;", "S", "several"),
        ("S: u8 -> A | b; A: u8 -> a;", "S", "sometimes"),
        ("S: u8 -> b => {} | A A; A: u8 -> a;", "A A", "several"),
        (
            "S: u8 -> b => {} | '(' A? ')'; A: u8 -> a;",
            "'(' A? ')'",
            "sometimes",
        ),
        ("S: u8 -> a; S: i8 -> b;", "i8", "already has the type `u8`"),
        (
            "S: u8 -> a => {1}; S: u8 => {2};",
            "{1}",
            "already has an action",
        ),
        (
            "S -> a; S: u8 => {1}; S: u8 => {2};",
            "{2}",
            "already has an action",
        ),
        ("S -> x:a => {};", "S", "no type"),
        ("S: u8 -> x:A - a => {}; A -> a | b;", "x", "`x:(X - Y)`"),
    ] {
        let [(kind, underlined, message)] = &findings(text)[..] else {
            panic!("{text}: {:#?}", findings(text));
        };
        assert_eq!((*kind, *underlined), ("error", guilty), "{text}: {message}");
        assert!(message.contains(wording), "{text}: {message}");
    }
}

#[test]
fn a_colon_that_lacks_its_quotes_draws_a_warning() {
    let found = findings("Pair -> k : Value; Value -> v;");
    assert!(
        matches!(&found[..], [("operator", "k", message)] if message.contains("`':'`")),
        "{found:?}"
    );
}

#[test]
fn only_items_that_nothing_else_tells_apart_are_wrapped() {
    for (alternative, wrapped) in [
        ("a:N '+' b:N", 0),
        ("first:N (',' rest:N)* last:N", 0),
        ("N c:N t:N ('!' e:N)?", 0),
        ("all:(N '!')", 0),
        ("a:N not:'!'? b:N ':' c:N", 1),
        ("low:N? '.' high:N?", 2),
    ] {
        let (text, options) = (
            format!("S: u8 -> {alternative} => {{}}; N: u8 -> n;"),
            Options::default(),
        );
        let plan = analyze(&[], &text, &options).evaluator().unwrap().plan;
        assert_eq!(plan.wrappers.inner_rules.len(), wrapped, "{text}");
    }
}

#[test]
fn equal_items_of_one_rule_and_label_share_a_wrapper() {
    let text = "S: u8 -> x:'a'+ T => {} | x:'a' b => {} | y:'a' c => {} | x:('a' | b) d => {}; T: u8 -> x:'a' e => {};";
    let options = Options::default();
    assert_eq!(
        analyze(&[], text, &options)
            .evaluator()
            .unwrap()
            .plan
            .wrappers
            .inner_rules
            .len(),
        4
    );
}
