cnf_grammar::grammar! {
    Sum -> a:Sum '+' b:Number => { a + b } | Number;
    Number: u32 -> '0'..='9'+;
}

fn main() {}
