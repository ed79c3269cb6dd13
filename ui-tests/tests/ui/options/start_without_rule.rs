cnf_grammar::grammar! {
    #[grammar(start = "Exp")]
    Expr -> a;
}

fn main() {}
