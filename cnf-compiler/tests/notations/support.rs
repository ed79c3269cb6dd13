//! Documents as text, so that a test can state what a reader should make of its input.

use cnf_compiler::base::diagnostic::Diagnostic;
use cnf_compiler::base::source::SourceId;
use cnf_compiler::front::notation::{self, Notation};
use cnf_compiler::front::options::Options;
use cnf_compiler::front::read::read_all;
use cnf_compiler::front::syntax::{Document, Expr, ExprKind, RuleKind};

pub const ID: SourceId = SourceId::Text(0);

pub fn read_named(name: &str, bytes: &[u8], notation: Option<Notation>) -> (Notation, Document) {
    notation::read(&notation::decode(name, bytes).unwrap(), ID, notation)
}

pub fn read_with(text: &str, options: &Options) -> Document {
    let source = notation::decode("grammar", text.as_bytes()).unwrap();
    read_all(&[source], options).1.remove(0)
}

pub fn read(text: &str) -> Document {
    read_named("grammar", text.as_bytes(), None).1
}

/// `text` must be detected as `notation`, and give `expected` without a diagnostic.
#[track_caller]
pub fn assert_reads(notation: Notation, text: &str, expected: &str) {
    let (detected, document) = read_named("grammar", text.as_bytes(), None);
    assert_eq!(document.diagnostics, [], "in {text:?}");
    assert_eq!(
        (detected, show(&document).as_str()),
        (notation, expected),
        "in {text:?}"
    );
}

/// `text` must give one error, on `guilty`, with `phrase` in its message or help.
#[track_caller]
pub fn assert_fails(text: &str, guilty: &str, phrase: &str) {
    assert_fails_in("grammar", text, guilty, phrase);
}

/// The same, in a file called `name`.
#[track_caller]
pub fn assert_fails_in(name: &str, text: &str, guilty: &str, phrase: &str) {
    assert!(only_finding(name, text, guilty, phrase).0.is_error());
}

/// `text` must read as `expected`, with one warning, on `guilty` and with `phrase` in it.
#[track_caller]
pub fn assert_warns(text: &str, expected: &str, guilty: &str, phrase: &str) {
    assert_warns_in("grammar", text, expected, guilty, phrase);
}

#[track_caller]
pub fn assert_warns_in(name: &str, text: &str, expected: &str, guilty: &str, phrase: &str) {
    let (finding, document) = only_finding(name, text, guilty, phrase);
    assert!(!finding.is_error(), "{text:?} gave {finding:?}");
    assert_eq!(show(&document), expected, "in {text:?}");
}

#[track_caller]
fn only_finding(name: &str, text: &str, guilty: &str, phrase: &str) -> (Diagnostic, Document) {
    let (_, document) = read_named(name, text.as_bytes(), None);
    let [error] = document.diagnostics.as_slice() else {
        panic!(
            "{text:?} gave {} and {:?}",
            show(&document),
            document.diagnostics
        );
    };
    let wording = format!("{} {}", error.message, error.help.as_deref().unwrap_or(""));
    assert!(wording.contains(phrase), "{text:?} gave: {wording}");
    assert_eq!(&text[error.span.unwrap().range()], guilty, "in {text:?}");
    (error.clone(), document)
}

/// The start symbol that `text` names.
pub fn start(text: &str) -> Option<String> {
    let document = read(text);
    assert_eq!(document.diagnostics, [], "in {text:?}");
    document.start.map(|(name, _)| name)
}

/// The written rules. Literals are in `'…'`, with `i` if they ignore case.
pub fn show(document: &Document) -> String {
    let written = document
        .rules
        .iter()
        .filter(|rule| rule.kind != RuleKind::BuiltIn);
    let rules = written.map(|rule| {
        let sign = if rule.kind == RuleKind::Extension {
            "+="
        } else {
            "="
        };
        format!(
            "{} {sign} {}",
            rule.name,
            join(&rule.alternatives, " | ", show_alternative)
        )
    });
    rules.collect::<Vec<_>>().join("; ")
}

fn join(exprs: &[Expr], separator: &str, show: fn(&Expr) -> String) -> String {
    exprs.iter().map(show).collect::<Vec<_>>().join(separator)
}

fn show_alternative(expr: &Expr) -> String {
    match &expr.kind {
        ExprKind::Sequence(items) => join(items, " ", show_expr),
        _ => show_expr(expr),
    }
}

pub fn show_expr(expr: &Expr) -> String {
    match &expr.kind {
        ExprKind::Name(name) => name.clone(),
        ExprKind::Literal { text, ignore_case } => {
            format!("'{text}'{}", if *ignore_case { "i" } else { "" })
        }
        ExprKind::Set(set) => {
            let ranges = set
                .ranges()
                .iter()
                .map(|(first, last)| format!("{first:X}-{last:X}"));
            format!("[{}]", ranges.collect::<Vec<_>>().join(" "))
        }
        ExprKind::Sequence(_) => format!("({})", show_alternative(expr)),
        ExprKind::Choice(options) => format!("({})", join(options, " | ", show_alternative)),
        ExprKind::Repeat { item, min, max } => match (min, max) {
            (0, Some(1)) => show_expr(item) + "?",
            (0, None) => show_expr(item) + "*",
            (1, None) => show_expr(item) + "+",
            (_, None) => format!("{}{{{min},}}", show_expr(item)),
            (_, Some(max)) => format!("{}{{{min},{max}}}", show_expr(item)),
        },
        ExprKind::Difference(kept, removed) => {
            format!("({} - {})", show_expr(kept), show_expr(removed))
        }
        ExprKind::Prose(text) => format!("<{text}>"),
        other => format!("{other:?}"),
    }
}

/// A seeded generator, so that a failure repeats.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }
}
