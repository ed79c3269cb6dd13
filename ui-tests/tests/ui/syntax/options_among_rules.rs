cnf_grammar::grammar! {
    pub struct Words;
    #[grammar(words)]
    S -> "a";
}

fn main() {}
