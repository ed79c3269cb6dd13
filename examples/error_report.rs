//! Shows an error as rustc would: `cargo run --example error_report -- "size > and"`.

use std::process::ExitCode;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use cnf_grammar::{Error, grammar};

grammar! {
    #[grammar(tokens, skip = "Space", ignore_case)]
    struct Query;

    Query -> Test (("and" | "or") Test)*;
    #[name = "a test"]
    Test  -> Value ('<' | '>' | '=') Value | "not" Test | '(' Query ')';
    #[name = "a value"]
    Value -> Name | Number | String;

    #[token] Name   -> 'a'..='z'+;
    #[token] Number -> '0'..='9'+;
    #[token(name = "a string")]
    String -> '"' (!'"')* '"';
    Space -> ' ' | '\n' | '#' (!'\n')*;
}

fn report(input: &str, error: &Error) -> String {
    let title = match error.found() {
        Some(_) => "this does not belong here",
        None => "the query ends too early",
    };
    let underline = AnnotationKind::Primary
        .span(error.span())
        .label(error.message().to_string());
    // Comments may lie between the error and the token after which something is missing.
    let last_token = (error.last_token())
        .filter(|token| input[token.end..error.offset()].contains('\n'))
        .map(|token| AnnotationKind::Context.span(token).label("after this"));
    let snippet = Snippet::source(input)
        .path("query")
        .annotation(underline)
        .annotations(last_token);
    Renderer::plain().render(&[Level::ERROR.primary_title(title).element(snippet)])
}

fn main() -> ExitCode {
    let input = std::env::args()
        .nth(1)
        .unwrap_or_else(|| "size > and".to_owned());
    match Query::check(&input) {
        Ok(()) => println!("The query is valid."),
        Err(error) => {
            eprintln!("{}", report(&input, &error));
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[test]
fn the_whole_token_is_underlined() {
    let input = "size > and";
    let report = report(input, &Query::check(input).unwrap_err());
    assert!(report.contains("query:1:8"), "{report}");
    assert!(
        report.ends_with(r#"|        ^^^ expected a value, found "and""#),
        "{report}"
    );
}

#[test]
fn the_last_token_is_shown_above_comments() {
    let input = "size >\n# in bytes\n# at least\n";
    let report = report(input, &Query::check(input).unwrap_err());
    assert!(
        report.contains("1 | size >\n  |      - after this"),
        "{report}"
    );
}
