cnf_grammar::grammar! {
    #[grammar(tokens(Nmae))]
    S -> Name;
    Name -> 'a'+;
}

fn main() {}
