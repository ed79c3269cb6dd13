use std::path::Path;

use cnf_compiler::base::limits::FILE_BYTES;
use cnf_compiler::front::notation::{decode, load};

use crate::support::{assert_fails, read, read_named, show};

#[test]
fn encodings_and_line_ends() {
    let clean = "S → aSb\n  | ε\n";
    for text in [
        clean.to_owned(),
        clean.replace('\n', "\r\n"),
        clean.replace('\n', "\r"),
    ] {
        for text in [format!("\u{FEFF}{text}"), text] {
            let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for bytes in [text.as_bytes(), &little, &big] {
                assert_eq!(decode("g", bytes).unwrap().text, clean);
            }
        }
    }
}

#[test]
fn a_code_page_matters_only_outside_comments() {
    let (_, document) = read_named("g", b"# Andr\xE9\nS ->\xA0A\nA -> 'a'", None);
    assert_eq!(
        (show(&document).as_str(), document.diagnostics),
        ("S = A; A = 'a'", vec![])
    );
    for bytes in [
        &b"S -> A\nA -> 'caf\xE9' | '\xE8'"[..],
        b"S -> \"\xE9\";",
        b"S -> aS | \xE9",
        b"s ::= 'a' [\xE9]",
        b"s = caf\xE9",
        b"<caf\xE9> ::= \"a\"",
    ] {
        let errors = read_named("g", bytes, None).1.diagnostics;
        assert!(
            errors[0].message.contains("0xE9 is not UTF-8"),
            "{errors:?}"
        );
        assert_eq!(errors.len(), 1);
    }
}

#[test]
fn a_byte_that_is_a_letter_in_some_code_pages_is_no_space() {
    for bytes in [
        &b"S -> aS | \xA0"[..],
        b"S -> a\xA0S | b",
        b"S->aS|\xA0",
        b"S -> a S | \xA0 S | b;",
        b"S -> A\nA -> 'est\xA0'",
        b"# est\xA0\ns = \"\xA0\"",
    ] {
        let errors = read_named("g", bytes, None).1.diagnostics;
        assert!(
            errors[0].message.contains("0xA0 is not UTF-8"),
            "{errors:?}"
        );
    }
    for bytes in [
        &b"S\xA0->\xA0a\xA0S\xA0|\xA0b"[..],
        b"S -> a\xA0S\n\xA0\xA0| b",
        b"# est\xA0\nS -> aS | b",
    ] {
        assert_eq!(read_named("g", bytes, None).1.diagnostics, []);
    }
    assert_eq!(show(&read_named("g", b"a = b\xA0c", None).1), "a = b c");
}

#[test]
fn utf16_without_a_mark_and_with_little_ascii() {
    for text in [
        "Предложение -> Подлежащее Сказуемое\n",
        "А→бА",
        "文章→名詞動詞一二三四五六|空",
    ] {
        for unit in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes: Vec<u8> = text.encode_utf16().flat_map(unit).collect();
            assert_eq!(decode("g", &bytes).unwrap().text, text);
        }
    }
}

#[test]
fn tabs_and_no_break_spaces() {
    for text in [
        "a = b / \"c\"",
        "<a> ::= <b c> | \"c\"",
        "[1] a ::= b | 'c'",
        "S -> a S | aS",
        "S -> A\nA -> 'a' A",
        "S -> a S | b;",
    ] {
        for blank in ["\t", "\u{A0}"] {
            assert_eq!(show(&read(&text.replace(' ', blank))), show(&read(text)));
        }
    }
    assert_fails("a\u{A0}=\u{A0}\"\u{A0}\"", "\u{A0}", "no-break space");
    assert_eq!(read("a ::= '\u{A0}'").diagnostics, []);
}

#[test]
fn what_is_not_a_grammar() {
    let refusal = |bytes: &[u8]| decode("g.bin", bytes).unwrap_err().message;
    assert!(refusal(b"\x7FELF\x02\x01\x01\0\0\0\0\0\0\0\0\0").contains("binary"));
    assert!(refusal(b"\xFF\xFE\0\0S\0\0\0").contains("UTF-32"));
    assert!(refusal(b"\xFF\xFES\0\0\xD8").contains("damaged"));
    assert!(refusal(&vec![b' '; FILE_BYTES + 1]).contains("limit of 16 MiB"));
}

#[test]
fn a_bad_path_is_shown() {
    let directory = Path::new(env!("CARGO_MANIFEST_DIR"));
    for (path, cause) in [
        (directory.join("missing.abnf"), "no such file"),
        (directory.to_owned(), "directory"),
    ] {
        let message = load(&path, "g").unwrap_err().message;
        assert!(
            message.contains(path.to_str().unwrap()) && message.contains(cause),
            "{message}"
        );
    }
    assert_eq!(load(&directory.join("Cargo.toml"), "g").unwrap().name, "g");
}
