//! The `accept` and `reject` options, run on the engine that the macro emits.

use crate::base::PushAll;
use crate::base::diagnostic::Diagnostic;
use crate::driver::Compiled;
use crate::front::options::{Options, Setting};

pub fn check(compiled: &Compiled, options: &Options, findings: &mut Vec<Diagnostic>) {
    for (examples, is_sentence) in [(&options.accept, true), (&options.reject, false)] {
        let failures = examples
            .iter()
            .filter_map(|example| failure(compiled, example, is_sentence));
        findings.push_all(failures);
    }
}

fn failure(
    compiled: &Compiled,
    example: &Setting<String>,
    is_sentence: bool,
) -> Option<Diagnostic> {
    let text = quoted(&example.value);
    let (message, help) = match compiled.check(&example.value) {
        Err(error) if error.is_limit() => (
            format!("the example {text} cannot be checked: {error}"),
            "use a shorter example",
        ),
        Err(error) if is_sentence => (
            format!("the grammar rejects {text}: {error}"),
            "change the rules, or make this a `reject` example",
        ),
        Ok(()) if !is_sentence => (
            format!("the grammar accepts {text}"),
            "change the rules, or make this an `accept` example",
        ),
        _ => return None,
    };
    Some(Diagnostic::error(example.span, message).with_help(help))
}

fn quoted(text: &str) -> String {
    const SHOWN: usize = 60;

    match text.char_indices().nth(SHOWN) {
        Some((cut, _)) => format!("{:?}…", &text[..cut]),
        None => format!("{text:?}"),
    }
}
