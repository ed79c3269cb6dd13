//! Evaluates arithmetic: `cargo run --example calculator -- "2 * (3 + 4)"`.

use std::process::ExitCode;

cnf_grammar::grammar! {
    #[grammar(tokens, skip = "Space")]
    struct Calculator;

    #[name = "a value"]
    Expr: f64
        -> Number
         | '(' Expr ')'
         | "max" '(' args:Expr (',' args:Expr)* ')' => { args.into_iter().fold(f64::MIN, f64::max) }
         > #[right] a:Expr '^' b:Expr => { a.powf(b) }
         > '-' e:Expr => { -e }
         > a:Expr '*' b:Expr => { a * b }
         | a:Expr '/' b:Expr =>? { if b == 0.0 { Err("division by zero") } else { Ok(a / b) } }
         > a:Expr '+' b:Expr => { a + b }
         | a:Expr '-' b:Expr => { a - b };
    #[token(name = "a number")]
    Number: f64 -> '0'..='9'+ ('.' '0'..='9'+)?;
    Space -> ' ' | '\t';
}

fn main() -> ExitCode {
    let input = std::env::args().nth(1);
    let input = input.as_deref().unwrap_or("2 * (3 + 4) - 10 / 4");
    match Calculator::value(input) {
        Ok(value) => println!("{input} = {value}"),
        Err(error) => {
            eprintln!("{error}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[test]
fn operators_bind_and_group_as_in_arithmetic() {
    for (input, value) in [
        ("2 * (3 + 4) - 10 / 4", 11.5),
        ("8-2-1", 5.0),
        (" 8 / 2 / -2.0 ", -2.0),
        ("2^3^2", 512.0),
        ("-2^2 + 2^-1", -3.5),
        ("2 * -max(1, 3)", -6.0),
    ] {
        assert_eq!(Calculator::value(input), Ok(value));
    }
}

#[test]
fn errors_say_what_and_where() {
    let error = |input| Calculator::value(input).unwrap_err().to_string();
    assert_eq!(
        error("1 + )"),
        r#"line 1, column 5: expected a value, found ")""#
    );
    assert_eq!(error("1 + 2 / 0"), "line 1, column 5: division by zero");
}
