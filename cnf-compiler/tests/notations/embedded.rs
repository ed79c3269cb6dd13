//! Grammars that stand inside Markdown, XML or Python.

use cnf_compiler::front::notation::Notation::{Abnf, Bnf, Ebnf, Iso, Textbook};

use crate::support::{assert_fails_in, assert_reads, read_named, read_with, show, start};

#[test]
fn markdown_with_prose_round_the_blocks() {
    for (label, first, second, notation) in [
        ("bnf", "<a> ::= \"x\" <b>", "<b> ::= \"y\"", Bnf),
        ("ebnf", "a = \"x\", b;", "b = \"y\";", Iso),
        ("ebnf", "a ::= 'x' b", "b ::= 'y'", Ebnf),
        ("", "a → x b", "b → y", Textbook),
    ] {
        let fenced = |rule| format!("```{label}\n{rule}\n```");
        let indented = |rule| format!("    {rule}");
        for [first, second] in [[first, second].map(fenced), [first, second].map(indented)] {
            let text = format!(
                "# Syntax\n\nIt's a -> b.\n\n{first}\n\nRun:\n\n```sh\nx=1\n```\n\n{second}\n\nEnd."
            );
            let (detected, document) = read_named("g.md", text.as_bytes(), None);
            assert_eq!(document.diagnostics, [], "in {text:?}");
            assert_eq!(
                (detected, &*show(&document)),
                (notation, "a = 'x' b; b = 'y'")
            );
        }
    }
    let slip = "Prose.\n```bnf\n<a> ::= \"x\" y\n```\nMore prose.";
    assert_fails_in("g.md", slip, "y", "bare");
}

#[test]
fn an_rfc_in_xml() {
    let xml = r#"<?xml version="1.0"?>
<rfc number="9999"><middle><section><name>Syntax</name>
<t>prose = here</t>
<!-- <sourcecode>old = "x"</sourcecode> -->
<sourcecode type="abnf"><![CDATA[
v = 1*DIGIT "<" w
]]></sourcecode>
<sourcecode type="c">x = y</sourcecode>
<artwork type="abnf">
w = "&amp;"
</artwork></section></middle></rfc>"#;
    let (notation, document) = read_named("draft.xml", xml.as_bytes(), None);
    assert_eq!((notation, &document.diagnostics), (Abnf, &vec![]));
    let outline = document.outline.unwrap();
    let names = Vec::from_iter(outline.candidates.iter().map(|it| &*it.rule.name));
    assert_eq!(names, ["v", "w"]);
    assert!(outline.candidates[1].rule.alternatives[0].is_literal("&"));
    assert_eq!(outline.sections[1].title, "syntax");
}

#[test]
fn an_include_of_kramdown_is_named() {
    let text = "# Syntax\n\n~~~ abnf\n{::include v.abnf}\n~~~\n";
    let found = read_with(text, &Default::default()).diagnostics;
    let help = Some("add `file = \"v.abnf\"`");
    assert!(
        found.iter().any(|it| it.help.as_deref() == help),
        "{found:?}"
    );
}

#[test]
fn a_python_dictionary() {
    for text in [
        r#"P = {"S": ["aB", ""], "B": ["b"]}"#,
        r#"{"S": "aB | ε", "B": "b"}"#,
        "self.P = {\n  'S': [['a', 'B'], []],  # S -> x\n  'B': [('b',)],\n};",
        r#"G = {"<S>": ["a<B>", ""], "<B>": ["b"]}"#,
    ] {
        assert_reads(Textbook, text, "S = 'a' B | ''; B = 'b'");
    }
    let text = "VN = {'S', 'B'}\nP = {'B': ['b'], 'S': ['aB']}\nstart = 'S'";
    assert_eq!(start(text).as_deref(), Some("S"));
}
