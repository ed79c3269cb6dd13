cnf_grammar::grammar! {
    S -> '[' List<N> ']';
    List<T> -> T (',' T)*;
    N -> '0'..='9';
}

fn main() {}
