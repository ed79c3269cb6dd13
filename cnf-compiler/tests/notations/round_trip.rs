//! Random rules, written out in each dialect of EBNF, must be detected and read back as they were.

use cnf_compiler::front::notation::Notation;

use crate::support::{Random, read_named, show};

/// Strings full of the signs that the dialects give meanings to.
const TEXTS: [&str; 12] = [
    "a", "if", "(*", "*)", ";", ".", "::=", "#", "?", "//", "]", "{ x }",
];
const NAMES: [&str; 3] = ["root", "b-1", "Third"];

/// How a dialect writes `name = a b;`, an option and a repetition. `_` stands for the operand.
struct Dialect {
    notation: Notation,
    file: &'static str,
    rule: [&'static str; 3],
    quote: char,
    option: &'static str,
    repetition: &'static str,
}

const fn iso(rule: [&'static str; 3], option: &'static str, repetition: &'static str) -> Dialect {
    Dialect {
        notation: Notation::Iso,
        file: "g",
        rule,
        quote: '\'',
        option,
        repetition,
    }
}

const W3C: Dialect = Dialect {
    notation: Notation::Ebnf,
    ..iso([" ::= ", " ", "\n"], "(_)?", "(_)*")
};

const DIALECTS: [Dialect; 6] = [
    iso([" = ", ", ", "; "], "[_]", "{_}"),
    iso(["=", ",", ".\n"], "(/ _ /)", "(: _ :)"),
    iso(["\n  = ", " ", "\n"], "[ _ ]", "{ _ }"),
    iso([" := ", " (* , *) ", " ;\n"], "(_)?", "(_)*"),
    W3C,
    Dialect {
        notation: Notation::Gbnf,
        file: "g.gbnf",
        quote: '"',
        option: "(_){0,1}",
        ..W3C
    },
];

/// An item as `dialect` writes it, and as [`show`] does.
fn item(random: &mut Random, dialect: &Dialect, depth: usize) -> (String, String) {
    let kind = random.below(if depth == 0 { 2 } else { 5 });
    if kind == 0 {
        let name = NAMES[random.below(NAMES.len())];
        return (name.to_owned(), name.to_owned());
    }
    if kind == 1 {
        let (text, quote) = (TEXTS[random.below(TEXTS.len())], dialect.quote);
        return (format!("{quote}{text}{quote}"), format!("'{text}'"));
    }
    let [a, b, c] = [(); 3].map(|()| item(random, dialect, depth - 1));
    let written = format!("{}{}{} | {}", a.0, dialect.rule[1], b.0, c.0);
    let (form, sign) = [
        ("(_)", ""),
        (dialect.option, "?"),
        (dialect.repetition, "*"),
    ][kind - 2];
    let shown = format!("({} {} | {}){sign}", a.1, b.1, c.1);
    (form.replace('_', &written), shown)
}

#[test]
fn every_dialect_reads_back() {
    let mut random = Random(1);
    for dialect in DIALECTS.iter().cycle().take(900) {
        let [defines, joins, ends] = dialect.rule;
        let (mut text, mut expected) = (String::new(), Vec::new());
        for name in NAMES {
            let (written, shown) = item(&mut random, dialect, 3);
            let quote = dialect.quote;
            text += &format!("{name}{defines}{quote}x{quote}{joins}{written}{ends}");
            expected.push(format!("{name} = 'x' {shown}"));
        }
        let (notation, document) = read_named(dialect.file, text.as_bytes(), None);
        assert_eq!(document.diagnostics, [], "in {text}");
        assert_eq!(notation, dialect.notation, "in {text}");
        assert_eq!(show(&document), expected.join("; "), "in {text}");
    }
}
