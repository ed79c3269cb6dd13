//! `cnfc extract`: what it prints, and that this reads back with the same language.

use std::path::Path;
use std::process::{Command, Output};

const DOCUMENT: &str = "\
Test Group
Request for Comments: 1

   Some prose.

      Host = name [ \":\" 1*5DIGIT ]
      name = <host, see RFC 2>
      spare = <anything>

   A later section adds a form.

      Host =/ %x22 %s\"Any\" %d34
";

fn cnfc(folder: &Path, arguments: &[&str]) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_cnfc"));
    command
        .args(arguments)
        .current_dir(folder)
        .output()
        .unwrap()
}

fn printed(output: Output) -> String {
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

/// Extracts from the first of `files`, and checks that the result has the same first sentences.
#[track_caller]
fn extract(test: &str, files: &[(&str, &[u8])], flags: &[&str]) -> String {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"))
        .join("extract")
        .join(test);
    std::fs::create_dir_all(&folder).unwrap();
    for (name, text) in files {
        std::fs::write(folder.join(name), text).unwrap();
    }
    let run = |command: &[&str], flags: &[&str]| printed(cnfc(&folder, &[command, flags].concat()));
    let text = run(&["extract", files[0].0], flags);
    std::fs::write(folder.join("extracted"), &text).unwrap();
    let advice = text.lines().next().unwrap().split_once("Read this with ");
    let needed = advice.map_or(Vec::new(), |(_, flags)| {
        flags.trim_end_matches('.').split(' ').collect()
    });
    assert_eq!(
        run(
            &["generate", "extracted", "--json", "--count", "500"],
            &needed
        ),
        run(&["generate", files[0].0, "--json", "--count", "500"], flags),
        "{text}"
    );
    text
}

#[test]
fn each_rule_has_its_file_and_line() {
    let files = [
        ("rfc1.txt", DOCUMENT.as_bytes()),
        ("uri.abnf", b"\nhost = 1*\"h\"\nunused = host"),
    ];
    assert_eq!(
        extract(
            "places",
            &files,
            &["--import", "uri.abnf", "--start", "Host"]
        ),
        "\
; rfc1.txt:6, rfc1.txt:12
Host = name [\":\" 1*5DIGIT] / %x22 %s\"Any\" %x22

; rfc1.txt:7
name = host-2

; uri.abnf:2
host-2 = 1*\"h\"

; a core rule
DIGIT = %x30-39
"
    );
}

#[test]
fn what_abnf_cannot_say_is_written_as_rules() {
    let flags = [
        "--start",
        "Host",
        "--rules",
        "name -> ('a'..='c' - 'b'){2,3};",
    ];
    let text = extract("rules", &[("rfc1.txt", DOCUMENT.as_bytes())], &flags);
    assert!(
        text.contains("// an inline rule\nname -> ('a'..='c' - \"b\"){2,3};"),
        "{text}"
    );
}

#[test]
fn every_kind_of_expression_reads_back() {
    let cases: [(&str, &str, &[&str]); 8] = [
        (
            "g.abnf",
            "a = 2*3(\"x\" / \"\") *2[b] 0<gone> 1#b\nb = %x41.0D / 2(2\"y\")",
            &[],
        ),
        ("g.abnf", "a = %xC3 %xA8-A9 / %xFF.FE", &["--bytes"]),
        ("g.abnf", "a = %xE9 / %x100-101", &["--bytes"]),
        (
            "g.abnf",
            "a = %xE9 b / \"c\"",
            &["--bytes", "--rules", "b -> 'é' | b'\\xFF';"],
        ),
        (
            "g.abnf",
            "a = b / missing\nb = \"b\"",
            &["--allow", "undefined"],
        ),
        ("g.txt", "S → aS'b | ε\nS' → c | S", &[]),
        (
            "g.rules",
            "E -> d > E '+' E > #[nonassoc] E '<' E | \"\\n\\\"\"i;",
            &[],
        ),
        (
            "g.rules",
            "S -> \"if\" N+; #[token] N -> ('a'..='b')+; W -> ' ';",
            &["--tokens", "--skip", "W", "--ignore-case"],
        ),
    ];
    for (number, (name, text, flags)) in cases.into_iter().enumerate() {
        extract(&format!("kind-{number}"), &[(name, text.as_bytes())], flags);
    }
}
