struct Silent;

cnf_grammar::grammar! {
    S: u32 -> a =>? { 1 } | b =>? { Err(Silent) };
}

fn main() {}
