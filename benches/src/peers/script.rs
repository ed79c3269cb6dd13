//! The language of `grammars/script.rules` for peg, pest, logos and lalrpop, recognizing only.
//!
//! A recognizer needs no levels of precedence, so peg and pest get the faster, flat form.

use logos::Logos;
use pest::Parser;

peg::parser! {
    grammar by_peg() for str {
        pub rule program() = _ statement()*
        rule statement() = "let" end() name() "=" _ expr() ";" _
            / "fn" end() name() "(" _ name() ** ("," _) ")" _ block()
            / "if" end() "(" _ expr() ")" _ statement() ("else" end() statement())?
            / "while" end() "(" _ expr() ")" _ statement()
            / "return" end() expr()? ";" _
            / block()
            / expr() ("=" _ expr())? ";" _
        rule block() = "{" _ statement()* "}" _
        rule expr() = operand() ++ (operator() _)
        rule operator() = ['*' | '/' | '%' | '+' | '-'] / ['<' | '>'] "="? / "==" / "!=" / "&&" / "||"
        rule operand() = (['-' | '!'] _)* atom() ("(" _ arguments() ")" _ / "[" _ expr() "]" _ / "." _ name())*
        rule atom() = name() / number() _ / string() _ / ("true" / "false" / "nil") end()
            / "(" _ expr() ")" _ / "[" _ arguments() "]" _
        rule arguments() = expr() ** ("," _)
        rule name() = quiet!{!(keyword() !letter()) ['a'..='z' | 'A'..='Z' | '_'] letter()*} _
        rule keyword() = "let" / "fn" / "if" / "else" / "while" / "return" / "true" / "false" / "nil"
        rule letter() = ['a'..='z' | 'A'..='Z' | '0'..='9' | '_']
        rule end() = !letter() _
        rule number() = quiet!{['0'..='9']+ ("." ['0'..='9']+)?}
        rule string() = quiet!{"\"" ([^ '"' | '\\' | '\n'] / "\\" [_])* "\""}
        rule _ = quiet!{([' ' | '\t' | '\r' | '\n'] / "//" [^ '\n']* / "/*" (!"*/" [_])* "*/")*}
    }
}

#[derive(pest_derive::Parser)]
#[grammar = "src/peers/script.pest"]
#[grammar_inline = r#"
    program = _{ SOI ~ ws ~ statement* ~ EOI }
    statement = _{ "let" ~ end ~ name ~ "=" ~ ws ~ expr ~ ";" ~ ws
        | "fn" ~ end ~ name ~ "(" ~ ws ~ (name ~ ("," ~ ws ~ name)*)? ~ ")" ~ ws ~ block
        | "if" ~ end ~ "(" ~ ws ~ expr ~ ")" ~ ws ~ statement ~ ("else" ~ end ~ statement)?
        | "while" ~ end ~ "(" ~ ws ~ expr ~ ")" ~ ws ~ statement
        | "return" ~ end ~ expr? ~ ";" ~ ws
        | block
        | expr ~ ("=" ~ ws ~ expr)? ~ ";" ~ ws }
    block = _{ "{" ~ ws ~ statement* ~ "}" ~ ws }
    expr = _{ operand ~ (operator ~ ws ~ operand)* }
    operator = _{ "*" | "/" | "%" | "+" | "-" | "<=" | "<" | ">=" | ">" | "==" | "!=" | "&&" | "||" }
    operand = _{ (("-" | "!") ~ ws)* ~ atom ~ suffix* }
    suffix = _{ "(" ~ ws ~ arguments ~ ")" ~ ws | "[" ~ ws ~ expr ~ "]" ~ ws | "." ~ ws ~ name }
    atom = _{ name | number ~ ws | string ~ ws | ("true" | "false" | "nil") ~ end
        | "(" ~ ws ~ expr ~ ")" ~ ws | "[" ~ ws ~ arguments ~ "]" ~ ws }
"#]
struct ByPest;

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \t\r\n]+")]
#[logos(skip(r"//[^\n]*", allow_greedy = true))]
#[logos(skip r"/\*([^*]|\*+[^*/])*\*+/")]
#[rustfmt::skip]
pub enum Token {
    #[token("let")] Let, #[token("fn")] Fn, #[token("if")] If, #[token("else")] Else,
    #[token("while")] While, #[token("return")] Return,
    #[token("true")] #[token("false")] #[token("nil")] Constant,
    #[token("(")] Open, #[token(")")] Close, #[token("[")] OpenList, #[token("]")] CloseList,
    #[token("{")] OpenBlock, #[token("}")] CloseBlock,
    #[token("=")] Assign, #[token(";")] Semicolon, #[token(",")] Comma, #[token(".")] Dot,
    #[token("!")] Not, #[token("-")] Minus, #[token("+")] Plus, #[regex("[*/%]")] Times,
    #[regex("[<>]=?")] Less, #[regex("[=!]=")] Equal, #[token("&&")] And, #[token("||")] Or,
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*")] Name,
    #[regex(r"[0-9]+(\.[0-9]+)?")] Number,
    #[regex(r#""([^"\\\n]|\\(.|\n))*""#)] String,
}

pub fn peg(input: &str) -> bool {
    by_peg::program(input).is_ok()
}

pub fn pest(input: &str) -> bool {
    ByPest::parse(Rule::program, input).is_ok()
}

pub fn logos(input: &str) -> bool {
    Token::lexer(input).all(|token| std::hint::black_box(token).is_ok())
}

#[cfg(feature = "lalrpop")]
pub fn lalrpop(input: &str) -> bool {
    lalrpop_util::lalrpop_mod!(generated, "/peers/script.rs");

    let tokens = Token::lexer(input).spanned();
    let tokens = tokens.map(|(token, span)| token.map(|token| (span.start, token, span.end)));
    generated::ProgramParser::new().parse(tokens).is_ok()
}
