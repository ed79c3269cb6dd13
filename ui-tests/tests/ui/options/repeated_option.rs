cnf_grammar::grammar! {
    #[grammar(start = "S", start = "T")]
    S -> T;
    T -> a;
}

fn main() {}
