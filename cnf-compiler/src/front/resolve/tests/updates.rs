//! Texts that change, extend or cite the rules of other texts.

use super::{file, given, rfc};

const BASE: &str = "cmd = \"GET\"\nline = cmd \";\"";

#[test]
fn an_imports_extension_is_pointed_out_and_works_as_a_file() {
    let extension = "cmd =/ \"MOVE\" how\nhow = \"x\"";
    for ext in [file("ext.abnf", extension), rfc(3, extension)] {
        let top = given(file("g.abnf", "how =/ \"y\""), "cmd").import(rfc(2, BASE));
        (top.clone().import(ext.clone())).finds(&["adds to `cmd`", "with the `file` option"]);
        let rules = top.file(ext).rules();
        assert!(rules.contains("'GET' | ('MOVE' how)") && rules.contains("'x' | 'y'"));
    }
    let only_user = given(rfc(1, "top = cmd"), "top").import(rfc(3, extension));
    only_user.import(rfc(2, BASE)).finds(&["adds to `cmd`"]);
}

#[test]
fn an_update_is_pointed_out_and_a_pick_of_its_file_applies_it() {
    let update = "cmd = \"GET\" / \"HEAD\"";
    let updated = "cmd -> 'GET' | 'HEAD'; line -> (cmd ';');";
    for (text, base) in [
        (file("new/g.abnf", update), file("base.abnf", BASE)),
        (
            file("new.md", &format!("```abnf\n{update}\n```")),
            rfc(2, BASE),
        ),
    ] {
        let (all, top) = (format!("@{}", text.name), given(text, "line").import(base));
        top.cured("`cmd` is also defined in").gives(updated);
        top.pick(&all).gives(updated);
    }
    let top = given(rfc(2, BASE), "line").file(rfc(1, update));
    let inline = top.cured("also defined in rfc1.txt").inline("cmd -> 'i';");
    inline.gives("cmd -> \"i\"; line -> (cmd ';');");
    // An RFC's rule is an update only if its title block says so.
    let mut text = rfc(
        1,
        "top = cmd line\ncmd = old / \"HEAD\"\nold = <cmd, see RFC 2>",
    );
    assert_eq!(
        given(text.clone(), "line").import(rfc(2, BASE)).findings(),
        [""; 0]
    );
    text.text = text.text.replace(": 1\n", ": 1\nUpdates: 7, 2\n");
    let top = given(text, "line").import(rfc(2, BASE));
    (top.cured("also defined in rfc1.txt"))
        .gives("cmd -> old | 'HEAD'; old -> cmd-rfc2; cmd-rfc2 -> 'GET'; line -> (cmd ';');");
}

#[test]
fn a_pick_without_effect_is_reported() {
    let top = given(rfc(1, "top = cmd line\nx = top\ncmd = \"HEAD\""), "top").import(rfc(2, BASE));
    (top.clone().pick("cmd:6")).finds(&["has no effect", "`pick = \"cmd@rfc1.txt\"`"]);
    top.pick("cmd@rfc9.txt").finds(&["error:", "picks no rule"]);
}

#[test]
fn a_cited_section_is_pointed_out_however_many_lookups_came_before() {
    let names: Vec<String> = (0..600).map(|n| format!("n{n}")).collect();
    let rules: String = names
        .iter()
        .map(|name| format!("{name} = \"n\"\n"))
        .collect();
    let times = "§5.6.  Format\nzone = \"strict\"\n§Appendix A.  Collected ABNF\nzone = \"loose\"";
    for citation in [
        "zone = <zone, see [RFC2], Section 5.6>",
        "\nThe <zone> rule is defined in Section\n5.6 of RFC 2.",
        "      ; zone is from RFC 2, section 5.6",
    ] {
        let text = rfc(1, &format!("top = {} zone\n{citation}", names.join(" / ")));
        let top = given(text, "top").import(rfc(2, &format!("{rules}{times}")));
        let cured = top
            .import(rfc(3, &rules))
            .cured("cites section 5.6 for `zone`");
        assert!(cured.findings().is_empty() && cured.rules().ends_with("zone -> 'strict';"));
    }
}

#[test]
fn an_inline_rule_replaces_a_malformed_one() {
    for (name, text) in [
        ("g.abnf", "a = b\nb = %28\nc = \"c\""),
        ("g.rules", "a -> b; b -> y | ( x; c -> 'c';"),
        ("g.bnf", "<a> ::= <b>\n<b> ::= \"x\n<c> ::= \"c\""),
        ("g.ebnf", "a = b; b = ( \"x\"; c = \"c\";"),
    ] {
        let as_import = given(file("top.rules", "Top -> a;"), "").import(file(name, text));
        for top in [given(file(name, text), ""), as_import] {
            top.finds(&["error:"]);
            assert!(
                top.clone()
                    .inline("b -> '(';")
                    .rules()
                    .contains("b -> \"(\";")
            );
            assert!(top.inline("a -> '(';").findings()[0].starts_with("error:"));
        }
    }
}
