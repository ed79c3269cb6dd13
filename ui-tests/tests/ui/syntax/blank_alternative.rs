cnf_grammar::grammar! {
    S -> a S | ;
    T -> a ();
}

fn main() {}
