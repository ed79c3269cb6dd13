//! The macro adds no warning, and no `allow` that a `forbid` would refuse.
#![deny(warnings, missing_docs, clippy::pedantic, clippy::nursery)]
#![deny(missing_debug_implementations, unreachable_pub, unused_qualifications, unused_results)]
#![forbid(unsafe_code, dead_code, non_camel_case_types)]

use cnf_grammar::grammar;

grammar! {
    S -> a B | D A;
    A -> a | B D | b D A B;
    B -> b | B A;
    D -> ε | B A;
}

grammar! {
    /// Never used.
    #[derive(Debug)]
    struct Unused;
    lower_case -> Digit+ (',' Digit)*;
    Digit -> '0'..='9';
}

grammar! {
    #[grammar(engine = "dfa", allow(unreachable, duplicate))]
    #[deprecated]
    pub struct Old;
    S -> a | a;
    T -> b;
}

/// Uses the first example.
#[must_use]
pub fn run() -> bool {
    grammar! { struct Local; S -> a S | b; }
    Recognizer::accepts("ab") && Local::accepts("ab")
}
