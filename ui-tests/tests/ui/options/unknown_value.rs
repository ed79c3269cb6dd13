cnf_grammar::grammar! {
    #[grammar(engine = "lalr", notation = "abfn", require_cnf = "yes", allow(unused))]
    S -> a;
}

fn main() {}
