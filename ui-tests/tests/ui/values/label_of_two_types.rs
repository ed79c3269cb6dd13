cnf_grammar::grammar! {
    List: usize -> items:Number (',' items:Word)* => { items.len() };
    Number: u32 -> '0'..='9'+;
    Word: String -> 'a'..='z'+;
}

fn main() {
    let _: usize = Recognizer::value("1,a").unwrap();
}
