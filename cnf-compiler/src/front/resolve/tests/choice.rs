//! Choosing among a document's rules of one name.

use super::{given, rfc};

#[test]
fn the_start_is_collected_and_other_names_are_in_their_users_section() {
    let text = rfc(
        1,
        "§1.  Profile\nstamp = zone\nzone = \"strict\"\n§2.  Other\nfar = zone\n\
         §Appendix A.  Collected ABNF\nzone = \"loose\"",
    );
    given(text.clone(), "stamp").gives("stamp -> zone; zone -> 'strict';");
    given(text.clone(), "zone").gives("zone -> 'loose';");
    given(text.clone(), "far").gives("far -> zone; zone -> 'loose';");
    (given(text, "Both").inline("Both -> stamp far;")).gives(
        "Both -> (stamp far); stamp -> zone; zone -> 'strict'; far -> zone-2; zone-2 -> 'loose';",
    );
}

#[test]
fn without_a_collected_grammar_the_nearer_rule_counts() {
    let text = rfc(
        1,
        "§3.  Format\n§3.1.  Top\ntop = m\n§3.2.  M\nm = \"near\"\n§8.  Types\nm = \"far\"",
    );
    given(text, "top").gives("top -> m; m -> 'near';");
}

#[test]
fn a_large_listing_is_collected_whatever_its_title() {
    let chain: String = (0..20).map(|n| format!("r{n} = r{}\n", n + 1)).collect();
    let text = rfc(
        1,
        &format!("§1.  Form\nr20 = \"early\"\n§2.  Details\n{chain}r20 = \"listed\""),
    );
    given(text, "r20").gives("r20 -> 'listed';");
}

#[test]
fn a_refusal_shows_both_and_its_help_works() {
    let text = rfc(
        1,
        "§1.  Top\ntop = v\n§2.  Old\nv = \"1\"\n§3.  New\nv = w\nw = \"2\"",
    );
    let top = given(text, "top");
    top.finds(&[
        "error: `v` has 2 rules",
        "v = \"1\"",
        "v = w",
        "`pick = \"v@2\"` or `pick = \"v@3\"`",
    ]);
    top.clone().pick("v@2").gives("top -> v; v -> '1';");
    for pick in ["V@3.", "v:15", "@3"] {
        top.clone().pick(pick).gives("top -> v; v -> w; w -> '2';");
    }
    let both = top.clone().pick("v@2").pick("@3");
    both.finds(&["`@3` has no effect"]);
    assert_eq!(both.rules(), "top -> v; v -> '1';");
    top.inline("v -> 'i';").gives("v -> \"i\"; top -> v;");
}

#[test]
fn two_rules_in_one_section_are_picked_by_line() {
    let top = given(
        rfc(1, "§1.  Update\nOLD:\n\nv = \"1\"\n\nNEW:\n\nv = \"2\""),
        "v",
    );
    top.finds(&["`pick = \"v:9\"` or `pick = \"v:13\"`"]);
    top.pick("v:13").gives("v -> '2';");
}

#[test]
fn a_wrong_pick_is_an_error() {
    let top = given(rfc(1, "§1.  Syntax\nv = \"1\""), "v");
    top.clone()
        .pick("v:8")
        .finds(&["picks no rule", "lines: 7"]);
    top.clone().pick("v@2").finds(&["picks no rule"]);
    top.clone().pick("w@1").finds(&["picks no rule"]);
    top.pick("v")
        .finds(&["neither a section nor a line", "name@3.1"]);
}

#[test]
fn rules_written_alike_are_one_unless_their_names_differ() {
    let with = |second| {
        rfc(
            1,
            &format!("§1.  A\nm = b %d65\nb = \"x\"\n§2.  B\nM = (B) %x41 ; again\nb = {second}"),
        )
    };
    given(with("\"X\""), "m").gives("m -> (b \"A\"); b -> 'x';");
    let top = given(with("\"y\""), "m");
    top.finds(&["error: `m` has 2 rules whose names"]);
    top.pick("b@2").gives("m -> (b \"A\"); b -> 'y';");
}

#[test]
fn a_broken_rule_is_not_passed_over_for_another() {
    let text = rfc(1, "§1.  A\nv = \"old\"\n§2.  B\ntop = v\nv = (\"new\"");
    given(text, "top").finds(&["error: this `(` is never closed"]);
}

#[test]
fn a_pointer_to_another_section_leads_there() {
    for prose in ["see Section 2", "v, defined below", "see RFC 1, Section 2"] {
        let text = rfc(
            1,
            &format!("§1.  A\ntop = v\nv = <{prose}>\n§2.  B\nv = \"x\""),
        );
        given(text, "top").gives("top -> v; v -> 'x';");
    }
}

#[test]
fn copies_of_a_core_rule_do_not_compete() {
    let text = rfc(
        1,
        "§1.  A\ntop = CRLF\n§2.  B\nCRLF = %d13.10\n§3.  C\nCRLF = CR LF\nCR = %x0D",
    );
    given(text, "top").gives("top -> CRLF; CRLF -> \"\\r\\n\";");
}

#[test]
fn extensions_count_once_and_belong_to_the_rule_beside_them() {
    let text = rfc(
        1,
        "§1.  A\nv = \"a\"\n§2.  B\nv =/ \"b\"\n§3.  Collected ABNF\nv = \"a\"\nv =/ \"b\"",
    );
    given(text, "v").gives("v -> 'a' | 'b';");
    let text = rfc(
        1,
        "§1.  A\np = v\nv = \"a\"\nv =/ \"b\"\n§2.  B\nq = v\nv = \"a\"\n\nProse.\n\nv=/path",
    );
    given(text.clone(), "p").gives("p -> v; v -> 'a' | 'b';");
    given(text, "q").gives("q -> v; v -> 'a';");
}

#[test]
fn a_document_needs_a_start_unless_only_its_first_rule_is_unused() {
    given(rfc(1, "a = b\nb = \"x\" [b]"), "").gives("a -> b; b -> ('x' b{0,1});");
    given(rfc(1, "b = \"x\"\na = b\nc = b"), "").finds(&["start", "no other rule uses `a` or `c`"]);
}

#[test]
fn documents_given_as_files_supply_each_other_but_do_not_merge() {
    let top = given(rfc(1, "a = b c\nb = \"1\""), "a").file(rfc(2, "c = b\nb = \"2\""));
    assert_eq!(
        top.finds(&["redefined: `b` is also defined in rfc2.txt"])
            .rules(),
        "a -> (b c); b -> '1'; c -> b-rfc2; b-rfc2 -> '2';"
    );
}
