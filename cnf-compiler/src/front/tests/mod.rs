//! The `rules` notation, read and then analyzed.

mod values;

use crate::base::limits::{NESTING, REPETITION};
use crate::base::source::SourceId;
use crate::front::notation::rules::read;
use crate::front::options::Options;
use crate::testing::{analyze, assert_finds, outline};

#[track_caller]
fn assert_reads(text: &str, expected: &str) {
    let options = Options::default();
    let analysis = analyze(&[], text, &options);
    let resolved = analysis.sound();
    let resolved = resolved.unwrap_or_else(|| panic!("{text}: {:?}", analysis.diagnostics()));
    assert_eq!(outline(resolved), expected);
}

#[track_caller]
fn assert_error(text: &str, guilty: &str, wording: &str) {
    assert_finds(text, &Options::default(), &[("error", guilty, wording)]);
}

#[test]
fn spacing_and_comments_change_nothing() {
    for text in [
        "S -> a B; B -> b | ε;",
        "S->a B;B->b|ϵ",
        "/// Doc.\nS → a /* x /* y */ */ r#B; // z\n#[token] B -> 'b'; B -> \"\";;",
    ] {
        assert_reads(text, r#"S -> ("a" B); B -> "b" | "";"#);
    }
    assert_reads("S -> '('S')' | 7", r#"S -> ("(" S ")") | "7";"#);
}

#[test]
fn literals_are_rusts() {
    assert_reads(
        r###"S -> '\'' "\x41\u{1_F600}\n\0" r"\n" r#"a"b"# "let"i "a\
            b" "x" i"###,
        r#"S -> ("'" "A😀\n\0" "\\n" "a\"b" "let"i "ab" "x" "i");"#,
    );
}

#[test]
fn byte_literals_are_rusts() {
    let text = r##"S -> b"a\xFF" | br#"\n"# | b'\'' | b'\x80'..=b'\xff' | b"";"##;
    let document = read(text, SourceId::Inline);
    assert_eq!(document.diagnostics, []);
    let kinds = document.rules[0].alternatives.iter();
    let kinds: Vec<String> = kinds.map(|expr| format!("{:?}", expr.kind)).collect();
    let expected = [
        "Bytes([(97, 97), (255, 255)])",
        "Bytes([(92, 92), (110, 110)])",
        "Bytes([(39, 39)])",
        "Bytes([(128, 255)])",
        "Literal { text: \"\", ignore_case: false }",
    ];
    assert_eq!(kinds, expected);
}

#[test]
fn attributes_name_rules_for_errors() {
    let text =
        r#"#[name = "a value"] V -> N; #[token(name = "a number")] N -> 1; #[token] T -> t;"#;
    let document = read(text, SourceId::Inline);
    assert_eq!(document.diagnostics, []);
    let found: Vec<_> = (document.rules.iter().map(|rule| &rule.attributes))
        .map(|attributes| (attributes.is_token, attributes.display_name.as_deref()))
        .collect();
    assert_eq!(
        found,
        [
            (false, Some("a value")),
            (true, Some("a number")),
            (true, None)
        ]
    );
}

#[test]
fn names_may_be_in_any_script() {
    assert_reads(
        "शब्द -> a कमल; कमल -> b;",
        r#"शब्द -> ("a" कमल); कमल -> "b";"#,
    );
}

#[test]
fn a_list_written_as_in_peg_gets_a_hint() {
    for (text, guilty) in [
        ("S -> N ** ','; N -> n;", "**"),
        ("S -> N ++ ','; N -> n;", "++"),
    ] {
        assert_finds(
            text,
            &Options::default(),
            &[("operator", guilty, "`N (',' N)*`")],
        );
    }
}

#[test]
fn operators_bind_as_documented() {
    assert_reads(
        "S -> !'a'* - b? - c | 'a'..='c'{2} _{2,} (a | b){2,5}+",
        r#"S -> ((!"a"{0,} - "b"{0,1}) - "c") | ([(97, 99)]{2,2} Any{2,} ("a" | "b"){2,5}{1,});"#,
    );
    assert_reads("S -> a | X; X -> !_;", r#"S -> "a" | X; X -> !Any;"#);
}

#[test]
fn each_slip_gives_one_error_with_its_cure() {
    for (text, guilty, wording) in [
        ("S -> a S | ;", "|", "`ε`"),
        ("S -> ;", ";", "`ε`"),
        ("S -> a ();", "()", "`'(' ')'`"),
        ("S -> a A A -> b;", "A", "missing `;`"),
        ("S -> A, A -> b;", ",", "must end in `;`"),
        ("S ::= a;", "::=", "`S -> …;`"),
        ("S => a;", "=>", "`S -> …;`"),
        ("S: a;", ":", "`S -> …;`"),
        ("S -> A B; A B -> c;", "A B", "one name"),
        ("\"a\" -> c;", "\"a\"", "one name"),
        ("my-rule -> c;", "my-rule", "`_` for `-`"),
        ("<S> ::= c;", "<S>", "source"),
        ("-> c;", "-", "one name"),
        ("ε -> a;", "ε", "cannot name a rule"),
        ("S a b;", "S a b", "no `->`"),
        ("S -> a; | b;", "|", "remove that rule's `;`"),
        ("S -> 'z'..='a';", "'z'..='a'", "`'a'..='z'`"),
        ("S -> 'a'..'z';", "'a'..'z'", "`..=`"),
        ("S -> 0..=9;", "0..=9", "quoted character"),
        ("S -> p{7,3};", "{7,3}", "`{3,7}`"),
        ("S -> p{,3};", "{,3}", "`X{0,5}`"),
        ("S -> { a ; b };", "{", "`(…)*`"),
        ("S -> [a-z];", "[a-z]", "`'a'..='z'`"),
        ("S -> <A>;", "<A>", "without `<…>`"),
        ("S -> + S;", "+", "`'+'`"),
        ("S -> a -;", "-", "`'-'`"),
        ("S -> a / b;", "/", "`|`"),
        ("S -> (a ; b);", ";", "`';'`"),
        ("S -> (a T; T -> b;", "(", "never closed"),
        ("S -> a);", ")", "`')'`"),
        ("S -> 'ab';", "'ab'", "double quotes"),
        ("S -> \"\\q\";", "\"\\q\"", "unknown escape"),
        ("S -> \"a", "\"a", "no closing quote"),
        ("S -> T 'a;\nT -> b;", "'a;\n", "no closing quote"),
        ("S -> c\"a\";", "c\"a\"", "remove the `c`"),
        ("S -> b\"é\";", "b\"é\"", "only ASCII"),
        ("S -> b\"a\"i;", "b\"a\"i", "ignore case"),
        ("S -> b'\\u{41}';", "b'\\u{41}'", "unknown escape"),
        ("S -> b'a'..='z';", "b'a'..='z'", "is a byte"),
        (
            "S -> b'\\xff'..=b'a';",
            "b'\\xff'..=b'a'",
            "`b'a'..=b'\\xff'`",
        ),
        ("S -> a &' ';", "&", "no lookahead"),
        ("#[token(name)] S -> a;", "#[token(name)]", "name = "),
        ("#[name = 3] S -> a;", "#[name = 3]", "name = "),
        (
            "#[name = 'a'] #[name = 'b'] S -> a;",
            "#[name = 'b']",
            "keep one",
        ),
        ("S -> a; /* b", "/* b", "`*/`"),
        ("#[inline] S -> a;", "#[inline]", "`#[token]`"),
        ("S -> a; #[token]", "#[token]", "expected a rule"),
    ] {
        assert_error(text, guilty, wording);
    }
}

#[test]
fn reading_goes_on_after_an_error() {
    assert_finds(
        "S -> A [x] B; A => a; B -> Cc;",
        &Options::default(),
        &[
            ("error", "[x]", ""),
            ("error", "=>", ""),
            ("error", "Cc", ""),
        ],
    );
}

#[test]
fn nesting_is_limited_in_every_form() {
    let forms: [fn(usize) -> String; 4] = [
        |n| format!("Deep -> {}a{};", "(b | ".repeat(n), ")".repeat(n)),
        |n| format!("Deep -> a{};", "?".repeat(n)),
        |n| format!("Deep -> _{};", " - a".repeat(n)),
        |n| format!("Deep -> {}a;", "!".repeat(n)),
    ];
    for form in forms {
        let errors = |n| read(&form(n), SourceId::Inline).diagnostics;
        assert_eq!(errors(NESTING), []);
        for too_deep in [NESTING + 1, 100_000] {
            let [error] = &errors(too_deep)[..] else {
                panic!("expected one error for {}", form(3));
            };
            assert!(error.message.contains("`Deep`") && error.message.contains("limit of 128"));
        }
    }
}

#[test]
fn counts_are_limited() {
    assert_finds(&format!("S -> a{{{REPETITION}}}"), &Options::default(), &[]);
    assert_error("S -> a{1000001}", "{1000001}", "limit of 1000000");
    assert_error("S -> a{1,99999999999}", "{1,99999999999}", "`S`");
}

#[test]
fn any_tokens_give_a_grammar_or_an_error() {
    let pieces: Vec<&str> =
        "S a -> | ; ( ) [ ] { } 1 , ..= 'a' \" ! - + # ε r /* : > => < #[right] x: &'"
            .split(' ')
            .collect();
    let options = Options::default();
    let mut state = 1u64;
    for round in 0..20_000 {
        let mut text = ["", "S -> ", "S: T -> "][round % 3].to_owned();
        for _ in 0..round % 10 {
            state = state
                .wrapping_mul(6_364_136_223_846_793_005)
                .wrapping_add(1);
            text += pieces[(state >> 33) as usize % pieces.len()];
            text += [" ", ""][(state >> 63) as usize];
        }
        let mut analysis = analyze(&[], &text, &options);
        let has_error = analysis.diagnostics().iter().any(|found| found.is_error());
        assert_ne!(analysis.sound().is_some(), has_error, "{text}");
        analysis.evaluator();
    }
}
