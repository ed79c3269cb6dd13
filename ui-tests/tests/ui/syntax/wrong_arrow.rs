cnf_grammar::grammar! {
    S ::= A B;
    A => a;
    B: b;
}

fn main() {}
