cnf_grammar::grammar! {
    S -> aB | 0S1 | ε;
    B -> b;
}

fn main() {}
