//! Peers that find the same nodes as `tree` is asked for.

use pest::Parser;
use pest::iterators::{Pair, Pairs};
use pest::pratt_parser::{Assoc, Op, PrattParser};

mod json {
    #[derive(pest_derive::Parser)]
    #[grammar_inline = r#"
        text = ${ SOI ~ ws ~ value ~ ws ~ !ANY }
        value = _{ string | number | object | array | constant }
        constant = { "true" | "false" | "null" }
        object = { "{" ~ ws ~ (member ~ ws ~ ("," ~ ws ~ member ~ ws)*)? ~ "}" }
        member = { string ~ ws ~ ":" ~ ws ~ value }
        array = { "[" ~ ws ~ (value ~ ws ~ ("," ~ ws ~ value ~ ws)*)? ~ "]" }
        string = @{ "\"" ~ ('#'..'[' | ']'..'\u{10FFFF}' | ' '..'!' | "\\" ~ escape)* ~ "\"" }
        escape = _{ "\"" | "\\" | "/" | "b" | "f" | "n" | "r" | "t" | "u" ~ ASCII_HEX_DIGIT{4} }
        number = @{ "-"? ~ ("0" | '1'..'9' ~ ASCII_DIGIT*) ~ ("." ~ ASCII_DIGIT+)? ~ (^"e" ~ ("+" | "-")? ~ ASCII_DIGIT+)? }
        ws = _{ (" " | "\n" | "\t" | "\r")* }
    "#]
    pub struct Json;
}

pub fn json_by_pest(input: &str) -> Option<Pairs<'_, json::Rule>> {
    json::Json::parse(json::Rule::text, input).ok()
}

#[derive(pest_derive::Parser)]
#[grammar = "src/peers/script.pest"]
#[grammar_inline = r#"
    program = { SOI ~ ws ~ statement* ~ !ANY }
    statement = { "let" ~ end ~ name ~ "=" ~ ws ~ expr ~ ";" ~ ws
        | "fn" ~ end ~ name ~ "(" ~ ws ~ (name ~ ("," ~ ws ~ name)*)? ~ ")" ~ ws ~ block
        | "if" ~ end ~ "(" ~ ws ~ expr ~ ")" ~ ws ~ statement ~ ("else" ~ end ~ statement)?
        | "while" ~ end ~ "(" ~ ws ~ expr ~ ")" ~ ws ~ statement
        | "return" ~ end ~ expr? ~ ";" ~ ws
        | block
        | expr ~ ("=" ~ ws ~ expr)? ~ ";" ~ ws }
    block = _{ "{" ~ ws ~ statement* ~ "}" ~ ws }
    expr = { operand ~ (operator ~ ws ~ operand)* }
    operator = _{ times | plus | less | equal | and | or }
    times = { "*" | "/" | "%" }
    plus = { "+" | "-" }
    less = { "<=" | "<" | ">=" | ">" }
    equal = { "==" | "!=" }
    and = { "&&" }
    or = { "||" }
    operand = _{ (prefix ~ ws)* ~ atom ~ suffix* }
    prefix = { "-" | "!" }
    suffix = { "(" ~ ws ~ arguments ~ ")" ~ ws | "[" ~ ws ~ expr ~ "]" ~ ws | "." ~ ws ~ name }
    atom = { name | number ~ ws | string ~ ws | ("true" | "false" | "nil") ~ end
        | "(" ~ ws ~ expr ~ ")" ~ ws | "[" ~ ws ~ arguments ~ "]" ~ ws }
"#]
struct Script;

/// The language of `grammars/script.rules`, with its operators grouped by pest's Pratt parser.
pub struct ScriptByPest(PrattParser<Rule>);

impl ScriptByPest {
    pub fn new() -> Self {
        let infixes = [
            Rule::or,
            Rule::and,
            Rule::equal,
            Rule::less,
            Rule::plus,
            Rule::times,
        ];
        let levels = (infixes.into_iter()).fold(PrattParser::new(), |levels, rule| {
            levels.op(Op::infix(rule, Assoc::Left))
        });
        Self(
            levels
                .op(Op::prefix(Rule::prefix))
                .op(Op::postfix(Rule::suffix)),
        )
    }

    /// Only counts the nodes, which flatters pest: a user would build them.
    pub fn nodes(&self, input: &str) -> usize {
        Script::parse(Rule::program, input).map_or(0, |pairs| self.count(pairs))
    }

    fn count(&self, pairs: Pairs<'_, Rule>) -> usize {
        let node = |pair: Pair<'_, Rule>| 1 + self.count(pair.into_inner());
        let expression = |pair: Pair<'_, Rule>| {
            (self.0.map_primary(node))
                .map_prefix(|_, operand| 1 + operand)
                .map_postfix(|operand, suffix| operand + node(suffix))
                .map_infix(|left, _, right| left + 1 + right)
                .parse(pair.into_inner())
        };
        let count = |pair: Pair<'_, Rule>| match pair.as_rule() {
            Rule::expr => expression(pair),
            _ => node(pair),
        };
        pairs.map(count).sum()
    }
}
