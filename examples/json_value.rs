//! Reads JSON into an enum: `cargo run --example json_value -- '{"a": [1, null]}'`.

use std::char::DecodeUtf16Error;

use cnf_grammar::{Error, Limits, grammar};

#[derive(Debug, PartialEq)]
enum Json {
    Null,
    Bool(bool),
    Number(f64),
    String(String),
    Array(Vec<Json>),
    Object(Vec<(String, Json)>),
}

grammar! {
    #[grammar(tokens, skip = "Space")]
    struct Reader;

    #[name = "a value"]
    Value: Json
        -> "null" => { Json::Null }
         | "true" => { Json::Bool(true) }
         | "false" => { Json::Bool(false) }
         | number:Number => { Json::Number(number) }
         | string:Text => { Json::String(string) }
         | '[' (items:Value (',' items:Value)*)? ']' => { Json::Array(items) }
         | '{' (members:Member (',' members:Member)*)? '}' => { Json::Object(members) };
    Member: (String, Json) -> name:Text ':' value:Value => { (name, value) };

    #[token(name = "a number")]
    Number: f64 -> '-'? (0 | '1'..='9' Digit*) ('.' Digit+)? ("e"i ('-' | '+')? Digit+)?;
    #[token(name = "a string")]
    Text: String -> '"' (Plain | Escape)* '"' =>? { unescape(text) };
    Plain -> !('"' | '\\' | '\0'..='\x1F');
    Escape -> '\\' ('"' | '\\' | '/' | b | f | n | r | t | u (Digit | 'a'..='f' | 'A'..='F'){4});
    Digit -> '0'..='9';
    Space -> ' ' | '\t' | '\n' | '\r';
}

/// The grammar has checked each escape, but not that `\uD83D` is followed by its other half.
pub(crate) fn unescape(quoted: &str) -> Result<String, DecodeUtf16Error> {
    let mut rest = &quoted[1..quoted.len() - 1];
    let mut text = String::with_capacity(rest.len());
    while let Some(backslash) = rest.find('\\') {
        text += &rest[..backslash];
        rest = &rest[backslash..];
        let units = std::iter::from_fn(|| {
            let (unit, length) = match rest.strip_prefix('\\')?.as_bytes()[0] {
                b'u' => (u16::from_str_radix(&rest[2..6], 16).ok()?, 6),
                b'b' => (0x08, 2),
                b'f' => (0x0C, 2),
                b'n' => (0x0A, 2),
                b'r' => (0x0D, 2),
                b't' => (0x09, 2),
                itself => (itself.into(), 2),
            };
            rest = &rest[length..];
            Some(unit)
        });
        for c in char::decode_utf16(units) {
            text.push(c?);
        }
    }
    Ok(text + rest)
}

/// Dropping a `Json` recurses, so input from strangers needs a limit on nesting.
fn read(input: &str) -> Result<Json, Error> {
    Reader::value_with(input, Limits::new().with_depth(256))
}

fn main() -> Result<(), Error> {
    let input = std::env::args().nth(1);
    println!(
        "{:#?}",
        read(input.as_deref().unwrap_or(r#"{"a": [1, null]}"#))?
    );
    Ok(())
}

#[test]
fn values_nest() {
    let items = vec![
        Json::Number(-150.0),
        Json::Null,
        Json::Bool(true),
        Json::Array(vec![]),
    ];
    let members = vec![
        ("a".to_owned(), Json::Array(items)),
        ("\n".to_owned(), Json::String("é😀\"".to_owned())),
    ];
    let input = r#" {"a": [-1.5e2, null, true, []], "\n": "é\uD83D\uDE00\""} "#;
    assert_eq!(read(input), Ok(Json::Object(members)));
}

#[test]
fn bad_input_is_an_error() {
    assert_eq!(read(r#"[1, "\uD83D"]"#).unwrap_err().span(), 4..12);
    assert_eq!(
        read("[1,]").unwrap_err().to_string(),
        r#"line 1, column 4: expected a value, found "]""#
    );
    assert!(
        read(&("[".repeat(100_000) + &"]".repeat(100_000)))
            .unwrap_err()
            .is_limit()
    );
}
