#![deny(deprecated)]

cnf_grammar::grammar! {
    E -> E + T | T;
    T -> T*F | F;
    F -> ( E ) | a;
}

fn main() {}
