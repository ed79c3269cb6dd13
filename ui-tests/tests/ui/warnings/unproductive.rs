#![deny(deprecated)]

cnf_grammar::grammar! {
    S -> a | Z;
    Z -> z Z;
}

fn main() {}
