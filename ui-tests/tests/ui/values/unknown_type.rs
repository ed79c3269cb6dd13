cnf_grammar::grammar! {
    S: Tree -> a:S '+' b:x => { a.join(b) } | x => { todo!() };
}

fn main() {}
