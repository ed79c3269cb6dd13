cnf_grammar::grammar! {
    #[grammar(source = "pair = key \"=\" value\nkey = 1*ALPHA\nvalue = number\nnumber = 1*DIGIT")]
    struct Pair;

    pair(key, number): (&'input str, u32) => { (key, number) };
    value(key): u32 => { key.len() };
}

fn main() {
    let _: (&str, u32) = Pair::value("a=1").unwrap();
}
