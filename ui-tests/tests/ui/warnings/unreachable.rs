#![deny(deprecated)]

cnf_grammar::grammar! {
    S -> a;
    C -> b;
}

fn main() {}
