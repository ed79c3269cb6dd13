cnf_grammar::grammar! {
    S -> a Exprr;
    Expr -> b;
}

fn main() {}
