cnf_grammar::grammar! {
    Sum: u32 -> a:Sum '+' b:Number => a + b | Number;
    Number: u32 -> '0'..='9'+;
}

fn main() {
    let _: u32 = Recognizer::value("1").unwrap();
}
