#![deny(deprecated)]

cnf_grammar::grammar! {
    S -> a | a;
}

fn main() {}
