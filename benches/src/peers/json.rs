//! JSON for peg, pest and serde_json, each written the way that tool runs best.

use pest::Parser;

peg::parser! {
    grammar by_peg() for str {
        pub rule text() = _ value() _
        rule value() = string() / number() / object() / array() / "true" / "false" / "null"
        rule object() = "{" _ (string() _ ":" _ value() _) ** ("," _) "}"
        rule array() = "[" _ (value() _) ** ("," _) "]"
        rule string() = "\"" (quiet!{[^ '"' | '\\' | '\0'..='\x1F']} / "\\" escape())* "\""
        rule escape() = ['"' | '\\' | '/' | 'b' | 'f' | 'n' | 'r' | 't'] / "u" ['0'..='9' | 'a'..='f' | 'A'..='F']*<4>
        rule number() = "-"? ("0" / ['1'..='9'] ['0'..='9']*) ("." ['0'..='9']+)? (['e' | 'E'] ['+' | '-']? ['0'..='9']+)?
        rule _ = quiet!{[' ' | '\t' | '\n' | '\r']*}
    }
}

mod silent {
    #[derive(pest_derive::Parser)]
    #[grammar_inline = r#"
        text = _{ SOI ~ ws ~ value ~ ws ~ EOI }
        value = _{ string | number | object | array | "true" | "false" | "null" }
        object = _{ "{" ~ ws ~ (member ~ ("," ~ ws ~ member)*)? ~ "}" }
        member = _{ string ~ ws ~ ":" ~ ws ~ value ~ ws }
        array = _{ "[" ~ ws ~ (value ~ ws ~ ("," ~ ws ~ value ~ ws)*)? ~ "]" }
        string = _{ "\"" ~ ('#'..'[' | ']'..'\u{10FFFF}' | ' '..'!' | "\\" ~ escape)* ~ "\"" }
        escape = _{ "\"" | "\\" | "/" | "b" | "f" | "n" | "r" | "t" | "u" ~ ASCII_HEX_DIGIT{4} }
        number = _{ "-"? ~ ("0" | '1'..'9' ~ ASCII_DIGIT*) ~ ("." ~ ASCII_DIGIT+)? ~ (^"e" ~ ("+" | "-")? ~ ASCII_DIGIT+)? }
        ws = _{ (" " | "\n" | "\t" | "\r")* }
    "#]
    pub struct Json;
}

mod with_pairs {
    #[derive(pest_derive::Parser)]
    #[grammar_inline = r#"
        text = { SOI ~ value ~ EOI }
        value = { string | number | object | array | "true" | "false" | "null" }
        object = { "{" ~ (member ~ ("," ~ member)*)? ~ "}" }
        member = { string ~ ":" ~ value }
        array = { "[" ~ (value ~ ("," ~ value)*)? ~ "]" }
        string = @{ "\"" ~ ('#'..'[' | ']'..'\u{10FFFF}' | ' '..'!' | "\\" ~ escape)* ~ "\"" }
        escape = _{ "\"" | "\\" | "/" | "b" | "f" | "n" | "r" | "t" | "u" ~ ASCII_HEX_DIGIT{4} }
        number = @{ "-"? ~ ("0" | '1'..'9' ~ ASCII_DIGIT*) ~ ("." ~ ASCII_DIGIT+)? ~ (^"e" ~ ("+" | "-")? ~ ASCII_DIGIT+)? }
        WHITESPACE = _{ " " | "\n" | "\t" | "\r" }
    "#]
    pub struct Json;
}

pub fn peg(input: &str) -> bool {
    by_peg::text(input).is_ok()
}

pub fn pest(input: &str) -> bool {
    silent::Json::parse(silent::Rule::text, input).is_ok()
}

pub fn pest_with_pairs(input: &str) -> bool {
    with_pairs::Json::parse(with_pairs::Rule::text, input).is_ok()
}

pub fn serde(input: &str) -> bool {
    serde_json::from_str::<serde::de::IgnoredAny>(input).is_ok()
}
