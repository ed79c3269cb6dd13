//! `value` relies on no name that a user can redefine, and takes its parts from other macros.
#![deny(warnings)]

#[allow(dead_code, non_camel_case_types, unused_macros)]
#[no_implicit_prelude]
mod hostile {
    mod core {}
    mod std {}
    mod alloc {}
    struct Result;
    struct Option;
    struct Vec;
    struct Range;
    struct Some;
    struct None;
    struct Ok;
    struct Err;
    struct str;
    struct usize;
    trait Into {}
    trait Iterator {}
    macro_rules! panic {
        () => {};
    }

    fn input() -> u32 {
        100
    }

    ::cnf_grammar::grammar! {
        S: u32 -> limits:Either? ',' all:Either* =>? {
            let count = (all.len() + text.len() + span.start) as u32;
            ::std::result::Result::<_, char>::Ok(limits.unwrap_or(0) + count + input())
        };
        Either: u32 -> Digit | Flag;
        Digit: u8 -> '0'..='9';
        Flag: bool -> "true";
    }
}

/// The labels and one action are written here, and the rest by the caller.
macro_rules! list {
    ($name:ident, $item:ty, $label:ident, $block:block, $expression:expr) => {
        cnf_grammar::grammar! {
            struct $name;
            S: Vec<$item> -> items:Item+ => { assert_eq!(span, 0..text.len()); items };
            Item: $item -> '<' $label:Letter '>' => $block | Letter => $expression | '(' Again ')';
            Again: $item -> Item;
            Letter -> 'a'..='z';
        }
    };
}

list!(Lengths, usize, letter, { letter.len() * 10 }, text.len());
list!(Texts, Option<&'input str>, inner, { Some(inner) }, None);
list!(Slices, &'input str, inner, { inner }, text);

macro_rules! forward {
    ($($token:tt)*) => { cnf_grammar::grammar! { $($token)* } };
}

forward! { S: String -> DIGIT:'0'..='9' w => { format!("{DIGIT} in {text}") }; }

fn main() {
    assert_eq!(hostile::Recognizer::value("7,true1"), Ok(7 + 2 + 7 + 100));
    assert_eq!(Lengths::value("<a>b(c)"), Ok(vec![10, 1, 1]));
    assert_eq!(Texts::value("<a>b"), Ok(vec![Some("a"), None]));
    assert_eq!(Slices::value("<a>b"), Ok(vec!["a", "b"]));
    assert_eq!(Recognizer::value("1w").unwrap(), "1 in 1w");
}
