//! Reads the inside of `#[grammar(…)]`.

use cnf_compiler::base::diagnostic::{Lint, list};
use cnf_compiler::base::suggest::Suggester;
use cnf_compiler::base::{Listed, PushAll};
use cnf_compiler::front::notation::Notation;
use cnf_compiler::front::options::{Engine, NormalForm, Options, Setting};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Error, LitStr, Result, Token};

use crate::header::is_punct;
use crate::sources::Input;
use crate::spans::Spans;

const REPEATABLE: [&str; 11] = [
    "file",
    "source",
    "import",
    "pick",
    "accept",
    "reject",
    "allow",
    "tokens",
    "ignore_case",
    "keep_case",
    "keep",
];
const SINGLE: [&str; 9] = [
    "notation",
    "separator",
    "epsilon",
    "start",
    "skip",
    "words",
    "bytes",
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
        let tokens: Vec<TokenTree> = list.clone().listed();
        let options = tokens.split(|token| is_punct(token, ','));
        for option in options.filter(|option| !option.is_empty()) {
            let read = |input: ParseStream| reader.option(input);
            errors.push_all(read.parse2(option.iter().cloned().collect()).err());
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
        let name = look_up("option", &key.to_string(), key.span(), &known.listed())?;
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
            "bytes" if input.is_empty() => self.options.bytes = true,
            "words" | "bytes" => {
                let (message, help) = (
                    format!("`{name}` takes no value"),
                    format!("write just `{name}`"),
                );
                return Err(error(key.span(), &message, &help));
            }
            "tokens" if input.is_empty() => _ = self.options.tokens.get_or_insert_default(),
            "ignore_case"
                if (self.options.ignore_case.as_ref())
                    .is_some_and(|listed| listed.is_empty() != input.is_empty()) =>
            {
                let message =
                    "`ignore_case` means every literal, but `ignore_case(…)` only those listed";
                return Err(error(key.span(), message, "keep one"));
            }
            "ignore_case" if input.is_empty() => self.options.ignore_case = Some(Vec::new()),
            "tokens" | "keep" | "ignore_case" | "keep_case" => self.list(name, &key, input)?,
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
            "import" => self.inputs.push(Input::Import(literal)),
            "pick" => options.pick.push(Setting::new(value, at)),
            "separator" => options.separator = Some(Setting::new(value, at)),
            "epsilon" => options.epsilon = Some(Setting::new(value, at)),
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

    /// Names of rules may be bare, with `_` for `-`. Literals must be strings.
    fn list(&mut self, name: &str, key: &Ident, input: ParseStream) -> Result<()> {
        let takes_rules = matches!(name, "tokens" | "keep");
        let misuse = |span| {
            let (items, example) = if takes_rules {
                ("names of rules", "Name, Number")
            } else {
                ("string literals", "\"select\", \"from\"")
            };
            let help = format!("write it like `{name}({example})`");
            error(span, &format!("`{name}` takes {items} in brackets"), &help)
        };
        let Ok(TokenTree::Group(items)) = input.parse() else {
            return Err(misuse(key.span()));
        };
        let mut settings = Vec::new();
        let read = |input: ParseStream| {
            while !input.is_empty() {
                let (value, span) = if input.peek(LitStr) || !takes_rules {
                    input
                        .parse()
                        .map(|text: LitStr| (text.value(), text.span()))?
                } else {
                    Ident::parse_any(input).map(|word| (word.unraw().to_string(), word.span()))?
                };
                settings.push(Setting::new(value, self.spans.add_token(span)));
                if !input.is_empty() {
                    input.parse::<Token![,]>()?;
                }
            }
            Ok(())
        };
        read.parse2(items.stream())
            .map_err(|error| misuse(error.span()))?;
        let options = &mut self.options;
        let list = match name {
            "tokens" => options.tokens.get_or_insert_default(),
            "keep" => options.keep.get_or_insert_default(),
            // An empty list would quietly mean every literal.
            _ if settings.is_empty() => return Err(misuse(items.span())),
            "ignore_case" => options.ignore_case.get_or_insert_default(),
            _ => &mut options.keep_case,
        };
        list.append(&mut settings);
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
    let names: Vec<&str> = known.iter().map(|(name, _)| *name).listed();
    let help = match Suggester::new(names.clone()).similar(name) {
        Some(similar) => format!("did you mean `{similar}`?"),
        None => format!("the {kind}s are {}", list(&names, "and")),
    };
    Err(error(span, &format!("unknown {kind} `{name}`"), &help))
}

fn error(span: Span, message: &str, help: &str) -> Error {
    Error::new(span, format!("{message}\nhelp: {help}"))
}
