//! Typed rules, beside other parsers that build values.

#[allow(dead_code, reason = "its `main` is not run here")]
#[path = "../../examples/filter.rs"]
mod filter;
#[allow(dead_code, reason = "only `unescape` is used here")]
#[path = "../../examples/json_value.rs"]
mod json_value;

use self::filter::{Filter, Language, binary};
use crate::build_cost::Scratch;
use crate::inputs::Inputs;
use crate::timing::{compare, missed};
use crate::workloads::real_json;

/// The same reader for two kinds of object.
macro_rules! json {
    ($module:ident, $object:ty) => {
        mod $module {
            #[allow(dead_code, reason = "it is only built and dropped")]
            pub enum Json {
                Null,
                Bool(bool),
                Number(f64),
                String(String),
                Array(Vec<Json>),
                Object($object),
            }

            cnf_grammar::grammar! {
                #[grammar(file = "../examples/grammars/json.rules")]
                pub struct Reader;

                Text: Json;
                Value: Json
                    -> "false" => { Json::Bool(false) }
                     | "null" => { Json::Null }
                     | "true" => { Json::Bool(true) }
                     | string:String => { Json::String(string) }
                     | number:Number => { Json::Number(number) }
                     | Object
                     | Array;
                Object(Member): Json => { Json::Object(Member.into_iter().collect()) };
                Member(String, Value): (String, Json) => { (String, Value) };
                Array(Value): Json => { Json::Array(Value) };
                Number: f64;
                String: String =>? { super::json_value::unescape(text) };
            }
        }
    };
}

json!(with_lists, Vec<(String, Json)>);
json!(with_maps, std::collections::BTreeMap<String, Json>);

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

/// A program with four actions in each of 25 rules.
fn hundred_actions() -> String {
    let rule = |n: usize| {
        let next = if n < 24 {
            format!("R{}", n + 1)
        } else {
            "Name".to_owned()
        };
        format!(
            r#"R{n}: Node -> "a{n}" x:{next} => {{ Node::Branch(vec![x]) }}
                | "b{n}" x:{next} ',' y:R0 ';' => {{ Node::Branch(vec![x, y]) }}
                | "c{n}" '(' xs:R0* ')' => {{ Node::Branch(xs) }}
                | "d{n}" sign:('+' | '-') x:Name? '.' => {{ x.unwrap_or(Node::Leaf(sign.into())) }};"#
        )
    };
    let rules: String = (0..25).map(rule).collect();
    format!(
        r#"#[derive(Debug)] enum Node {{ Leaf(String), Branch(Vec<Node>) }}
        cnf_grammar::grammar! {{
            #[grammar(tokens, skip = "Space")] {rules}
            #[token] Name: Node -> 'a'..='z'+ => {{ Node::Leaf(text.into()) }};
            Space -> ' ';
        }}
        fn main() {{ println!("{{:?}}", Recognizer::value("a0 d1 + x .")); }}"#
    )
}

fn build_cost() {
    let root = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
    // Without this, a rebuild would reuse the code of the actions.
    let manifest =
        format!("cnf-grammar = {{ path = {root:?} }}\n[profile.dev]\nincremental = false");
    let scratch = Scratch::new("values", &manifest);
    let bare = scratch.rebuild("fn main() {}");
    let added = scratch.rebuild(&hundred_actions()) - bare;
    println!(
        "100 actions add {added:.2} s to a debug rebuild (target 1 s{})",
        missed(added <= 1.0)
    );
}

pub fn run() {
    for (name, input) in real_json() {
        let theirs = || serde_json::from_str::<serde_json::Value>(&input).is_ok();
        let peers: [(_, _, &dyn Fn() -> bool); 1] = [("serde_json::Value", 0.67, &theirs)];
        let (work, ours) = (format!("{name} into an enum"), || {
            with_lists::Reader::value(&input).is_ok()
        });
        compare(&work, input.len(), &ours, &peers);
        let (work, ours) = (work + " with sorted maps", || {
            with_maps::Reader::value(&input).is_ok()
        });
        compare(&work, input.len(), &ours, &peers);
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
    build_cost();
}
