cnf_grammar::grammar! {
    S -> a A
    A -> b;
}

fn main() {}
