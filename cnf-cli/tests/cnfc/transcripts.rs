//! Replays the `console` blocks of the snapshots and the docs.
//!
//! After a deliberate change, run with `SNAPSHOTS=overwrite` and read the diff.

use std::fs;
use std::io::Read;
use std::process::Stdio;

use crate::support::{command, in_package};

/// What a terminal would show for one command, then any status but 0.
fn run(line: &str) -> String {
    let mut words = Vec::new();
    for (index, part) in line.split('\'').enumerate() {
        if index % 2 == 0 {
            words.extend(part.split_whitespace());
        } else {
            words.push(part);
        }
    }
    let arguments = match words.as_slice() {
        ["cat", name] => {
            return fs::read_to_string(in_package("tests/grammars").join(name)).unwrap();
        }
        ["cnfc", arguments @ ..] => arguments,
        _ => panic!("cannot replay `{line}`"),
    };
    let (mut reader, writer) = std::io::pipe().unwrap();
    let mut child = (command(arguments).stdin(Stdio::null()))
        .stdout(writer.try_clone().unwrap())
        .stderr(writer)
        .spawn()
        .unwrap();
    let mut shown = String::new();
    reader.read_to_string(&mut shown).unwrap();
    match child.wait().unwrap().code().unwrap() {
        0 => shown,
        status => format!("{shown}[exit {status}]\n"),
    }
}

fn replay(path: &str) {
    let page = fs::read_to_string(in_package(path)).unwrap();
    let (mut replayed, mut open_fence, mut commands) = (String::new(), None, 0);
    for line in page.lines() {
        match (open_fence, line.strip_prefix("$ ")) {
            (None, _) => {
                open_fence = line
                    .strip_suffix("console")
                    .filter(|f| f.starts_with("```"))
            }
            (Some(fence), _) if line == fence => open_fence = None,
            (Some(_), None) => continue,
            (Some(_), Some(command)) => {
                commands += 1;
                replayed += &format!("{line}\n{}", run(command));
                continue;
            }
        }
        replayed += &format!("{line}\n");
    }
    assert!(commands > 0, "{path} has no commands");
    if std::env::var_os("SNAPSHOTS").is_some_and(|mode| mode == "overwrite") {
        return fs::write(in_package(path), replayed).unwrap();
    }
    for ((shown, actual), number) in page.lines().zip(replayed.lines()).zip(1..) {
        assert_eq!(
            shown, actual,
            "{path}:{number}; SNAPSHOTS=overwrite updates it"
        );
    }
    assert_eq!(page.lines().count(), replayed.lines().count(), "{path}");
}

macro_rules! transcripts {
    ($($name:ident: $path:literal,)*) => {
        $(#[test]
        fn $name() {
            replay($path);
        })*
    };
}

transcripts! {
    reference: "../docs/cnfc.md",
    tutorial: "../docs/tutorial-course.md",
    notations: "../docs/notations.md",
    check_and_lint: "tests/snapshots/check.md",
    formats: "tests/snapshots/formats.md",
    help: "tests/snapshots/help.md",
    languages: "tests/snapshots/languages.md",
    normalize: "tests/snapshots/normalize.md",
    parse: "tests/snapshots/parse.md",
    report: "tests/snapshots/report.md",
}
