cnf_grammar::grammar! {
    S -> <A>;
    A -> a;
}

fn main() {}
