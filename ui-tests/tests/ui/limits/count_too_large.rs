cnf_grammar::grammar! {
    S -> a{2000000};
}

fn main() {}
