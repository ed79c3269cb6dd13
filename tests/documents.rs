//! Whole documents and imports, through the macro.

use cnf_grammar::grammar;

grammar! {
    #[grammar(
        file = "examples/grammars/label-protocol.txt",
        import = "examples/grammars/device-names.txt",
        start = "request",
        bytes
    )]
    struct Request;
}

#[test]
fn each_text_keeps_its_own_rules() {
    assert!(Request::accepts(
        b"PRINT a.b;font=c;host=d-e:1\r\n\xFF !\r\n"
    ));
    assert!(!Request::accepts(b"PRINT \xFF\r\nx\r\n"));
    assert!(!Request::accepts(b"PRINT host=a\r\nx\r\n"));
}

#[test]
fn the_rule_enum_holds_only_what_is_used() {
    use RequestRule::*;
    // The match would not compile if there were another.
    let is_imported = |rule| match rule {
        request | printer | option | Host | label | SP | CRLF | DIGIT | ALPHA => false,
        host | label_device_names | word => true,
    };
    let forest = Request::parse(b"PRINT a\r\nb\r\n").unwrap();
    assert!(!is_imported(forest.tree().root().rule()));
}

grammar! {
    #[grammar(import = "examples/grammars/device-names.txt")]
    struct Device;

    Name -> host '@' place;
    place -> "hall" | "attic";
}

#[test]
fn inline_rules_use_imported_names() {
    assert!(Device::accepts("printer-1.example@attic"));
    assert!(!Device::accepts("printer-.example@attic"));
}

grammar! {
    #[grammar(start = "version", pick = "version@New", source = r#"
# Old
```abnf
version = "1"
```
# New
```abnf
version = "2"
```
"#)]
    struct Version;
}

#[test]
fn a_pick_chooses_a_section_of_markdown() {
    assert!(Version::accepts("2"));
    assert!(!Version::accepts("1"));
}
