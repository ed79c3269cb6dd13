cnf_grammar::grammar! {
    #[grammar(tokens)]
    S -> '=' Name;
    #[token]
    Name -> ('a'..='z')*;
}

fn main() {}
