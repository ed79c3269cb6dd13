use std::io::{BufRead, BufReader};

use crate::support::{cnfc, command};

#[test]
fn a_closed_pipe_ends_an_endless_list_quietly() {
    let arguments = [
        "generate",
        "already-cnf.txt",
        "--notation=textbook",
        "--max-length",
        "1000",
    ];
    let mut child = command(&arguments).spawn().unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next();
    assert_eq!(first.unwrap().unwrap(), "a");
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn a_closed_pipe_does_not_turn_no_into_yes() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut check = command(&["check", "anbn.txt", "--text", "ba"]);
    assert_eq!(
        check.stdout(writer).output().unwrap().status.code(),
        Some(1)
    );
}

#[test]
fn control_characters_never_get_through() {
    let text = "\x1B[2J\u{9B}\x07";
    let grammar = format!("<s{text}> ::= \"{text}\" | <t{text}>\n<t{text}> ::= <t{text}>");
    let mut commands = vec![
        vec!["lint"],
        vec!["info"],
        vec!["generate"],
        vec!["generate", "--json"],
    ];
    for format in ["rules", "textbook", "json", "markdown", "latex"] {
        commands.push(vec!["normalize", "--steps", "--format", format]);
    }
    for view in ["--table", "--derivation", "--allow=duplicate"] {
        commands.push(vec!["parse", "--text", text, view]);
    }
    commands.extend([
        vec!["report", "--text", text],
        vec!["check", "--text", "\x1B\r"],
    ]);
    for mut arguments in commands {
        arguments.push("-");
        let run = cnfc(&arguments, &grammar);
        assert!(run.stderr.contains("warning[unproductive]"), "{run:?}");
        let shown = run.stdout + &run.stderr;
        assert!(
            !shown.contains(|c: char| c.is_control() && c != '\n'),
            "{arguments:?}"
        );
    }
}

#[test]
fn diagnostics_take_colour_but_results_do_not() {
    let mut lint = command(&["lint", "typo.rules"]);
    let output = (lint.env_remove("NO_COLOR").env("CLICOLOR_FORCE", "1"))
        .output()
        .unwrap();
    assert!(output.stderr.contains(&0x1B));
    assert_eq!(output.stdout, b"typo.rules: 1 error, 0 warnings\n");
}
