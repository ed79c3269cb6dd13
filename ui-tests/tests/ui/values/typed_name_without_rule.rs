cnf_grammar::grammar! {
    #[grammar(source = "number = 1*DIGIT")]
    struct Number;

    nubmer: u32;
}

fn main() {
    let _: u32 = Number::value("1").unwrap();
}
