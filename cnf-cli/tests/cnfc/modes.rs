//! Every command, under each option that changes what a terminal or a rule is.

use serde_json::Value;

use crate::support::{Run, cnfc, scratch};

struct Mode {
    grammar: &'static [&'static str],
    /// Long enough to pump.
    sentence: &'static [u8],
    terminals: usize,
    mistake: &'static [u8],
}

const MODES: [Mode; 6] = [
    Mode {
        grammar: &["octets.rules", "--bytes"],
        sentence: b"\xFF\xFF\xC3\xA9\x00\x1F",
        terminals: 6,
        mistake: b"\xFF\xC3\xC3",
    },
    Mode {
        grammar: &["assignments.rules", "--tokens", "--skip", "Space"],
        sentence: b"let letter=1+ab+22;",
        terminals: 9,
        mistake: b"let let = 1;",
    },
    Mode {
        grammar: &[
            "assignments.rules",
            "--tokens",
            "--skip=Space",
            "--bytes",
            "--ignore-case",
        ],
        sentence: b"LET x = 1+2+3;",
        terminals: 9,
        mistake: b"let x = \xFF;",
    },
    Mode {
        grammar: &[
            "assignments.rules",
            "--tokens",
            "--skip=Space",
            "--keep=Value",
        ],
        sentence: b"let x = 1+2+3;",
        terminals: 9,
        mistake: b"let x = 1",
    },
    // ANTLR's notation, with a lexer beside it that has modes.
    Mode {
        grammar: &["TagParser.g4"],
        sentence: b"x<a b c>",
        terminals: 6,
        mistake: b"<>",
    },
    // Precedence, types and actions.
    Mode {
        grammar: &["calculator.rules", "--tokens", "--skip", "Space"],
        sentence: b"1 - 22 - 2^-3",
        terminals: 8,
        mistake: b"1 2",
    },
];

impl Mode {
    fn run(&self, command: &str, flags: &[&str], input: &[u8]) -> Run {
        cnfc(&[&[command], self.grammar, flags].concat(), input)
    }
}

#[test]
fn every_view_gives_the_verdict() {
    for mode in MODES {
        for (command, flags) in [
            ("check", &[][..]),
            ("check", &["--lines"]),
            ("parse", &[]),
            ("parse", &["--count"]),
            ("parse", &["--table"]),
        ] {
            mode.run(command, flags, mode.sentence).succeeds();
            mode.run(command, flags, mode.mistake).ends_with(1, "");
        }
        let derivation = mode.run("parse", &["--derivation"], mode.sentence);
        let steps = format!("\n{} steps\n", 2 * mode.terminals - 1);
        assert!(derivation.succeeds().ends_with(&steps));
    }
}

#[test]
fn pumped_sentences_are_accepted() {
    for mode in &MODES[1..] {
        let printed = mode.run("parse", &["--pump"], mode.sentence).succeeds();
        let pumped = printed.lines().filter_map(|line| line.split_once(": \""));
        let pumped = Vec::from_iter(pumped.map(|(_, text)| text.trim_end_matches('"')));
        assert_eq!(pumped.len(), 3, "{printed}");
        for sentence in pumped {
            mode.run("check", &[], sentence.as_bytes()).succeeds();
        }
    }
    let bytes = MODES[0].run("parse", &["--pump"], MODES[0].sentence);
    assert!(bytes.succeeds().contains(r#"i = 0: b"\xff\xc3\xa9"#));
}

#[test]
fn generated_sentences_are_accepted() {
    for mode in MODES {
        for flags in [&[][..], &["--random", "--seed", "1"]] {
            let flags = [&["--json", "--count", "5"], flags].concat();
            let printed = mode.run("generate", &flags, b"").succeeds();
            assert_eq!(printed.lines().count(), 5);
            for line in printed.lines() {
                let sentence = match serde_json::from_str(line).unwrap() {
                    Value::String(text) => text.into_bytes(),
                    bytes => serde_json::from_value(bytes).unwrap(),
                };
                mode.run("check", &[], &sentence).succeeds();
            }
        }
    }
}

#[test]
fn every_conversion_is_printed_or_refused_by_name() {
    for mode in MODES {
        for (format, sign) in [
            ("rules", "rules, in Chomsky"),
            ("json", "\"is_cnf\":true"),
            ("markdown", "## Result"),
            ("latex", "\\end{document}"),
        ] {
            let run = mode.run("normalize", &["--steps", "--format", format], b"");
            assert!(run.succeeds().contains(sign));
        }
        let textbook = mode.run("normalize", &["--format", "textbook"], b"");
        textbook.ends_with(2, "cannot write the terminal");
        assert!(mode.run("info", &[], b"").succeeds().contains("infinite"));
        let text = str::from_utf8(mode.sentence).unwrap_or("é");
        let page = mode.run("report", &["--text", text], b"").succeeds();
        assert_eq!(page.matches("<svg").count(), 2);
    }
}

#[test]
fn a_cnf_of_bytes_reads_back() {
    let cnf = cnfc(&["normalize", "octets.rules", "--bytes"], "").succeeds();
    let compare = |other: &str| cnfc(&["compare", "octets.rules", "-", "--bytes"], other);
    compare(&cnf).succeeds();
    let difference = compare(r#"S -> b'\xFF' S b'\x00'..=b'\x1E' | "é";"#).ends_with(1, "");
    assert!(
        difference.contains(r#"b"\xff\xc3\xa9\x1f""#),
        "{difference}"
    );
}

#[test]
fn grammars_with_different_lexers_are_compared() {
    let lexer = "#[token] Name -> ('a'..='z')+; Gap -> '_';";
    let names = scratch("names.rules", format!("S -> Name Name; {lexer}"));
    let compare = |rules: &str| {
        let flags = ["compare", &names, "-", "--tokens", "--skip", "Gap"];
        cnfc(&flags, format!("{rules} {lexer}"))
    };
    compare(r#"S -> W W; W -> Name | "if";"#).succeeds();
    let difference = compare(r#"S -> W Name; W -> Name | "if";"#).ends_with(1, "");
    assert!(difference.contains("_if\":"), "{difference}");
}

#[test]
fn a_lexer_with_modes_is_not_compared() {
    let run = cnfc(&["compare", "TagParser.g4", "TagParser.g4"], "");
    assert_eq!(run.ends_with(2, "cannot follow a lexer's modes"), "");
}

#[test]
fn a_rejection_shows_the_other_lines_that_may_hold_the_mistake() {
    let rules = r#"S -> Text ';'; #[token] Text -> '<' (!('>' | '%') | "%%")* '>';
        Gap -> '\n' | '#' (!'\n')*;"#;
    let grammar = scratch("far.rules", rules);
    let check = |input| cnfc(&["check", &grammar, "--tokens", "--skip", "Gap"], input);
    check("<a>\n# one\n# two\n").ends_with(1, "1 | <a>\n  | --- the last token that fits");
    check("<a\nb%c>;").ends_with(1, "2 | b%c>;\n  | --- up to here");
}
