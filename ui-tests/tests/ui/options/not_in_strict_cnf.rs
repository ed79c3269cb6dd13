cnf_grammar::grammar! {
    #[grammar(require_cnf = "strict")]
    S -> A S | a;
    A -> b;
}

fn main() {}
