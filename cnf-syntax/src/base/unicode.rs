//! Unicode's general categories, scripts and binary properties, as sets of characters.

use super::TerminalSet;
use super::diagnostic::Diagnostic;
use super::source::Span;

/// The characters of `\p{name}`, which stands at `span`.
///
/// The name is a category (`L`, `Letter`), a script (`Greek`), a binary property (`XID_Start`) or
/// a pair (`Script=Greek`). Case, `_`, `-` and spaces in it do not matter.
#[cfg(feature = "unicode")]
pub fn property(name: &str, span: Span) -> Result<TerminalSet, Diagnostic> {
    lookup(name).ok_or_else(|| {
        Diagnostic::error(span, format!("`{name}` is no known Unicode property")).with_help(
            "name a general category such as `Lu`, a script such as `Greek`, \
             or a binary property such as `XID_Start`",
        )
    })
}

/// The error that names the missing feature.
#[cfg(not(feature = "unicode"))]
pub fn property(name: &str, span: Span) -> Result<TerminalSet, Diagnostic> {
    let message = format!("the Unicode property `{name}` needs the Cargo feature `unicode`");
    Err(Diagnostic::error(span, message)
        .with_help("add `features = [\"unicode\"]` to cnf-grammar in Cargo.toml"))
}

#[cfg(feature = "unicode")]
pub(crate) fn lookup(name: &str) -> Option<TerminalSet> {
    use regex_syntax::hir::{Class, HirKind};

    // The crate shows its tables only through its parser, so the name must not leave the braces.
    if !(name.chars()).all(|c| c.is_ascii_alphanumeric() || " _-=".contains(c)) {
        return None;
    }
    match regex_syntax::parse(&format!("\\p{{{name}}}")).ok()?.kind() {
        HirKind::Class(Class::Unicode(class)) => {
            let ranges = (class.iter()).map(|range| (range.start().into(), range.end().into()));
            let surrogates = TerminalSet::from_ranges(vec![(0xD800, 0xDFFF)]);
            Some(TerminalSet::from_ranges(ranges.collect()).difference(&surrogates))
        }
        // A class of one character.
        HirKind::Literal(literal) => {
            let only = str::from_utf8(&literal.0).ok()?.parse().ok()?;
            Some(TerminalSet::chars(only, only))
        }
        _ => None,
    }
}

/// Whether `c` is no letter or digit, yet belongs inside a name: an accent, a virama, a joiner.
pub fn is_name_mark(c: char) -> bool {
    if c.is_ascii() {
        return false;
    }
    // std knows the combining marks only here: it escapes one alone, but not after a letter.
    let combines = c.escape_debug().len() > 1 && format!("a{c}").escape_debug().count() == 2;
    combines || matches!(c, '·' | '\u{200C}' | '\u{200D}' | '‿' | '⁀' | '・' | '＿')
}

#[cfg(all(test, feature = "unicode"))]
mod tests {
    use super::*;

    #[test]
    fn every_form_of_name_is_found() {
        for (name, member, other) in [
            ("Lu", 'Ж', 'ж'),
            ("uppercase letter", 'Ж', 'ж'),
            ("Greek", 'λ', 'l'),
            ("Script=Han", '字', 'あ'),
            ("XID_Start", 'é', '1'),
            ("Zl", '\u{2028}', '\u{2029}'),
        ] {
            let set = lookup(name).expect(name);
            assert!(set.contains(member.into()), "{name}");
            assert!(!set.contains(other.into()), "{name}");
        }
        assert_eq!(lookup("Any"), Some(TerminalSet::chars('\0', char::MAX)));
    }

    #[test]
    fn a_name_is_never_read_as_a_pattern() {
        for name in ["", "Klingon", "L}|\\p{N", "sc!=Greek"] {
            assert_eq!(lookup(name), None, "{name}");
        }
    }
}
