//! The `bytes` option, through the macro.

use cnf_grammar::{Child, Engine, Grammar, grammar};

macro_rules! framed {
    ($name:ident, $engine:literal) => {
        grammar! {
            #[grammar(bytes, engine = $engine, accept = "é")]
            struct $name;
            S -> "é" | b"\xFF\x00" High* | '<' S '>' | 'α'..='ω';
            High -> b'\x80'..=b'\xBF';
        }
    };
}

framed!(Framed, "pda");
framed!(FramedByCyk, "cyk");

fn assert_reads_bytes<G: Grammar<[u8]>>() {
    for input in ["é".as_bytes(), b"<\xFF\x00\x80\xBF>", "<λ>".as_bytes()] {
        assert!(G::accepts(input) && G::parse(input).unwrap().count() == 1);
        let mut matcher = G::matcher();
        input.chunks(1).for_each(|byte| matcher.feed(byte).unwrap());
        assert!(matcher.is_complete());
    }
    assert!(!G::accepts(b"\xE9") && !G::accepts("Λ".as_bytes()));

    let error = G::check(b"<\xFF\x00\x80\xC3").unwrap_err();
    assert_eq!(
        error.to_string(),
        r"line 1, column 5: expected '>' or b'\x80'..=b'\xBF', found b'\xC3'"
    );
    assert_eq!((error.span(), error.found()), (4..5, Some(r"\xc3")));
    assert!(error.expected().contains(char::from(0x80)));

    assert_eq!(G::sentences().next().unwrap(), "é".as_bytes());
    for seed in 0..50 {
        let sample = G::sample(seed, 12).unwrap();
        assert!(sample.len() <= 12 && G::accepts(&sample));
    }
}

#[test]
fn every_function_takes_bytes_on_every_engine() {
    assert_reads_bytes::<Framed>();
    assert_reads_bytes::<FramedByCyk>();
}

#[test]
fn a_character_of_a_set_is_one_leaf() {
    let tree = Framed::parse("λ".as_bytes()).unwrap().tree();
    let leaves: Vec<_> = tree.root().children().collect();
    assert!(matches!(leaves[..], [Child::Leaf(leaf)] if leaf.text() == "λ".as_bytes()));
}

#[test]
fn a_set_of_characters_means_exactly_their_utf8() {
    grammar! { #[grammar(bytes, engine = "dfa")] struct Wide; S -> 'q'..='\u{841}' | '\u{D7FE}'..='\u{10041}' | '\u{10FFFF}'; }
    for c in ('\0'..'\u{11000}').chain('\u{10F000}'..=char::MAX) {
        let is_member = matches!(c, 'q'..='\u{841}' | '\u{D7FE}'..='\u{10041}' | '\u{10FFFF}');
        assert_eq!(
            Wide::accepts(c.encode_utf8(&mut [0; 4]).as_bytes()),
            is_member,
            "{c:?}"
        );
    }
    const {
        assert!(
            !Wide::accepts(b"\xC1\xB1") && !Wide::accepts(b"\xED\xA0\x80") && Wide::accepts(b"q")
        )
    };
    assert_eq!(Wide::ENGINE, Engine::Dfa);
}

#[test]
fn abnf_numbers_are_octets_unless_the_file_names_a_larger_one() {
    grammar! { #[grammar(bytes, source = "s = %xC3.A9 / %xE0-FF OCTET")] struct Octets; }
    assert!(Octets::accepts("é".as_bytes()) && Octets::accepts(b"\xE9\x80"));

    grammar! { #[grammar(bytes, source = "s = %xE9 / %x100-17F")] struct CodePoints; }
    assert!(CodePoints::accepts("é".as_bytes()) && CodePoints::accepts("ł".as_bytes()));
    assert!(!CodePoints::accepts(b"\xE9"));
}

#[test]
fn nothing_is_skipped_inside_a_character() {
    grammar! { #[grammar(bytes, skip = "Ws")] struct Spaced; S -> 'α'..='ω' "é"; Ws -> ' '; }
    assert!(Spaced::accepts(" λ é ".as_bytes()));
    assert!(!Spaced::accepts(b"\xCE \xBB\xC3\xA9") && !Spaced::accepts(b"\xCE\xBB\xC3 \xA9"));
}

#[test]
fn bytes_can_be_cut_into_tokens() {
    grammar! {
        #[grammar(bytes, tokens, skip = "Ws")]
        struct Fields;
        S -> ("é" | b"\xFF") Data;
        #[token(name = "data")] Data -> b'\x80'..=b'\x9F'+;
        Ws -> ' ';
    }
    assert!(Fields::accepts(b"\xFF \x80\x81") && Fields::accepts(b"\xC3\xA9\x80"));
    let error = Fields::check(b"\x80\x81").unwrap_err();
    assert_eq!(
        error.message().to_string(),
        r#"expected "\xc3\xa9" or "\xff", found "\x80\x81""#
    );
    assert!((0..20).all(|seed| Fields::accepts(&Fields::sample(seed, 9).unwrap())));
}
