fn main() {
    let factor = 3;
    cnf_grammar::grammar! {
        S: u32 -> n:Digit => { n * factor };
        Digit: u32 -> '0'..='9';
    }
    assert_eq!(Recognizer::value("2"), Ok(2 * factor));
}
