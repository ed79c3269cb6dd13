// `accepts` and `check` run as code in an optimized build, and a matcher always runs the tables.

use cnf_grammar::{Engine, Grammar, grammar};

const NOISE: [&str; 14] = [
    "", " ", "\t", "\0", "\x7F", "7", "a", "\"", ")", "é", "\u{7FF}", "一", "\u{FFFF}", "😀",
];

fn agree<G: Grammar>(text: &str) {
    let mut matcher = G::matcher();
    let expected = matcher.feed(text).and_then(|()| matcher.finish());
    assert_eq!(G::accepts(text), expected.is_ok(), "{text:?}");
    assert_eq!(G::check(text), expected, "{text:?}");
}

/// Sentences, with each character in turn repeated, replaced, or made the last.
fn compare<G: Grammar>() {
    assert_ne!(G::ENGINE, Engine::Cyk);
    for sentence in (0..60).filter_map(|seed| G::sample(seed, 60)) {
        assert!(G::accepts(&sentence), "{sentence:?}");
        for (place, c) in sentence.char_indices() {
            let (before, after) = (&sentence[..place], &sentence[place + c.len_utf8()..]);
            agree::<G>(before);
            for (count, noise) in (place % 9..).step_by(3).zip(NOISE) {
                let run = c.to_string().repeat(count);
                agree::<G>(&format!("{before}{noise}{after}"));
                agree::<G>(&format!("{before}{run}{noise}{after}"));
                agree::<G>(&format!("{before}{run}{noise}{run}{after}"));
            }
        }
    }
}

fn nesting_deeper_than_the_code_holds() {
    grammar! { struct Nested; S -> '(' S ')' | '[' S ']' | o; }
    for depth in (250..270).chain([5000]) {
        let open = "(".repeat(depth) + "[o]";
        assert!(Nested::accepts(&(open.clone() + &")".repeat(depth))));
        assert!(!Nested::accepts(&(open.clone() + &")".repeat(depth - 1))));
        assert!(!Nested::accepts(&(open + &")".repeat(depth - 1) + "]")));
    }
}

fn every_byte_at_every_place() {
    grammar! { #[grammar(bytes)] struct Frame; F -> b'\x80' (b'\x10'..=b'\x8F' | b'\xF0'..=b'\xFE')* b'\xFF'; }
    for byte in 0..=0xFF {
        for place in 1..39 {
            let mut input = [0x80; 40];
            (input[place], input[39]) = (byte, 0xFF);
            assert_eq!(
                Frame::accepts(&input),
                matches!(byte, 0x10..=0x8F | 0xF0..=0xFE)
            );
        }
    }
}

fn main() {
    nesting_deeper_than_the_code_holds();
    every_byte_at_every_place();
    include!("grammars.rs");
}
