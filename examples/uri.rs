//! Reads a URI into a struct, by rules in a file: `cargo run --example uri -- https://example.com/a`.

use cnf_grammar::{Error, grammar};

#[derive(Debug, PartialEq)]
struct Parts<'a> {
    scheme: &'a str,
    host: Option<&'a str>,
    port: Option<u16>,
    path: Vec<&'a str>,
    query: Option<&'a str>,
}

grammar! {
    #[grammar(file = "examples/grammars/uri.abnf")]
    struct Uri;

    // The rules decide that `scheme` is always there, `host` is optional, and `segment` repeats.
    URI(scheme, host, port, first, segment, query): Parts<'input> => {
        let path = first.into_iter().chain(segment).collect();
        Parts { scheme, host, port: port.flatten(), path, query }
    };
    // A port may be empty, as in `http://example.com:/`.
    port: Option<u16> =>? { (!text.is_empty()).then(|| text.parse()).transpose() };
}

fn main() -> Result<(), Error> {
    let input = std::env::args().nth(1);
    let input = input
        .as_deref()
        .unwrap_or("https://example.com:8080/a/b?c=d");
    println!("{:#?}", Uri::value(input)?);
    Ok(())
}

#[test]
fn each_part_is_found() {
    let expected = Parts {
        scheme: "https",
        host: Some("example.com"),
        port: Some(8080),
        path: vec!["a", "b"],
        query: Some("c=d"),
    };
    assert_eq!(
        Uri::value("https://me:secret@example.com:8080/a/b?c=d#e"),
        Ok(expected)
    );

    let expected = Parts {
        scheme: "mailto",
        host: None,
        port: None,
        path: vec!["me@example.com"],
        query: None,
    };
    assert_eq!(Uri::value("mailto:me@example.com"), Ok(expected));
}

#[test]
fn a_port_that_does_not_fit_is_an_error_at_the_port() {
    let error = Uri::value("http://example.com:65536/").unwrap_err();
    assert_eq!((error.span(), error.found()), (19..24, Some("65536")));
    assert!(error.to_string().contains("too large"), "{error}");
}
