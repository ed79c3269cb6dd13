use crate::support::{cnfc, scratch};

const GRAMMAR: &str = "S → aSb | T\nT → é | ε\n";

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

#[test]
fn a_grammar_means_the_same_however_it_is_saved() {
    let expected = cnfc(&["normalize", "-"], GRAMMAR).succeeds();
    let windows = format!("\u{FEFF}{}", GRAMMAR.replace('\n', "\r\n"));
    for bytes in [
        utf16(&windows, u16::to_le_bytes),
        utf16(&windows, u16::to_be_bytes),
        utf16(GRAMMAR, u16::to_le_bytes),
        windows.into(),
        GRAMMAR.replace('\n', "\r").into(),
        GRAMMAR.trim_end().into(),
        [b"// caf\xE9\n", GRAMMAR.as_bytes()].concat(),
    ] {
        assert_eq!(cnfc(&["normalize", "-"], &bytes).succeeds(), expected);
        assert_eq!(
            cnfc(&["normalize", &scratch("saved", bytes)], "").succeeds(),
            expected
        );
    }
}

#[test]
fn a_code_page_byte_in_a_terminal_is_pointed_at() {
    let excerpt = "1 | S -> \"caf\u{FFFD}\";\n  |          ^\n";
    cnfc(&["lint", "-"], b"S -> \"caf\xE9\";").ends_with(2, excerpt);
}

#[test]
fn an_input_that_is_not_utf8_is_an_error() {
    let check = |input: &[u8]| cnfc(&["check", "anbn.txt"], input);
    check(b"a\nb\xE9").ends_with(2, "not UTF-8: line 2 has the byte 0xE9");
    check(&utf16("\u{FEFF}ab", u16::to_le_bytes)).ends_with(2, "UTF-16");
}

#[test]
fn what_an_editor_adds_is_named_but_not_forgiven() {
    for command in ["check", "parse"] {
        let run = |input: &str| cnfc(&[command, "anbn.txt"], input);
        run("ab\n").ends_with(1, "without its final line break");
        run("ab\r\n").ends_with(1, "without its final line break");
        run("\u{FEFF}ab").ends_with(1, "without its byte-order mark;");
        run("\u{FEFF}ab\n").ends_with(1, "byte-order mark and its final line break");
        assert!(!run("abb\n").stderr.contains("help"));
    }
}

#[test]
fn lines_are_judged_one_by_one() {
    let run = cnfc(&["check", "anbn.txt", "--lines"], "ab\r\n\nabb\naabb");
    let expected = "<stdin>:1: accepted\n<stdin>:2: accepted\n\
        <stdin>:3: rejected at column 3: expected end of input, found 'b'\n<stdin>:4: accepted\n";
    assert_eq!(run.ends_with(1, ""), expected);
}

#[test]
fn lines_are_the_same_however_they_are_saved() {
    let grammar = scratch("lines.txt", GRAMMAR);
    let check = |input: &[u8]| cnfc(&["check", &grammar, "--lines"], input).ends_with(1, "");
    let clean = "aéb\n\nabж\naabb\n";
    let expected = check(clean.as_bytes());
    assert_eq!(expected.matches("accepted").count(), 3);
    for line_end in ["\n", "\r\n", "\r"] {
        for mark in ["", "\u{FEFF}"] {
            let text = mark.to_owned() + &clean.replace('\n', line_end);
            for text in [&text, text.trim_end()] {
                assert_eq!(check(text.as_bytes()), expected, "{text:?}");
                assert_eq!(check(&utf16(text, u16::to_le_bytes)), expected, "{text:?}");
                assert_eq!(check(&utf16(text, u16::to_be_bytes)), expected, "{text:?}");
            }
        }
    }
}

#[test]
fn a_stray_control_character_in_a_line_is_data() {
    let check = |input: &str| cnfc(&["check", "anbn.txt", "--lines"], input).ends_with(1, "");
    assert!(check("ab\rab\nab\n").contains("1: rejected at column 3"));
    assert!(check("a\0b\0\nab\n").ends_with("found '\\0'\n<stdin>:2: accepted\n"));
}

#[test]
fn no_lines_at_all_get_a_note() {
    for nothing in [&b""[..], b"\xEF\xBB\xBF", b"\xFF\xFE"] {
        let run = cnfc(&["check", "anbn.txt", "--lines"], nothing);
        assert_eq!(run.ends_with(0, "has no lines"), "");
    }
}

#[test]
fn the_wrong_line_ends_are_named() {
    let check =
        |end: &str, input: &str| cnfc(&["check", "--rules", &format!("S -> (a {end:?})+")], input);
    check("\r\n", "a\na\n").ends_with(1, "accepted with CRLF");
    check("\n", "a\r\na\r\n").ends_with(1, "accepted with LF");
}

#[test]
fn a_grammar_of_words_gets_a_hint() {
    let grammar = "S -> NP V\nNP -> she\nV -> eats";
    for command in ["check", "parse"] {
        let run = |text| cnfc(&[command, "-", "--text", text], grammar);
        run("she eats").ends_with(1, "accepted with `--words`");
        assert!(!run("she sleeps").stderr.contains("--words"));
    }
}

#[test]
fn a_file_that_is_no_grammar_gets_few_errors() {
    let junk = "S -> a;\n".to_owned() + &"let x = y * 2;\n".repeat(30);
    let errors = |flags: &[&str]| {
        let run = cnfc(
            &[&["lint", "-", "--notation", "rules"], flags].concat(),
            &junk,
        );
        assert_eq!(run.status, 2);
        run.stderr.matches("error: ").count()
    };
    assert_eq!(errors(&[]), 3);
    assert!(errors(&["--all-errors"]) >= 30);

    let names: String = (0..20).map(|number| format!(" Lost{number}")).collect();
    let unfinished = cnfc(&["lint", "-"], format!("S ->{names};"));
    assert_eq!(unfinished.stderr.matches("has no rule").count(), 20);
}

#[test]
fn a_missing_file_does_not_hide_the_others() {
    let run = cnfc(&["check", "anbn.txt", "missing", "-"], "ab");
    assert_eq!(
        run.ends_with(2, "`missing`: no such file"),
        "<stdin>: accepted\n"
    );
}

#[test]
fn a_report_does_not_overwrite_its_grammar() {
    let path = scratch("precious", GRAMMAR);
    cnfc(&["report", &path, "-o", &path], "").ends_with(2, "it is the grammar");
    assert_eq!(std::fs::read_to_string(path).unwrap(), GRAMMAR);
}

#[test]
fn a_guessed_notation_is_noted_on_standard_error() {
    let note = |name: &str, text: &str, flags: &[&str]| {
        let path = scratch(name, text);
        let run = cnfc(&[&["info", &path], flags].concat(), "");
        run.stderr.replace(&path, "g")
    };
    assert_eq!(
        note("guessed.txt", "n = \"0x\" 1*DIGIT", &[]),
        "note: read g as `abnf`; start symbol: n; terminals: \"0x\"i '0'..='9'\n"
    );
    let letters = "S → a b c d e f g h i j k l m n o p q r";
    assert!(note("guessed-long.txt", letters, &[]).ends_with("\"p\" and 2 more\n"));
    assert_eq!(note("named.txt", "S → a", &["--notation=textbook"]), "");
    assert_eq!(note("named.abnf", "n = 1*DIGIT", &[]), "");
    assert_eq!(note("named.ebnf", "n = \"0\", {\"1\"};", &[]), "");
}
