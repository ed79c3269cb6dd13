cnf_grammar::grammar! {
    S -> a S | eps;
}

fn main() {}
