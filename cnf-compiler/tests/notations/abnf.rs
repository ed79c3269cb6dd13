use cnf_compiler::front::notation::Notation::Abnf;
use cnf_compiler::front::syntax::{ExprKind, RuleKind};

use crate::support::{assert_fails_in, assert_reads, read, read_named, show_expr};

/// Without the extension, some of these texts would be ISO EBNF.
#[track_caller]
fn assert_fails(text: &str, guilty: &str, phrase: &str) {
    assert_fails_in("g.abnf", text, guilty, phrase);
}

#[test]
fn operators() {
    assert_reads(
        Abnf,
        "a = b c / [d] (e / f)\nA =/ g",
        "a = b c | d? (e | f); A += g",
    );
    assert_reads(
        Abnf,
        "a = *b 1*c 2d 2*3e *4f 2*(g h)",
        "a = b* c+ d{2,2} e{2,3} f{0,4} (g h){2,}",
    );
}

#[test]
fn terminals() {
    assert_reads(
        Abnf,
        r#"a = "x;" %s"Y" %I"z" "\" """#,
        r"a = 'x;'i 'Y' 'z'i '\'i ''i",
    );
    assert_reads(
        Abnf,
        "a = %x6f.6B %d65 %b1000010 %X30-39",
        "a = 'ok' 'A' 'B' [30-39]",
    );
    assert_reads(
        Abnf,
        "a = %x80-10FFFF / %xD800-DFFF",
        "a = [80-D7FF E000-10FFFF] | []",
    );
}

#[test]
fn prose() {
    assert_reads(
        Abnf,
        "a = 0<pchar> / <b, see\n   [X]>",
        "a = '' | <b, see [X]>",
    );
    assert_fails("a = <b\nc = <d>", "<b", "closing `>`");
}

#[test]
fn lists() {
    let next = "([9-9 20-20]* ',' [9-9 20-20]* b)";
    assert_reads(Abnf, "a = 1#b", &format!("a = b {next}*"));
    assert_reads(Abnf, "a = #b", &format!("a = (b {next}*)?"));
    assert_reads(Abnf, "a = 2#4b", &format!("a = b {next}{{1,3}}"));
}

#[test]
fn text_pasted_from_an_rfc() {
    let text = "      a = b /  ; c = d\n\n   ; remark\n\n\
                Example Working Group            Standards Track            [Page 7]\n\x0C\n\
                RFC 9999             Some Syntax            January 2005\n\n\
                \x20 c\nb\n  = \"x\" ; see [Page 3]\n         c = (*b)";
    assert_reads(Abnf, text, "a = b | c; b = 'x'i; c = b*");
}

#[test]
fn core_rules_stand_alone() {
    let document = read("digit = \"x\"");
    assert!(document.ignores_case);
    let core = &document.rules[1..];
    assert_eq!(core.len(), 16);
    for rule in core {
        assert_eq!(rule.kind, RuleKind::BuiltIn);
        rule.alternatives[0].walk(&mut |expr| assert!(!matches!(expr.kind, ExprKind::Name(_))));
    }
    let body = |name| {
        show_expr(
            &core
                .iter()
                .find(|rule| rule.name == name)
                .unwrap()
                .alternatives[0],
        )
    };
    assert_eq!(body("HEXDIG"), "[30-39 41-46 61-66]");
    assert_eq!(body("LWSP"), "('\r\n'? [9-9 20-20])*");
}

#[test]
fn mistakes() {
    assert_fails("a = b | c", "|", "with `/`");
    assert_fails("a = b* c", "*", "before its item");
    assert_fails("a = b c*", "*", "nothing to repeat");
    assert_fails("a = %x39-30", "%x39-30", "backwards");
    assert_fails("a = %xD800", "%xD800", "not a Unicode character");
    assert_fails("a = %d1F", "%d1F", "base 10");
    assert_fails("a = 3*2b", "3*2", "at least 3 and at most 2");
    assert_fails("a = (b\nc = d", "(", "never closed");
    assert_fails("a = [b)", ")", "closes no `(`");
    assert_fails("a = b / / c", "/", "empty");
    assert_fails("a = “b”", "“", "typographic");
    assert_fails("Collected syntax\na = b", "Collected", "no rule");
}

#[test]
fn every_broken_rule_is_reported_and_kept() {
    let (_, document) = read_named("g.abnf", b"a = \"x\nb = %q |\n  | c\nc = d", None);
    assert_eq!(document.diagnostics.len(), 2);
    let names: Vec<_> = document.rules[..3].iter().map(|rule| &rule.name).collect();
    assert_eq!(names, ["a", "b", "c"]);
    assert_eq!(document.rules[2].alternatives.len(), 1);
}

#[test]
fn prose_that_states_an_exception() {
    assert_reads(
        Abnf,
        "atom = 1*<any CHAR except specials, SP and CTLs>\nspecials = \"(\"",
        "atom = (CHAR - (specials | SP | CTL))+; specials = '('i",
    );
    let text = "atom = <any CHAR except line ends>";
    assert_reads(Abnf, text, "atom = <any CHAR except line ends>");
}
