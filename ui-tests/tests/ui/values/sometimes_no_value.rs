cnf_grammar::grammar! {
    Value: f64 -> Number | "pi";
    Number: f64 -> '0'..='9'+;
}

fn main() {
    let _: f64 = Recognizer::value("pi").unwrap();
}
