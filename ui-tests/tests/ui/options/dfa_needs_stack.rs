cnf_grammar::grammar! {
    #[grammar(engine = "dfa")]
    S -> a S b | ε;
}

fn main() {}
