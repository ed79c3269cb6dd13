//! Shorthands for the tests of reading, resolving and checking.

use crate::base::diagnostic::{Diagnostic, Severity};
use crate::base::source::{Source, SourceId};
use crate::driver::Analysis;
use crate::front::notation::rules;
use crate::front::options::Options;
use crate::front::syntax::{Definition, Expr, ExprKind, Resolved};

/// Analyzes `inline` as if it were the macro's own rules, beside files given by name and text.
pub fn analyze<'o>(files: &[(&str, &str)], inline: &str, options: &'o Options) -> Analysis<'o> {
    let source = |&(name, text): &(&str, &str)| Source::new(name, text.to_owned());
    let sources: Vec<Source> = files.iter().map(source).collect();
    Analysis::new(
        &sources,
        Some(rules::read(inline, SourceId::Inline)),
        options,
    )
}

/// Asserts all that is found in inline rules, each as "error" or its lint, the guilty text,
/// and a part of its message or help.
#[track_caller]
pub fn assert_finds(inline: &str, options: &Options, expected: &[(&str, &str, &str)]) {
    let found = analyze(&[], inline, options).diagnostics();
    assert_eq!(found.len(), expected.len(), "{inline}: {found:#?}");
    for (finding, &(kind, guilty, wording)) in found.iter().zip(expected) {
        let underlined = finding.span.map_or("", |span| &inline[span.range()]);
        let text = finding.render(&[]);
        assert_eq!(
            (kind_of(finding), underlined),
            (kind, guilty),
            "{inline}: {text}"
        );
        assert!(text.contains(wording), "{inline}: {text}");
    }
}

pub fn kind_of(finding: &Diagnostic) -> &'static str {
    match finding.severity {
        Severity::Error => "error",
        Severity::Warning(lint) => lint.name(),
    }
}

/// Prints every definition, with brackets round each compound expression.
pub fn outline(resolved: &Resolved) -> String {
    let definitions = &resolved.definitions;
    let rule = |definition: &Definition| {
        let body = join(&definition.alternatives, " | ", definitions);
        format!("{} -> {body};", definition.name)
    };
    definitions.iter().map(rule).collect::<Vec<_>>().join(" ")
}

fn join(items: &[Expr], separator: &str, definitions: &[Definition]) -> String {
    let items: Vec<String> = items.iter().map(|item| show(item, definitions)).collect();
    items.join(separator)
}

fn show(expr: &Expr, definitions: &[Definition]) -> String {
    let inner = |expr| show(expr, definitions);
    match &expr.kind {
        ExprKind::Rule(index) => definitions[*index].name.clone(),
        ExprKind::Literal { text, ignore_case } => {
            format!("{text:?}{}", if *ignore_case { "i" } else { "" })
        }
        ExprKind::Set(set) => format!("{:?}", set.ranges()),
        ExprKind::Not(item) => format!("!{}", inner(item)),
        ExprKind::Sequence(items) => format!("({})", join(items, " ", definitions)),
        ExprKind::Choice(items) => format!("({})", join(items, " | ", definitions)),
        ExprKind::Repeat { item, min, max } => {
            let max = max.map_or(String::new(), |max| max.to_string());
            format!("{}{{{min},{max}}}", inner(item))
        }
        ExprKind::Difference(kept, removed) => format!("({} - {})", inner(kept), inner(removed)),
        other => format!("{other:?}"),
    }
}
