//! Reads a filter into a syntax tree: `cargo run --example filter -- 'size > 10 and not hidden'`.

use std::process::ExitCode;

use cnf_grammar::{Error, grammar};

#[derive(Debug, PartialEq)]
pub(crate) enum Filter<'a> {
    Field(&'a str),
    Number(f64),
    Text(&'a str),
    List(Vec<Self>),
    Call(&'a str, Vec<Self>),
    Not(Box<Self>),
    Binary(Box<Self>, &'a str, Box<Self>),
}

pub(crate) fn binary<'a>(left: Filter<'a>, operator: &'a str, right: Filter<'a>) -> Filter<'a> {
    Filter::Binary(Box::new(left), operator, Box::new(right))
}

grammar! {
    #[grammar(tokens, skip = "Space")]
    pub(crate) struct Language;

    #[name = "a value"]
    Expr: Filter<'input>
        -> name:Name => { Filter::Field(name) }
         | number:Number => { Filter::Number(number) }
         | Text => { Filter::Text(&text[1..text.len() - 1]) }
         | name:Name '(' Items ')' => { Filter::Call(name, items) }
         | '[' Items ']' => { Filter::List(items) }
         | '(' Expr ')'
         > a:Expr op:('*' | '/') b:Expr => { binary(a, op, b) }
         > a:Expr op:('+' | '-') b:Expr => { binary(a, op, b) }
         > #[nonassoc] a:Expr op:('=' | "!=" | '<' | "<=" | '>' | ">=" | "in") b:Expr => { binary(a, op, b) }
         > "not" a:Expr => { Filter::Not(Box::new(a)) }
         > a:Expr "and" b:Expr => { binary(a, "and", b) }
         > a:Expr "or" b:Expr => { binary(a, "or", b) };
    Items -> (items:Expr (',' items:Expr)*)?;
    #[token(name = "a name")] Name -> ('a'..='z' | '_') ('a'..='z' | '_' | '0'..='9')*;
    #[token(name = "a number")] Number: f64 -> '0'..='9'+ ('.' '0'..='9'+)?;
    #[token(name = "a string")] Text -> '"' (!'"')* '"';
    Space -> ' ' | '\t' | '\n' | '#' (!'\n')*;
}

/// The guilty line, with the error's span underlined.
fn report(input: &str, error: &Error) -> String {
    let line = input.lines().nth(error.line() - 1).unwrap_or_default();
    let width = error.found().map_or(1, |found| found.chars().count());
    let indent = " ".repeat(error.column() - 1);
    format!("{line}\n{indent}{} {}", "^".repeat(width), error.message())
}

fn main() -> ExitCode {
    let input = std::env::args().nth(1);
    let input = input.as_deref().unwrap_or("size > 10 and not hidden");
    match Language::value(input) {
        Ok(filter) => println!("{filter:#?}"),
        Err(error) => {
            eprintln!("{}", report(input, &error));
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[test]
fn keywords_and_levels_shape_the_tree() {
    use Filter::{Call, Field, List, Not, Number, Text};

    let size = binary(
        Call("floor", vec![Field("order")]),
        ">",
        binary(Number(2.0), "*", Number(5.0)),
    );
    let kind = binary(Field("notes"), "in", List(vec![Text("a"), Text("b")]));
    let expected = binary(
        size,
        "or",
        binary(Not(Box::new(kind)), "and", Field("android")),
    );
    let input = r#"floor(order) > 2 * 5 or not notes in ["a", "b"] and android # or nothing"#;
    assert_eq!(Language::value(input), Ok(expected));
}

#[test]
fn errors_point_at_the_guilty_token() {
    let error = |input| report(input, &Language::value(input).unwrap_err());
    assert_eq!(
        error("size > and x"),
        "size > and x\n       ^^^ expected a value, found \"and\""
    );
    assert!(error("name = \"abc").ends_with("^^^^ a string is not finished"));
    assert!(error("1 < 2 < 3").starts_with("1 < 2 < 3\n      ^ expected"));
}
