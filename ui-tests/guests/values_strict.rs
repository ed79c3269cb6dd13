//! `value` adds no warning, and no `allow` that a `forbid` would refuse.
#![no_std]
#![deny(warnings, missing_docs, clippy::pedantic, clippy::nursery)]
#![deny(
    unreachable_pub,
    unused_qualifications,
    unused_results,
    unused_lifetimes,
    single_use_lifetimes
)]
#![forbid(unsafe_code, dead_code, unused_variables, unused_mut, non_snake_case)]

extern crate alloc;

use alloc::string::String;
use alloc::vec::Vec;

use cnf_grammar::{Error, grammar};

grammar! {
    /// Lists of numbers and words.
    #[grammar(tokens, skip = "Space")]
    pub struct List;

    S: Vec<u64> -> '[' Items ']' => { items } | '(' Items ')' => { Vec::new() };
    Items -> (items:Item (',' items:Item)*)?;
    Item: u64 -> Small | word:Word =>? { u64::try_from(word.len()) } | '-' => { 0 };
    #[token] Small: u8 -> '0'..='9'+;
    #[token] Word: String -> 'a'..='z'+;
    Space -> ' ';
}

grammar! {
    /// Has many labels, and names that are not in snake case.
    #[grammar(source = "s = DIGIT two--dashes\ntwo--dashes = \"-\"", start = "Eight")]
    pub struct Many;

    Eight: u32 -> a:B b:B c:B d:B e:B f:B g:B h:B rest:s =>? {
        u32::try_from([a, b, c, d, e, f, g, h].iter().filter(|&&is_set| is_set).count() + rest)
    } | '!' a:B b:B c:B d:B e:B f:B g:B Last:B => { u32::from(a && b && c && d && e && f && g && Last) };
    B: bool -> "true" | "false";
    s(DIGIT, two__dashes): usize => { DIGIT.len() + two__dashes.len() };
}

struct Private;

grammar! {
    /// Never used, and its value is less visible than it is.
    #[deprecated]
    pub struct Old;
    S: Private -> a => { Private };
}

grammar! {
    #[cfg(any())]
    struct Absent;
    S: Missing -> a => { missing() };
}

/// Sums a list.
///
/// # Errors
///
/// If it is none.
pub fn run(input: &str) -> Result<u64, Error> {
    Ok(List::value(input)?.iter().sum())
}
