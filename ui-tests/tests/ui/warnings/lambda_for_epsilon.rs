#![deny(deprecated)]

cnf_grammar::grammar! {
    S -> a S | λ;
}

fn main() {}
