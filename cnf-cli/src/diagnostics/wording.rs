//! The compiler names options as the macro spells them. This spells them as flags.

/// Written `start = "URI"`.
const WITH_STRING: [&str; 13] = [
    "file",
    "source",
    "import",
    "pick",
    "notation",
    "separator",
    "epsilon",
    "start",
    "skip",
    "engine",
    "accept",
    "reject",
    "require_cnf",
];

/// Written `keep(a, b)`.
const WITH_LIST: [&str; 5] = ["allow", "tokens", "keep", "ignore_case", "keep_case"];

/// Their flags take a value only after `=`.
const WITH_OPTIONAL_VALUE: [&str; 3] = ["tokens", "ignore_case", "require_cnf"];

const WITHOUT_VALUE: [&str; 2] = ["words", "bytes"];

/// After one of these words, the bare name of an option is no name of a rule.
const BEFORE_OPTIONS: [&str; 4] = ["add ", "leave ", "under ", "without "];

/// Rewrites each option that stands between backticks.
pub fn with_flags(text: &str) -> String {
    let pieces: Vec<&str> = text.split('`').collect();
    let mut reworded: Vec<String> = pieces.iter().map(|&piece| piece.to_owned()).collect();
    for code in (1..pieces.len() - 1).step_by(2) {
        let (before, name, after) = (pieces[code - 1], pieces[code], pieces[code + 1]);
        if let Some(flag) = flag_with_value(name) {
            reworded[code] = flag;
        } else if !is_option(name) {
            continue;
        } else if before.ends_with("the ")
            && let Some(rest) = after.strip_prefix(" option")
        {
            let lead = &mut reworded[code - 1];
            lead.truncate(lead.len() - "the ".len());
            (reworded[code], reworded[code + 1]) = (flag(name), rest.to_owned());
        } else if BEFORE_OPTIONS.iter().any(|word| before.ends_with(word)) {
            reworded[code] = flag(name);
        }
    }
    reworded.join("`")
}

fn is_option(name: &str) -> bool {
    WITH_STRING.contains(&name) || WITH_LIST.contains(&name) || WITHOUT_VALUE.contains(&name)
}

fn flag(option: &str) -> String {
    format!("--{}", option.replace('_', "-"))
}

fn flag_with_value(code: &str) -> Option<String> {
    let (name, value) = match code.split_once(" = \"") {
        Some((name, rest)) if WITH_STRING.contains(&name) => {
            (name, rest.strip_suffix('"')?.to_owned())
        }
        _ => {
            let (name, items) = code.strip_suffix(')')?.split_once('(')?;
            let items = items.replace(", ", ",").replace('"', "");
            WITH_LIST.contains(&name).then_some((name, items))?
        }
    };
    let separator = if WITH_OPTIONAL_VALUE.contains(&name) {
        '='
    } else {
        ' '
    };
    let needs_quotes = value.contains(|c: char| c.is_ascii() && " #$&()*;<>?|".contains(c));
    let quote = if needs_quotes { "'" } else { "" };
    // A quote inside the value shows that this is a rule of ABNF.
    (!value.contains('"')).then(|| format!("{}{separator}{quote}{value}{quote}", flag(name)))
}

#[cfg(test)]
mod tests {
    use super::with_flags;

    #[test]
    fn options_become_flags() {
        for (text, expected) in [
            (r#"set `notation = "abnf"`"#, "set `--notation abnf`"),
            (r#"`pick = "line 7"`"#, "`--pick 'line 7'`"),
            ("`allow(code, reading)`", "`--allow code,reading`"),
            (r#"`ignore_case("a", "b")`"#, "`--ignore-case=a,b`"),
            ("add the `words` option to it", "add `--words` to it"),
            ("the `skip` option, the `keep` option", "`--skip`, `--keep`"),
            ("leave `engine` out", "leave `--engine` out"),
        ] {
            assert_eq!(with_flags(text), expected);
        }
    }

    #[test]
    fn rules_stay_as_they_are() {
        for text in [
            "did you mean `words`?",
            r#"write `start = "a" / "b"` or `name = "a"`"#,
            "write `max(a, b)`, or a lone `",
        ] {
            assert_eq!(with_flags(text), text);
        }
    }
}
