cnf_grammar::grammar! {
    S: u32 -> self:a _:b => { 1 };
}

fn main() {}
