cnf_grammar::grammar! {
    #[grammar(notation = "abnf", source = "host-name = <see RFC 1123>")]
}

fn main() {}
