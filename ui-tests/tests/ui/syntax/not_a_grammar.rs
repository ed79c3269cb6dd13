macro_rules! with_crate {
    () => {
        cnf_grammar::grammar! { struct $crate; S -> a; }
    };
}

with_crate!();

cnf_grammar::grammar! { struct Code; fn main<'a>(x: &'a str) -> u8 { 1.5e3; } }
cnf_grammar::grammar! { struct Signs; # #[] ! -> @ 'a -1 c"x" }

fn main() {}
