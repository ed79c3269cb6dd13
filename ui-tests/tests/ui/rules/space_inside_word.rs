cnf_grammar::grammar! {
    #[grammar(words)]
    S -> "new york";
}

fn main() {}
