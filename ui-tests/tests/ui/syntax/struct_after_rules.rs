cnf_grammar::grammar! {
    S -> a;
    pub struct Late;
}

fn main() {}
