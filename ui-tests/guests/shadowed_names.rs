//! The expansion relies on no name that a user can redefine.
#![deny(warnings)]

#[allow(dead_code, non_camel_case_types, unused_macros)]
mod hostile {
    mod core {}
    mod std {}
    mod alloc {}
    mod cnf_runtime {}
    struct Result;
    struct Option;
    struct String;
    struct Vec;
    struct Some;
    struct None;
    struct Ok;
    struct Err;
    struct str;
    struct bool;
    struct u8;
    struct u32;
    struct u64;
    struct usize;
    trait Clone {}
    trait Debug {}
    trait Iterator {}
    macro_rules! concat { () => {}; }
    macro_rules! include_bytes { () => {}; }

    cnf_grammar::grammar! {
        #[grammar(file = "letters.rules", start = "Self")]
        Self -> type Recognizer | self super crate Self_;
        type -> t;
        Recognizer -> Letter;
        self -> 1; super -> 2; crate -> 3; Self_ -> r#struct;
        struct -> 4;
    }
}

#[no_implicit_prelude]
mod bare {
    ::cnf_grammar::grammar! { pub -> a pub | b; }
}

fn main() {
    use hostile::{Recognizer, RecognizerRule as Rule};

    assert!(Recognizer::accepts("tx") && Recognizer::accepts("1234"));
    assert!(bare::Recognizer::accepts("aab"));
    let rules = [Rule::Letter, Rule::Self__, Rule::r#type, Rule::Recognizer, Rule::self_, Rule::Self_];
    assert!(rules.is_sorted_by(|a, b| a < b));
}
