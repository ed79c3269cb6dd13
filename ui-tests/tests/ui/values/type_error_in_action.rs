cnf_grammar::grammar! {
    Sum: u32 -> a:Number ('+' b:Number)? => { u32::max(a, b) };
    Number: u32 -> '0'..='9'+ => { text };
}

fn main() {}
