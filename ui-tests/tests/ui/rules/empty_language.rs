cnf_grammar::grammar! {
    S -> a T;
    T -> S b;
}

fn main() {}
