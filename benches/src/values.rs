//! Typed rules, beside other parsers that build values.

#[allow(dead_code, reason = "its `main` is not run here")]
#[path = "../../examples/filter.rs"]
mod filter;
#[allow(dead_code, reason = "only `unescape` is used here")]
#[path = "../../examples/json_value.rs"]
mod json_value;

use std::collections::BTreeMap;

use cnf_grammar::grammar;

use self::filter::{Filter, Language, binary};
use crate::inputs::Inputs;
use crate::timing::compare;
use crate::workloads::real_json;

/// With the containers of `serde_json::Value`.
#[allow(dead_code, reason = "it is only built and dropped")]
enum Json {
    Null,
    Bool(bool),
    Number(f64),
    String(String),
    Array(Vec<Json>),
    Object(BTreeMap<String, Json>),
}

grammar! {
    #[grammar(file = "../examples/grammars/json.rules")]
    struct Reader;

    Text: Json;
    Value: Json
        -> "false" => { Json::Bool(false) }
         | "null" => { Json::Null }
         | "true" => { Json::Bool(true) }
         | Object
         | Array
         | number:Number => { Json::Number(number) }
         | string:String => { Json::String(string) };
    Object(Member): Json => { Json::Object(BTreeMap::from_iter(Member)) };
    Member(String, Value): (String, Json) => { (String, Value) };
    Array(Value): Json => { Json::Array(Value) };
    Number: f64;
    String: String =>? { json_value::unescape(text) };
}

peg::parser! {
    /// The language of `examples/filter.rs`, except that comparisons may be chained.
    grammar by_peg() for str {
        pub rule filter() -> Filter<'input> = _ e:expr() { e }
        rule expr() -> Filter<'input> = precedence! {
            a:(@) "or" end() b:@ { binary(a, "or", b) }
            --
            a:(@) "and" end() b:@ { binary(a, "and", b) }
            --
            "not" end() a:@ { Filter::Not(Box::new(a)) }
            --
            a:(@) op:$("=" / "!=" / "<=" / "<" / ">=" / ">" / "in" !letter()) _ b:@ { binary(a, op, b) }
            --
            a:(@) op:$(['+' | '-']) _ b:@ { binary(a, op, b) }
            --
            a:(@) op:$(['*' | '/']) _ b:@ { binary(a, op, b) }
            --
            name:name() items:("(" _ items:items() ")" _ { items })? {
                match items { Some(items) => Filter::Call(name, items), None => Filter::Field(name) }
            }
            n:$(['0'..='9']+ ("." ['0'..='9']+)?) _ { Filter::Number(n.parse().unwrap()) }
            "\"" text:$([^ '"']*) "\"" _ { Filter::Text(text) }
            "[" _ items:items() "]" _ { Filter::List(items) }
            "(" _ e:expr() ")" _ { e }
        }
        rule items() -> Vec<Filter<'input>> = expr() ** ("," _)
        rule name() -> &'input str = !keyword() name:$(['a'..='z' | '_'] letter()*) _ { name }
        rule keyword() = ("and" / "or" / "not" / "in") !letter()
        rule end() = !letter() _
        rule letter() = quiet!{['a'..='z' | '_' | '0'..='9']}
        rule _ = quiet!{([' ' | '\t' | '\n'] / "#" [^ '\n']*)*}
    }
}

fn operand(inputs: &mut Inputs, depth: usize) -> String {
    const NAMES: [&str; 6] = ["size", "order_id", "index", "user_name", "notes", "x1"];
    match inputs.below(if depth == 0 { 6 } else { 9 }) {
        0..4 => NAMES[inputs.below(NAMES.len())].to_owned(),
        4 => inputs.below(10_000).to_string(),
        5 => format!("{}.{}", inputs.below(100), inputs.below(100)),
        6 => format!("floor({})", operand(inputs, depth - 1)),
        _ => {
            let operator = ["+", "-", "*", "/"][inputs.below(4)];
            format!(
                "{} {operator} {}",
                operand(inputs, depth - 1),
                operand(inputs, depth - 1)
            )
        }
    }
}

fn condition(inputs: &mut Inputs, depth: usize) -> String {
    match inputs.below(if depth == 0 { 4 } else { 10 }) {
        0 | 1 => {
            let operator = ["=", "!=", "<", "<=", ">", ">="][inputs.below(6)];
            format!("{} {operator} {}", operand(inputs, 2), operand(inputs, 1))
        }
        2 => format!("{} = \"some text\"", operand(inputs, 0)),
        3 => format!("{} in [\"new\", \"open\", \"closed\"]", operand(inputs, 0)),
        4 => format!("not ({})", condition(inputs, depth - 1)),
        5..8 => format!(
            "{} and {}",
            condition(inputs, depth - 1),
            condition(inputs, depth - 1)
        ),
        _ => format!(
            "({} or {})",
            condition(inputs, depth - 1),
            condition(inputs, depth - 1)
        ),
    }
}

pub fn run() {
    for (name, input) in real_json() {
        let theirs = || serde_json::from_str::<serde_json::Value>(&input).is_ok();
        let ours = || Reader::value(&input).is_ok();
        compare(
            &format!("{name} into an enum"),
            input.len(),
            &ours,
            &[("serde_json::Value", 0.67, &theirs)],
        );
    }

    let (mut inputs, mut lines, mut size) = (Inputs::new(), Vec::new(), 0);
    while size < 1_000_000 {
        let line = condition(&mut inputs, 3);
        size += line.len();
        lines.push(line);
    }
    let list = format!("[{}]", lines.join(",\n"));
    assert_eq!(
        Language::value(&list).unwrap(),
        by_peg::filter(&list).unwrap()
    );
    let (ours, theirs) = (
        || Language::value(&list).is_ok(),
        || by_peg::filter(&list).is_ok(),
    );
    compare(
        "one list of filters into a syntax tree",
        list.len(),
        &ours,
        &[("peg", 1.0, &theirs)],
    );
    let ours = || lines.iter().all(|line| Language::value(line).is_ok());
    let theirs = || lines.iter().all(|line| by_peg::filter(line).is_ok());
    compare(
        "the same filters one by one",
        size,
        &ours,
        &[("peg", 1.0, &theirs)],
    );
}
