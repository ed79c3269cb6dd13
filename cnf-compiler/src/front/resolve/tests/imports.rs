//! Imports, prose that names a rule, and the core rules.

use super::{Given, file, given, rfc, setting};
use crate::base::source::Source;

fn uri() -> Source {
    rfc(
        2,
        "§1.  URI\nauthority = host port\nhost = \"h\"\n§2.  Port\nport = \"p\"\nspare = \"s\"",
    )
}

#[test]
fn an_import_supplies_what_is_lacking_and_nothing_merges() {
    for main in [
        rfc(1, "top = Host authority\nHost = \"H\""),
        file("g.abnf", "top = Host authority\nHost = \"H\""),
    ] {
        given(main, "top").import(uri()).gives(
            "top -> (Host authority); Host -> 'H'; authority -> (host port); host -> 'h'; port -> 'p';",
        );
    }
    given(rfc(1, "top = host authority\nhost = \"H\""), "top").import(uri()).gives(
        "top -> (host authority); host -> 'H'; authority -> (host-rfc2 port); host-rfc2 -> 'h'; port -> 'p';",
    );
}

#[test]
fn the_first_import_wins_and_an_import_looks_at_home_first() {
    let top = given(file("g.rules", "Top -> port authority;"), "");
    top.import(file("a.abnf", "port = digits"))
        .import(uri())
        .import(file("c.rules", "digits -> d;"))
        .gives(
            "Top -> (port authority); port -> digits; authority -> (host port-rfc2); host -> 'h'; \
         port-rfc2 -> 'p'; digits -> \"d\";",
        );
}

#[test]
fn an_import_sees_a_file_only_where_it_cites_it() {
    let top = given(rfc(1, "top = b\nc = \"x\""), "top");
    top.clone()
        .import(rfc(2, "b = c"))
        .finds(&["error: `c` has no rule"]);
    top.import(rfc(2, "b = c\nc = <see RFC 1>"))
        .gives("top -> b; c -> 'x'; b -> c;");
}

#[test]
fn an_import_has_no_say_in_the_start_and_costs_nothing_unused() {
    let inline = Given::default().import(uri()).inline("Top -> port;");
    inline.gives("Top -> port; port -> 'p';");
    Given::default().import(uri()).finds(&["no start symbol"]);
    let unreached = given(file("g.abnf", "top = \"t\"\nother = authority"), "").import(uri());
    unreached.gives("top -> 't'; other -> Prose(\"authority\");");
    let plain = file("i.bnf", "<used> ::= \"u\"\n<unused> ::= \"\\n\" <missing>");
    Given::default()
        .import(plain)
        .inline("Top -> used;")
        .gives("Top -> used; used -> \"u\";");
}

#[test]
fn a_letter_in_an_import_stays_a_terminal() {
    let top = Given::default().import(file("i.rules", "Pair -> a b;"));
    top.inline("Top -> Pair a; a -> 'x';")
        .gives("Top -> (Pair a); a -> \"x\"; Pair -> (\"a\" \"b\");");
}

#[test]
fn prose_names_a_rule() {
    for prose in [
        "host, see [URI], Section 1",
        "host",
        "host as defined in RFC 2",
        "the host rule of [2]",
    ] {
        let top = given(rfc(1, &format!("name = <{prose}>")), "name");
        top.import(uri()).gives("name -> host; host -> 'h';");
    }
    for prose in [
        "port, see [URI]",
        "Defined in RFC 2",
        "as per Section 2 of [URI]",
        "port",
    ] {
        let top = given(rfc(1, &format!("top = port\nport = <{prose}>")), "top");
        top.import(uri()).gives("top -> port; port -> 'p';");
    }
    // Neither the file's `Host` nor the import's `port` is meant.
    let top = given(rfc(1, "Host = port\nport = <host, see [URI]>"), "Host").import(uri());
    top.gives("Host -> port; port -> host; host -> 'h';");
    top.inline("Host -> port '!';")
        .gives("Host -> (port \"!\"); port -> host; host -> 'h';");
}

#[test]
fn prose_that_says_more_is_no_name() {
    for prose in [
        "host, except \"a\"",
        "host, at most eight long, see RFC 2",
        "any host of RFC 2",
        "missing, see RFC 2",
    ] {
        let top = given(rfc(1, &format!("name = <{prose}>")), "name");
        top.import(uri())
            .finds(&["error: `name` is described in prose"]);
    }
    for prose in ["some digits", "a number as defined in RFC 2"] {
        let top = given(rfc(1, &format!("port = <{prose}>")), "port").import(uri());
        top.finds(&["reading: `port` is described in prose, and an import's"]);
    }
}

#[test]
fn prose_leads_to_the_rfc_that_it_cites() {
    let http = rfc(3, "Host = \"H\"\nport = <port, see RFC 2>");
    let text = "top = name port\nname = <host, see [URI]>\nport = <see RFC 3>\n\n[URI]  \"URIs\", RFC\n   2, 2030.";
    let top = given(rfc(1, text), "top")
        .import(rfc(4, "port = \"4\""))
        .import(http);
    top.import(uri())
        .gives("top -> (name port); name -> host; host -> 'h'; port -> 'p';");
}

#[test]
fn a_name_that_a_later_import_seems_to_have_is_pointed_out() {
    let with = |text, first| {
        given(rfc(1, text), "top")
            .import(rfc(3, first))
            .import(uri())
    };
    with("top = host", "host = \"3\"").gives("top -> host; host -> '3';");
    with("top = host", "Host = \"3\"").finds(&["redefined:", "spelt so in rfc2.txt"]);
    let cited = with(
        "top = host\n\nThe <host> rule is defined in RFC 2.",
        "host = \"3\"",
    );
    cited.finds(&["redefined:", "cites rfc2.txt", "pick = \"host:8\""]);
    cited.pick("host:8").gives("top -> host; host -> 'h';");
}

#[test]
fn a_slip_in_prose_is_caught_by_its_section() {
    let top = given(rfc(1, "port = <host, see [URI], Section 2>"), "port").import(uri());
    assert_eq!(
        top.finds(&["reading: this names `host`"]).rules(),
        "port -> port-rfc2; port-rfc2 -> 'p';"
    );
}

#[test]
fn a_missing_name_says_which_rfc_the_text_cites() {
    for text in [
        "top = pchar\npchar = <see [RFC3986], Section 3.3>",
        "top = pchar ; from RFC 3986",
        "top = pchar\n\nThe syntax of pchar can be found in RFC 3986 [9].",
        "top = pchar\n      ; pchar is defined in [4]\n\n[4]  \"URIs\", RFC 3986.",
        "RFC 5 is older.  The pchar rule is imported\nfrom [URI].  See RFC 6.\n\ntop = pchar\n\n[URI]  RFC 3986.",
        "These are defined in RFC 3986:\n\n   pchar, query\n\ntop = pchar",
    ] {
        given(rfc(1, text), "top").finds(&["cites RFC 3986", "`import = \"rfc3986.txt\"`"]);
    }
    let uncited = given(
        rfc(
            1,
            "This is defined in RFC 7\n\ntop = pchar\nb = \"x\" ; see RFC 8",
        ),
        "top",
    );
    assert!(!uncited.finds(&["`pchar` has no rule"]).findings()[0].contains("cites"));
    let onward = given(rfc(1, "top = <see RFC 2>"), "top").import(rfc(2, "top = <see RFC 3>"));
    onward.finds(&["cites RFC 3"]);
}

#[test]
fn inline_rules_leave_an_imports_rules_alone_unless_those_are_of_no_use() {
    let top =
        given(rfc(1, "top = host authority\nhost = <elsewhere>"), "top").inline("host -> 'i';");
    (top.clone().import(uri())).gives(
        "host -> \"i\"; top -> (host authority); authority -> (host-rfc2 port); host-rfc2 -> 'h'; port -> 'p';",
    );
    for host in [
        "",
        "host = <any name>",
        "host = \"a\" / 1*<any letter>",
        "host = (\"a\"",
        "host = <see RFC 9>",
    ] {
        let import = rfc(2, &format!("authority = host\n{host}"));
        top.clone()
            .import(import)
            .gives("host -> \"i\"; top -> (host authority); authority -> host;");
    }
}

#[test]
fn a_file_extends_an_imports_rule_but_an_import_does_not() {
    let extension = "port =/ \"q\"";
    for text in [
        rfc(1, extension),
        file("g.abnf", extension),
        rfc(1, "port = <see RFC 2>\nport =/ \"q\""),
    ] {
        (given(text, "authority").import(uri()))
            .gives("authority -> (host port); host -> 'h'; port -> 'p' | 'q';");
    }
    let top =
        given(rfc(1, "top = other authority"), "top").import(rfc(3, "other = port\nport =/ \"q\""));
    assert_eq!(
        top.import(uri())
            .finds(&["rfc3.txt adds to `port`"])
            .rules(),
        "top -> (other authority); other -> port; port -> port-rfc2 | 'q'; \
         authority -> (host port-rfc2); host -> 'h'; port-rfc2 -> 'p';",
    );
    given(rfc(1, "top = SP\nSP =/ \"_\""), "top")
        .gives("top -> SP; SP -> SP-core | '_'; SP-core -> [(32, 32)];");
}

#[test]
fn options_name_imported_rules() {
    let mut top = given(rfc(1, "Host = authority\nport = \"unused\""), "Host").import(uri());
    top.options.keep = Some(["host", "port", "Host", "spare"].map(setting).into());
    let analysis = top.analyze();
    let resolved = analysis.sound().unwrap();
    let place = |&kept: &usize| {
        let definition = &resolved.definitions[kept];
        format!("{} {:?}", definition.name, definition.span.source)
    };
    let kept: Vec<String> = resolved.keep.iter().flatten().map(place).collect();
    assert_eq!(
        kept,
        [
            "host Text(1)",
            "port Text(1)",
            "Host Text(0)",
            "spare Text(1)"
        ]
    );
}

#[test]
fn names_stay_distinct_beside_a_missing_start() {
    let mut top = given(file("g.abnf", "port =/ \"q\""), "missing").import(uri());
    top.options.keep = Some(vec![setting("port")]);
    let definitions = top.analyze().resolved.unwrap().definitions;
    let names: Vec<&str> = definitions.iter().map(|rule| &*rule.name).collect();
    assert_eq!(names, ["port", "port-g"]);
}

#[test]
fn an_import_changes_a_core_rule_only_where_the_text_asks() {
    let ldap = rfc(
        2,
        "SP = 1*\" \"\nchar = \"c\"\nDIGIT = %x30 / LDIGIT\nLDIGIT = %x31-39\nLWSP = *(WSP / CRLF WSP)",
    );
    let with = |text| given(rfc(1, text), "top").import(ldap.clone());
    with("top = CHAR DIGIT").gives("top -> (CHAR DIGIT); CHAR -> [(1, 127)]; DIGIT -> [(48, 57)];");
    assert_eq!(with("top = LWSP").findings(), [""; 0]);
    with("top = char").gives("top -> char; char -> 'c';");
    let (core, own) = ("top -> SP; SP -> [(32, 32)];", "top -> SP; SP -> ' '{1,};");
    assert_eq!(
        with("top = SP")
            .finds(&["redefined:", "pick = \"SP:4\""])
            .rules(),
        core
    );
    with("top = SP").pick("SP:4").gives(own);
    with("top = SP\n\nThe <SP> rule is defined in [RFC2].").gives(own);
    with("top = SP\nSP = <see RFC 2>").gives(own);
    with("top = SP\nSP = <a space as per [RFC5234]>").gives(core);
}

#[test]
fn prose_gives_way_to_a_core_rule_only_if_it_points_there() {
    let with = |prose| {
        given(
            file("g.abnf", &format!("word = 1*CHAR\nCHAR = <{prose}>")),
            "",
        )
    };
    with("any character at all").finds(&["error: `CHAR` is described in prose"]);
    with("any character of RFC 5234 except NUL").finds(&["error: `CHAR` is described in prose"]);
    with("see RFC 822").finds(&["reading:", "cites another RFC"]);
    for prose in ["Defined in [RFC5234], Section B.1", "CHAR", "see [ABNF]"] {
        with(prose).gives("word -> CHAR{1,}; CHAR -> [(1, 127)];");
    }
}

#[test]
fn a_name_may_stand_in_angle_brackets() {
    given(file("g.abnf", "a = 2<b> <SP>\nb = \"x\""), "")
        .gives("a -> (b{2,2} SP); b -> 'x'; SP -> [(32, 32)];");
}

#[test]
fn a_second_equals_sign_is_pointed_out_unless_it_repeats() {
    let with = |second| {
        given(
            file("g.abnf", &format!("top = word\nword = \"a\"\n{second}")),
            "",
        )
    };
    let differing = with("WORD = \"b\"");
    differing.finds(&["redefined:", "ignore case", "word = \"a\"", "WORD = \"b\""]);
    assert_eq!(differing.rules(), "top -> word; word -> 'a' | 'b';");
    with("WORD = \"A\" ; again").gives("top -> word; word -> 'a';");
    with("word =/ \"b\"").gives("top -> word; word -> 'a' | 'b';");
}

#[test]
fn help_speaks_of_the_macro_or_of_flags_and_works() {
    let mut top = given(file("g.abnf", "user-name = <any name>"), "");
    top.finds(&["`user_name -> …;` inside `grammar!`"]);
    top.options.is_command_line = true;
    top.finds(&["`--rules 'user_name -> …;'`"]);
    top.inline("user_name -> a;").gives("user_name -> \"a\";");
}

#[test]
fn a_word_without_a_rule_is_told_to_take_quotes() {
    for name in ["g.txt", "g.cfg"] {
        let mut top = given(file(name, "S -> NP 'sleeps'\nNP -> Ada"), "");
        top.options.words = true;
        top.finds(&["`Ada` has no rule", "`'Ada'`"]);
    }
}

#[test]
fn two_spellings_in_one_file_are_two_names() {
    given(file("g.cfg", "S -> 'a' | NP_SBJ\nNP-SBJ -> 'b'"), "").finds(&["`NP_SBJ` has no rule"]);
}
