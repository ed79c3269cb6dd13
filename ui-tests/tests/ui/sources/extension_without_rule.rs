cnf_grammar::grammar! {
    #[grammar(notation = "abnf", source = "method =/ ALPHA")]
}

fn main() {}
