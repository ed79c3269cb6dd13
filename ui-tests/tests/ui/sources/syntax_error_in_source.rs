cnf_grammar::grammar! {
    #[grammar(notation = "rules", source = "
        S -> a T;
        T -> 'z'..='a';
    ")]
}

fn main() {}
