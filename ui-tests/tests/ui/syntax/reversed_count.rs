cnf_grammar::grammar! {
    S -> p{7,3};
}

fn main() {}
