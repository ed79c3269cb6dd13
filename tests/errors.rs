//! Positions, expectations and messages, and input in pieces.

#[macro_use]
mod common;

#[test]
fn positions_count_bytes_lines_and_characters() {
    on_each_engine!({ S -> "é" "\r\n" "é" x; }, {
        let error = G::check("é\r\néy").unwrap_err();
        assert_eq!((error.offset(), error.line(), error.column()), (6, 2, 2));
        let mut matcher = G::matcher();
        assert_eq!(["é\r", "\n", "", "é", "y", "x"].map(|piece| matcher.feed(piece).err())[3..], [None, Some(error.clone()), Some(error)]);
        assert!(!matcher.is_complete());
    });
}

#[test]
fn impossible_terminals_are_not_expected() {
    on_each_engine!([allow(unproductive)] { S -> a W b | c W d | a W e Z; W -> w; Z -> z Z; }, {
        assert_eq!(G::check("aw").unwrap_err().expected().ranges(), ['b'..='b']);
        assert_eq!(G::check("awez").unwrap_err().offset(), 2);
    });
}

#[test]
fn messages_read_as_english() {
    on_each_engine!({ S -> '[' '0'..='9' (',' '0'..='9')* ']' | '"' !('"' | '\n')* '"' | '?' _ | '+'..='-'; }, {
        for (input, message) in [
            ("[1,2}", "line 1, column 5: expected ',' or ']', found '}'"),
            ("[", "line 1, column 2: expected '0'..='9', found end of input"),
            ("[1]\n", r"line 1, column 4: expected end of input, found '\n'"),
            ("\"a\n", r"line 1, column 3: expected any character except '\n', found '\n'"),
            ("?", "line 1, column 2: expected any character, found end of input"),
            ("\u{1B}", r#"line 1, column 1: expected '"', '+', ',', '-', '?' or '[', found '\u{1b}'"#),
        ] {
            assert_eq!(G::check(input).unwrap_err().to_string(), message);
        }
        assert_eq!(G::check("?").unwrap_err().expected().ranges(), ['\0'..=char::MAX]);
    });
}

#[test]
fn only_the_message_is_abridged() {
    on_each_engine!({ S -> a | c | e | g | i | k | m | o | q | s | u | w | y | 0 | 2 | 4; }, {
        let error = G::check("").unwrap_err();
        assert_eq!(error.expected().ranges().len(), 16);
        assert!(error.to_string().ends_with("'o', 'q' or 4 more, found end of input"), "{error}");
    });
}

#[test]
fn a_word_fails_as_a_whole_wherever_it_is_cut() {
    on_each_engine!([words] { S -> "the" ("dog" | "door" | "cät") "barks"?; }, {
        let error = G::check("the\n dogs barks").unwrap_err();
        assert_eq!(error.offset(), 5);
        assert_eq!(error.to_string(), r#"line 2, column 2: expected "cät", "dog" or "door", found "dogs""#);
        for text in ["the\n dogs barks", " the cät  barks ", "the dog", "the ", "the do", "thedog", ""] {
            for (cut, _) in text.char_indices() {
                let mut matcher = G::matcher();
                let outcome = matcher.feed(&text[..cut]).and(matcher.feed(&text[cut..])).and(matcher.finish());
                assert_eq!((matcher.is_complete(), outcome), (G::accepts(text), G::check(text)), "{text:?} at {cut}");
            }
        }
    });
}

#[test]
fn a_matcher_offers_completions() {
    on_each_engine!([words] { S -> "the" ("dog" | "door" | "cat") "barks"?; }, {
        let mut matcher = G::matcher();
        matcher.feed("the do").unwrap();
        assert_eq!(matcher.expected().words(), ["dog", "door"]);
        let mut other = matcher.clone();
        other.feed("g").unwrap();
        assert_eq!(other.expected().to_string(), r#""barks" or end of input"#);
        assert!(other.is_complete() && !matcher.is_complete());
    });
}
