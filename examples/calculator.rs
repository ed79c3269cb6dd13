//! Evaluates a parse tree: `cargo run --example calculator -- "2 * (3 + 4)"`.

use std::error::Error;

use cnf_grammar::{Child, grammar};

grammar! {
    #[grammar(skip = "Space")]
    struct Calculator;

    Sum     -> Sum '+' Product | Sum '-' Product | Product;
    Product -> Product '*' Factor | Product '/' Factor | Factor;
    Factor  -> '-' Factor | '(' Sum ')' | Number;
    #[token]
    Number  -> '0'..='9'+ ('.' '0'..='9'+)?;
    Space   -> ' ' | '\t';
}

fn evaluate(input: &str) -> Result<f64, Box<dyn Error>> {
    use CalculatorRule::{Factor, Number, Product, Sum};

    let tree = Calculator::parse(input)?.tree();
    // In reverse, children come before their parents, so no nesting can overflow the call stack.
    let mut values: Vec<f64> = Vec::new();
    for child in tree
        .root()
        .descendants()
        .rev()
        .chain([Child::Node(tree.root())])
    {
        let Child::Node(node) = child else { continue };
        let mut operand = || values.pop().expect("each child has left its value");
        let value = match (node.rule(), node.alternative()) {
            (Sum, 0) => operand() + operand(),
            (Sum, 1) => operand() - operand(),
            (Product, 0) => operand() * operand(),
            (Product, 1) => operand() / operand(),
            (Factor, 0) => -operand(),
            (Number, _) => node.text().parse()?,
            _ => operand(),
        };
        values.push(value);
    }
    Ok(values[0])
}

fn main() {
    let input = std::env::args()
        .nth(1)
        .unwrap_or_else(|| "2 * (3 + 4) - 10 / 4".into());
    match evaluate(&input) {
        Ok(value) => println!("{input} = {value}"),
        Err(error) => {
            eprintln!("{error}");
            std::process::exit(1);
        }
    }
}

#[test]
fn operators_bind_and_group_as_in_arithmetic() {
    for (input, value) in [
        ("2 * (3 + 4) - 10 / 4", 11.5),
        ("8-2-1", 5.0),
        (" 8 / 2 / -2.0 ", -2.0),
    ] {
        assert_eq!(evaluate(input).unwrap(), value);
    }
    assert!(evaluate("1 2").is_err());
}
