#![deny(deprecated)]

cnf_grammar::grammar! {
    Sum -> Num + Num;
    Num -> '0'..='9';
}

fn main() {}
