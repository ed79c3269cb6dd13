cnf_grammar::grammar! {
    pub struct Sum;
    Expr -> Term '+' Exprr | Term;
    Term => Digit{3,1};
    Digit -> '9'..='0';
}

fn main() {
    assert!(Sum::accepts("1"));
    let _ = Sum::parse("1").map(|forest| forest.count());
    let _ = (Sum::check("1"), Sum::cnf(), Sum::ENGINE, SumRule::Term);
}
