cnf_grammar::grammar! {
    S -> a / b | a, b | a = b;
}

fn main() {}
