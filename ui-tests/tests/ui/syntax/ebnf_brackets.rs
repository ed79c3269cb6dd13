cnf_grammar::grammar! {
    S -> A | B;
    A -> a [b];
    B -> a { b };
}

fn main() {}
