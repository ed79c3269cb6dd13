#![deny(deprecated)]

cnf_grammar::grammar! {
    S -> a b* - "bb";
}

fn main() {}
