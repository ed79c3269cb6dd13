//! Reads the inside of `#[grammar(…)]`.

use cnf_compiler::check::Suggester;
use cnf_compiler::diagnostic::{Lint, list};
use cnf_compiler::notation::Notation;
use cnf_compiler::options::{Engine, NormalForm, Options, Setting};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Error, LitStr, Result, Token};

use crate::header::is_punct;
use crate::sources::Input;
use crate::spans::Spans;

const REPEATABLE: [&str; 5] = ["file", "source", "accept", "reject", "allow"];
const SINGLE: [&str; 6] = [
    "notation",
    "start",
    "skip",
    "words",
    "require_cnf",
    "engine",
];

const ENGINES: [(&str, Engine); 3] = [
    ("cyk", Engine::Cyk),
    ("pda", Engine::Pda),
    ("dfa", Engine::Dfa),
];

/// Reads each option by itself, so that one mistake does not hide the next.
pub fn parse(
    lists: &[TokenStream],
    spans: &mut Spans,
    errors: &mut Vec<Error>,
) -> (Options, Vec<Input>) {
    let mut reader = Reader {
        options: Options::default(),
        inputs: Vec::new(),
        seen: Vec::new(),
        spans,
    };
    for list in lists {
        let tokens: Vec<TokenTree> = list.clone().into_iter().collect();
        let options = tokens.split(|token| is_punct(token, ','));
        for option in options.filter(|option| !option.is_empty()) {
            let read = |input: ParseStream| reader.option(input);
            errors.extend(read.parse2(option.iter().cloned().collect()).err());
        }
    }
    (reader.options, reader.inputs)
}

struct Reader<'s> {
    options: Options,
    inputs: Vec<Input>,
    seen: Vec<&'static str>,
    spans: &'s mut Spans,
}

impl Reader<'_> {
    fn option(&mut self, input: ParseStream) -> Result<()> {
        let key = Ident::parse_any(input)
            .map_err(|error| Error::new(error.span(), "expected the name of an option"))?;
        let known = REPEATABLE
            .into_iter()
            .chain(SINGLE)
            .map(|name| (name, name));
        let name = look_up(
            "option",
            &key.to_string(),
            key.span(),
            &known.collect::<Vec<_>>(),
        )?;
        if SINGLE.contains(&name) && self.seen.contains(&name) {
            return Err(error(
                key.span(),
                &format!("`{name}` is given twice"),
                "keep one",
            ));
        }
        self.seen.push(name);
        match name {
            "words" if input.is_empty() => self.options.words = true,
            "words" => {
                return Err(error(
                    key.span(),
                    "`words` takes no value",
                    "write just `words`",
                ));
            }
            "require_cnf" if input.is_empty() => self.options.require_cnf = Some(NormalForm::Usual),
            "allow" => self.allow(&key, input)?,
            _ => self.set(name, string_value(&key, input)?)?,
        }
        if input.is_empty() {
            Ok(())
        } else {
            Err(input.error("expected `,` between options"))
        }
    }

    fn set(&mut self, name: &str, literal: LitStr) -> Result<()> {
        let (value, span) = (literal.value(), literal.span());
        let at = self.spans.add_token(span);
        let options = &mut self.options;
        match name {
            "file" => self.inputs.push(Input::File(literal)),
            "source" => self.inputs.push(Input::Text(literal)),
            "start" => options.start = Some(Setting::new(value, at)),
            "skip" => options.skip = Some(Setting::new(value, at)),
            "accept" => options.accept.push(Setting::new(value, at)),
            "reject" => options.reject.push(Setting::new(value, at)),
            "engine" => options.engine = Some(look_up("engine", &value, span, &ENGINES)?),
            "notation" => {
                let known = Notation::ALL.map(|notation| (notation.name(), notation));
                options.notation = Some(look_up("notation", &value, span, &known)?);
            }
            _ if value == "strict" => options.require_cnf = Some(NormalForm::Strict),
            _ => {
                let help = "write `require_cnf` or `require_cnf = \"strict\"`";
                return Err(error(span, &format!("unknown form `{value}`"), help));
            }
        }
        Ok(())
    }

    fn allow(&mut self, key: &Ident, input: ParseStream) -> Result<()> {
        let misuse = |span| {
            let help = "write it like `allow(unreachable, duplicate)`";
            error(span, "`allow` takes names of warnings in brackets", help)
        };
        let Ok(TokenTree::Group(names)) = input.parse() else {
            return Err(misuse(key.span()));
        };
        let read = |input: ParseStream| input.parse_terminated(Ident::parse_any, Token![,]);
        let names = read.parse2(names.stream());
        let known = Lint::ALL.map(|lint| (lint.name(), lint));
        for name in names.map_err(|error| misuse(error.span()))? {
            let lint = look_up("warning", &name.to_string(), name.span(), &known)?;
            self.options.allow.push(lint);
        }
        Ok(())
    }
}

fn string_value(key: &Ident, input: ParseStream) -> Result<LitStr> {
    let has_equals = input.parse::<Token![=]>().is_ok();
    let span = if input.is_empty() {
        key.span()
    } else {
        input.span()
    };
    match input.parse::<LitStr>() {
        Ok(literal) if has_equals && literal.suffix().is_empty() => Ok(literal),
        _ => Err(error(
            span,
            &format!("`{key}` takes a string literal"),
            &format!("write `{key} = \"…\"`"),
        )),
    }
}

fn look_up<T: Copy>(kind: &str, name: &str, span: Span, known: &[(&str, T)]) -> Result<T> {
    if let Some((_, value)) = known.iter().find(|(known, _)| *known == name) {
        return Ok(*value);
    }
    let names: Vec<&str> = known.iter().map(|(name, _)| *name).collect();
    let help = match Suggester::new(names.clone()).similar(name) {
        Some(similar) => format!("did you mean `{similar}`?"),
        None => format!("the {kind}s are {}", list(&names, "and")),
    };
    Err(error(span, &format!("unknown {kind} `{name}`"), &help))
}

fn error(span: Span, message: &str, help: &str) -> Error {
    Error::new(span, format!("{message}\nhelp: {help}"))
}
