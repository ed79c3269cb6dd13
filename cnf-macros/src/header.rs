//! Reads what stands above the rules: attributes and the `struct` line.
//!
//! This walks the tokens by hand because syn's buffer would recurse into every group of the rules.

use std::collections::VecDeque;

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use cnf_compiler::base::PushAll;

pub struct Header {
    /// All but `#[grammar(…)]`.
    pub attributes: Vec<Attribute>,
    /// The inside of each `#[grammar(…)]`.
    pub options: Vec<TokenStream>,
    pub visibility: TokenStream,
    pub name: Ident,
}

pub struct Attribute {
    /// The first name of its path.
    pub name: String,
    arguments: Vec<TokenTree>,
    tokens: [TokenTree; 2],
}

impl Attribute {
    pub fn new(pound: &TokenTree, brackets: &TokenTree) -> Option<Self> {
        let inside = group_of(brackets, Delimiter::Bracket).filter(|_| is_punct(pound, '#'))?;
        let mut inside = Cursor(inside.stream().into_iter().collect());
        Some(Self {
            name: inside.next()?.to_string(),
            arguments: inside.0.into(),
            tokens: [pound.clone(), brackets.clone()],
        })
    }

    /// `#[doc = "…"]`, as opposed to a flag such as `#[doc(hidden)]`.
    pub fn is_doc_text(&self) -> bool {
        self.name == "doc"
            && self
                .arguments
                .first()
                .is_some_and(|token| is_punct(token, '='))
    }
}

impl ToTokens for Attribute {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(self.tokens.clone());
    }
}

/// Gives the header, and the tokens of the rules.
pub fn parse(input: TokenStream, errors: &mut Vec<syn::Error>) -> (Header, Vec<TokenTree>) {
    let mut cursor = Cursor(input.into_iter().collect());
    let mut header = Header {
        attributes: Vec::new(),
        options: Vec::new(),
        visibility: quote!(pub),
        name: Ident::new("Recognizer", Span::call_site()),
    };
    let mut of_first_rule = header.read_attributes(&mut cursor, errors);
    header.read_struct_line(&mut cursor, errors);
    of_first_rule.push_all(cursor.0);
    (header, of_first_rule)
}

impl Header {
    /// The attributes that every emitted item needs.
    pub fn cfgs(&self) -> TokenStream {
        let cfgs = self
            .attributes
            .iter()
            .filter(|attribute| attribute.name == "cfg");
        quote!(#(#cfgs)*)
    }

    /// The same, for an item that names the type.
    pub fn impl_attributes(&self) -> TokenStream {
        let cfgs = self.cfgs();
        let is_deprecated =
            (self.attributes.iter()).any(|attribute| attribute.name == "deprecated");
        let allow = is_deprecated.then(|| quote!(#[allow(deprecated)]));
        quote!(#cfgs #allow)
    }

    /// Hands back any `#[token]` or `#[name]`, which belongs to the first rule.
    fn read_attributes(
        &mut self,
        cursor: &mut Cursor,
        errors: &mut Vec<syn::Error>,
    ) -> Vec<TokenTree> {
        let mut of_first_rule = Vec::new();
        while let Some(attribute) = cursor.attribute() {
            match (&*attribute.name, &*attribute.arguments) {
                ("token" | "name", _) => of_first_rule.push_all(attribute.tokens),
                ("grammar", [TokenTree::Group(options)]) => self.options.push(options.stream()),
                ("grammar", _) => errors.push(syn::Error::new(
                    attribute.tokens[1].span(),
                    "expected options in brackets\nhelp: write them like `#[grammar(start = \"S\")]`",
                )),
                _ => self.attributes.push(attribute),
            }
        }
        of_first_rule
    }

    fn read_struct_line(&mut self, cursor: &mut Cursor, errors: &mut Vec<syn::Error>) {
        let mut keyword = usize::from(cursor.sees_word(0, "pub"));
        if keyword == 1 && cursor.sees_group(1, Delimiter::Parenthesis) {
            keyword = 2;
        }
        // `struct -> …` is a rule.
        if !cursor.sees_word(keyword, "struct") || cursor.sees_punct(keyword + 1, '-') {
            return;
        }
        self.visibility = cursor.0.drain(..keyword).collect();
        let mut last = cursor.0[0].span();
        cursor.next();
        let mut has_name = false;
        if let Some(TokenTree::Ident(name)) = cursor.peek(0).cloned() {
            cursor.next();
            last = name.span();
            // syn refuses keywords, but not `$crate`.
            has_name = syn::parse2::<Ident>(name.to_token_stream()).is_ok() && name != "$crate";
            if has_name {
                self.name = name;
            }
        }
        if !has_name || !cursor.sees_punct(0, ';') {
            let message = format!(
                "the `struct` line takes only a name and a `;`\nhelp: write `struct {};`, with the rules after it",
                self.name
            );
            errors.push(syn::Error::new(last, message));
            cursor.skip_rest_of_struct();
        }
        if cursor.sees_punct(0, ';') {
            cursor.next();
        }
    }
}

/// Sees through the invisible groups in which `macro_rules!` wraps its fragments.
struct Cursor(VecDeque<TokenTree>);

impl Cursor {
    fn peek(&mut self, index: usize) -> Option<&TokenTree> {
        while let Some(fragment) = group_of(self.0.get(index)?, Delimiter::None) {
            let inside = fragment.stream();
            self.0.remove(index);
            for (at, token) in (index..).zip(inside) {
                self.0.insert(at, token);
            }
        }
        self.0.get(index)
    }

    fn next(&mut self) -> Option<TokenTree> {
        self.peek(0)?;
        self.0.pop_front()
    }

    fn sees_word(&mut self, index: usize, word: &str) -> bool {
        matches!(self.peek(index), Some(TokenTree::Ident(ident)) if ident == word)
    }

    fn sees_punct(&mut self, index: usize, punct: char) -> bool {
        self.peek(index).is_some_and(|token| is_punct(token, punct))
    }

    fn sees_group(&mut self, index: usize, delimiter: Delimiter) -> bool {
        (self.peek(index)).is_some_and(|token| group_of(token, delimiter).is_some())
    }

    /// Reads `//!` comments and other inner attributes as outer ones.
    fn attribute(&mut self) -> Option<Attribute> {
        self.peek(0)?;
        let brackets = 1 + usize::from(self.sees_punct(1, '!'));
        let attribute = Attribute::new(&self.0[0], self.0.get(brackets)?)?;
        self.0.drain(..=brackets);
        Some(attribute)
    }

    /// Skips generics and fields, but not the first rule after a missing `;`.
    fn skip_rest_of_struct(&mut self) {
        while !self.sees_punct(0, ';') && !self.sees_punct(1, '-') && self.next().is_some() {}
    }
}

pub fn is_punct(token: &TokenTree, expected: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == expected)
}

fn group_of(token: &TokenTree, delimiter: Delimiter) -> Option<&Group> {
    match token {
        TokenTree::Group(group) if group.delimiter() == delimiter => Some(group),
        _ => None,
    }
}
