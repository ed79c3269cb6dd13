cnf_grammar::grammar! {
    #[grammar(require_cnf)]
    S -> A B A | A | a B | A S | ε;
    A -> a | ε;
    B -> b+ | A ε;
}

fn main() {}
