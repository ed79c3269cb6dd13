#![deny(unused)]

cnf_grammar::grammar! {
    Sum: u32 -> a:Number '+' b:Number => { a + a };
    Number: u32 -> '0'..='9'+;
}

fn main() {}
