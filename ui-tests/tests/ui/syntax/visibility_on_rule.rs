cnf_grammar::grammar! {
    pub S -> a T U;
    pub T: u8 -> '0'..='9';
    pub(crate) U -> u;
}

fn main() {}
