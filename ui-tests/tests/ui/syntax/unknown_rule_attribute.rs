cnf_grammar::grammar! {
    S -> A;
    #[inline]
    A -> a;
}

fn main() {}
