cnf_grammar::grammar! {
    S -> A;
    A B -> c;
    "a" -> c;
    my-rule -> d;
    <T> ::= e;
}

fn main() {}
