cnf_grammar::grammar! {
    #[grammar(notation = "abnf", source = "pair = key-name %x3D DIGIT")]
}

fn main() {}
