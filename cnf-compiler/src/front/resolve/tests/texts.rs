//! Telling rules from the text around them.

use super::{file, given, rfc};

const FOOTER: &str = "\n\nExample Working Group        Standards Track        [Page 1]\n\x0C\n";
const HEADER: &str = "RFC 9999        SIZE=N Extension; Part 2        May 2030\n\n\n";

#[test]
fn only_what_the_start_reaches_has_to_make_sense() {
    let text = rfc(
        1,
        "Some prose.\n\na = b \"x\"\nb = \"y\"\nc = \"z\" | {\nd = <anything> / missing",
    );
    given(text.clone(), "a").gives("a -> (b 'x'); b -> 'y';");
    given(text, "c").finds(&["error: `|` has no meaning", "rfc1.txt:8:12"]);
}

#[test]
fn data_formulas_and_sentences_are_not_rules() {
    for other in [
        "realm=\"example\"",
        "realm=\"example\",",
        "REALM=America/Lima:0830",
        "realm=<any name>",
        "realm = $2",
        "realm = 8 ; at most",
        "realm = name under which users log in",
        "This is what happens when\nrealm = nothing",
        "REALM;KIND=x;VALUE\n =BINARY:AAAB",
        "For example:\n\nrealm = \"abc\"",
    ] {
        let text = rfc(
            1,
            &format!("§1.  One\ntop = realm\n\nSome prose.\n\n{other}\n§2.  Two\nrealm = 1*\"r\""),
        );
        given(text, "top").gives("top -> realm; realm -> 'r'{1,};");
    }
}

#[test]
fn what_looks_like_data_counts_only_if_it_is_picked() {
    let top = given(rfc(1, "top = realm\n\nSome prose.\n\nrealm=\"r\""), "top");
    top.finds(&["error: `realm` has no rule but", "pick = \"realm:8\""]);
    top.pick("realm:8").gives("top -> realm; realm -> 'r';");
    given(rfc(1, "top   = realm\nrealm=\"r\""), "top").gives("top -> realm; realm -> 'r';");
}

#[test]
fn an_example_serves_with_a_warning_if_nothing_else_does() {
    let text = rfc(1, "§1.  Syntax\ntop = item\n§2.  Examples\nitem = \"a\"");
    let top = given(text, "top");
    assert_eq!(
        top.finds(&["reading: the only rule for `item`"]).rules(),
        "top -> item; item -> 'a';"
    );
    top.import(rfc(2, "item = \"b\""))
        .gives("top -> item; item -> 'b';");
}

#[test]
fn a_grammar_may_be_an_example_as_a_whole() {
    given(rfc(1, "§1.  Example\na = \"x\""), "a").gives("a -> 'x';");
    given(
        rfc(1, "§1.  Top\na = b\n§2.  Example Protocol\nb = \"x\""),
        "a",
    )
    .gives("a -> b; b -> 'x';");
}

#[test]
fn a_rule_goes_on_past_blank_lines_comments_and_pages() {
    let page = format!("{FOOTER}{HEADER}");
    for gap in [
        "\n",
        "\n\n",
        "\n; remark\n",
        "\n\n        ; remark\n\n",
        &page,
    ] {
        for (end, next) in [("", "/ b"), (" /", "b"), (" / (", "b)")] {
            let mut text = rfc(1, "");
            text.text += &format!("   b = \"y\"\n   a = \"x\"{end}{gap}       {next}\n");
            given(text, "a").gives("b -> 'y'; a -> 'x' | b;");
        }
        let mut text = rfc(1, "");
        text.text += &format!("   b = \"y\"\n   a = \"x\"{gap}       b\n");
        given(text, "a").gives("b -> 'y'; a -> ('x' b);");
    }
    given(rfc(1, "a\n  = \"x\""), "a").gives("a -> 'x';");
}

#[test]
fn indented_prose_does_not_continue_a_rule() {
    for prose in [
        "    NOTE: The \"x\" may also be in upper case.",
        "    The syntax of a can be found in RFC 2 [9].",
        "               Figure 1: Syntax",
        "where \"x\" is a letter.",
    ] {
        given(rfc(1, &format!("a = \"x\"\n\n{prose}")), "a").gives("a -> 'x';");
    }
}

#[test]
fn a_slip_in_a_continuation_is_an_error_and_no_end() {
    given(rfc(1, "a = \"x\"\n\n    [ '/' a ]"), "a").finds(&["error: `'`"]);
    given(rfc(1, "a = \"x\"\n    [ '/' a ]"), "a").finds(&["error: `'`"]);
}

#[test]
fn misindented_lines_are_taken_in_or_pointed_out() {
    given(rfc(1, "a = \"x\" /\n\"y\""), "a").gives("a -> 'x' | 'y';");
    let joined = given(rfc(1, "a = \"x\"\n\"y\""), "a");
    assert_eq!(
        joined.finds(&["reading:", "not indented"]).rules(),
        "a -> ('x' 'y');"
    );
    let parted = given(rfc(1, "a = \"x\"\n\n                 \"y\""), "a");
    assert_eq!(
        parted.finds(&["reading:", "is not taken"]).rules(),
        "a -> 'x';"
    );
}

#[test]
fn a_comment_that_wraps_is_told_from_a_name() {
    let with = |next| {
        let body = format!(
            "a = \"x\" ; a remark that is so long that it runs to the end of its line\n    {next}"
        );
        given(rfc(1, &body), "a").import(rfc(2, "port = \"p\""))
    };
    assert_eq!(
        with("and on")
            .finds(&["reading:", "rest of the comment"])
            .rules(),
        "a -> 'x';"
    );
    with("port").gives("a -> ('x' port); port -> 'p';");
    with("port ; from the other text").gives("a -> ('x' port); port -> 'p';");
}

#[test]
fn a_comment_in_place_of_a_rule_is_prose() {
    let top = given(rfc(1, "a = b\nb = ; As defined in RFC 2"), "a");
    top.finds(&["error: `b` is described in prose", "rfc2.txt"]);
    top.import(rfc(2, "b = \"x\"")).gives("a -> b; b -> 'x';");
}

#[test]
fn the_older_dialect_is_pointed_out_even_where_it_reads() {
    given(rfc(1, "a = \"x\" \";\"\nb = \"x\" | \"y\""), "a").finds(&["reading:", "RFC 2616"]);
}

#[test]
fn drafts_and_numbered_excerpts_are_documents_but_grammar_files_are_not() {
    let body = "1.  Syntax\n\n   Some prose, and then:\n\n   a = \"x\"\n";
    given(file("part.txt", body), "a").gives("a -> 'x';");
    let draft = "Test Group\nInternet-Draft    Example Inc.\n\n   Prose.\n\n   a = \"x\"\n";
    given(file("draft.txt", draft), "a").gives("a -> 'x';");
    assert!(given(file("part.abnf", body), "a").findings()[0].starts_with("error"));
    let quoting = "/*\nRequest for Comments: 1\n1.  Syntax\n   a = \"x\"\n*/\na -> 'y';";
    given(file("g.txt", quoting), "a").gives("a -> \"y\";");
    given(rfc(1, "No grammar here."), "a").finds(&["holds no ABNF"]);
}

#[test]
fn markdown_blocks() {
    let text = "# Format\n\nb = not this\n\n```abnf\na = b\nc\n```\n\n```toml\nb = \"toml\"\n```\n\n\
                ```\nb = \"unlabelled\"\n```\n<!--\n```abnf\nb = \"old\"\n```\n-->\n\
                > ~~~~ {.abnf}\n> b=\"x\"\n>\n>   \"y\"\n> ~~~~\n\n1. ```ABNF\n   c = \"z\"\n   ```\n";
    for name in ["spec.md", "source"] {
        given(file(name, text), "").gives("a -> (b c); b -> ('x' 'y'); c -> 'z';");
    }
    given(file("spec.md", "Prose.\n```\na = \"x\"\n```\nmore\n"), "").gives("a -> 'x';");
}

#[test]
fn markdown_headings_are_sections() {
    let block = |rules| format!("```abnf\n{rules}\n```\n");
    let (old, new) = (block("a = v\nv = \"1\""), block("b = v\nv = \"2\""));
    let text = file(
        "spec.md",
        &format!("Old form\n---\n{old}## New form {{#new}}\n{new}"),
    );
    given(text.clone(), "b").gives("b -> v; v -> '2';");
    given(text, "v").pick("v@old form").gives("v -> '1';");
}

#[test]
fn a_stray_byte_in_a_string_is_no_character() {
    let mut bytes = rfc(1, "").text.into_bytes();
    bytes.extend(b"   Caf\xE9 prose.\n\n   a = \"\xE9\"\n   b = \"x\" ; \xE9\n");
    let text = crate::front::notation::decode("rfc1.txt", &bytes).unwrap();
    given(text.clone(), "b").gives("b -> 'x';");
    given(text, "a").finds(&["error:", "UTF-8"]);
}

#[test]
fn page_headers_in_a_plain_file_may_hold_any_sign() {
    let text = format!("a = \"x\"{FOOTER}{HEADER} \"y\"\nRFC-a = a ; since 2005");
    given(file("g.abnf", &text), "a").gives("a -> ('x' 'y'); RFC-a -> a;");
}
