use cnf_compiler::base::limits::{NESTING, REPETITION};
use cnf_compiler::base::source::{Source, Span};
use cnf_compiler::front::notation::{self, Notation};
use cnf_compiler::front::syntax::Expr;

use crate::support::{ID, Random, assert_fails, read};

fn depth(expr: &Expr) -> usize {
    1 + expr.operands().map(depth).max().unwrap_or(0)
}

#[test]
fn nesting() {
    let shapes: [fn(usize) -> String; 4] = [
        |n| format!("deep = {}b{}", "[".repeat(n), "]".repeat(n)),
        |n| format!("<deep> ::= {}\"b\"{}", "{".repeat(n), "}".repeat(n)),
        |n| format!("deep ::= 'b'{}", "?".repeat(n)),
        |n| format!("deep ::= 'b'{}", " - c".repeat(n)),
    ];
    for shape in shapes {
        assert_eq!(
            depth(&read(&shape(NESTING - 1)).rules[0].alternatives[0]),
            NESTING
        );
        for levels in [NESTING, 50_000] {
            let mut errors = read(&shape(levels)).diagnostics;
            errors.retain(|found| found.is_error());
            assert_eq!(
                errors[0].message,
                "the rule for `deep` is deeper than the nesting limit of 128 levels"
            );
        }
    }
}

#[test]
fn repetition() {
    assert_eq!(read(&format!("a = {REPETITION}b")).diagnostics, []);
    assert_fails(
        "a = *1000001b",
        "*1000001",
        "`a` is above the repetition limit",
    );
    assert_fails("a = 99999999999*b", "99999999999*", "repetition limit");
    assert_fails("a = #(#(#(1#(b))))", "1#", "limit of 3");
}

#[test]
fn any_text_gives_valid_spans() {
    let pieces: Vec<&str> = "S A a é ε λ 0 1 _ ₀ ' \" ’ “ ” < > <a> ( ) [ ] { } | / * + ? - # #x %x % \\ . ... , ; = =/ \
                             -> → ::= /* */ (* *) (/ :) ` ´ … $ \\to \\mid \\p{ _{ 𝑆 ++ root 3 ^ // %start @terminals [1] [0.5] r \u{A0} \u{10FEE9} \n \n"
        .split(' ')
        .chain([" ", " ", " "])
        .collect();
    let openings = [
        "",
        "S -> ",
        "S = ",
        "S ::= ",
        "<a> ::= ",
        "root ::= ",
        "P = {S -> ",
        "$S \\to ",
        "G = ⟨",
        "P = {'S': [",
        "<rfc></rfc><section>",
        "S → ab  ",
    ];
    let mut random = Random(1);
    let mut below = |bound| random.below(bound);
    for _ in 0..4_000 {
        let mut text = openings[below(openings.len())].to_owned();
        text.extend(
            (0..below(14))
                .map(|_| pieces[below(pieces.len())])
                .collect::<Vec<_>>(),
        );
        let source = Source {
            name: String::new(),
            text,
            ..Source::default()
        };
        let check = |span: Span| assert!(source.text.get(span.range()).is_some(), "{source:?}");
        for choice in Notation::ALL.map(Some).into_iter().chain([None]) {
            let (_, document) = notation::read(&source, ID, choice);
            document
                .diagnostics
                .iter()
                .filter_map(|found| found.span)
                .for_each(check);
            for rule in &document.rules {
                check(rule.span);
                for alternative in &rule.alternatives {
                    alternative.walk(&mut |expr| check(expr.span));
                }
            }
        }
    }
}
