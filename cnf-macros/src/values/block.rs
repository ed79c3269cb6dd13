//! The block of one action. It passes through as tokens, and is only searched for a few words.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use crate::header::is_punct;

use cnf_compiler::base::Listed;

pub struct Block {
    /// What stands between the braces.
    inside: TokenStream,
    span: Span,
    /// Every identifier and literal in it.
    words: Vec<(String, Span)>,
    /// Whether the result of a `try_from` or `try_into` may be the block's own.
    gives_conversion: bool,
}

impl Block {
    /// `tokens` is a block, or a fragment of `macro_rules!`.
    pub fn new(mut inside: TokenStream) -> Self {
        let mut span = Span::call_site();
        while let [TokenTree::Group(group)] = &inside.clone().listed()[..]
            && matches!(group.delimiter(), Delimiter::Brace | Delimiter::None)
        {
            (inside, span) = (group.stream(), group.span());
            if group.delimiter() == Delimiter::Brace {
                break;
            }
        }
        let (mut words, mut gives_conversion) = (Vec::new(), false);
        let mut pending = vec![inside.clone()];
        while let Some(tokens) = pending.pop() {
            let trees = tokens.listed();
            gives_conversion |=
                (0..trees.len()).any(|at| begins_with_bare_conversion(&trees[at..]));
            for tree in trees {
                match tree {
                    TokenTree::Group(group) => pending.push(group.stream()),
                    TokenTree::Punct(_) => {}
                    word => words.push((word.to_string(), word.span())),
                }
            }
        }
        Self {
            inside,
            span,
            words,
            gives_conversion,
        }
    }

    /// A variable of this name that the block can see, if it has the name as a word or in a format string.
    ///
    /// Hygiene would hide one that the macro made up.
    pub fn mention(&self, name: &str) -> Option<Ident> {
        let in_string = format!("{{{name}");
        let is_mention =
            |word: &str| word.trim_start_matches("r#") == name || word.contains(&in_string);
        let (_, span) = self.words.iter().find(|(word, _)| is_mention(word))?;
        Some(Ident::new(name, *span))
    }

    /// The result type and the body of a function that runs `first`, and then the block.
    pub fn function(
        &self,
        ty: &TokenStream,
        is_fallible: bool,
        first: TokenStream,
    ) -> (TokenStream, TokenStream) {
        let inside = &self.inside;
        let mut block = Group::new(Delimiter::Brace, quote!(#first #inside));
        block.set_span(self.span);
        if !is_fallible {
            return (ty.clone(), quote!(#block));
        }
        let result = quote!(::core::result::Result<#ty, __values::Failure>);
        if self.fails_only_by_question_mark() {
            return (result, quote!(#block));
        }
        let place = Span::call_site().located_at(self.span);
        // In `u8::try_from(total)`, the type of error stays open until `total` falls back to `i32`.
        let default = (!self.gives_conversion).then(
            || quote_spanned!(place=> __values::ErrorType::of(&__result).__default_to_failure();),
        );
        let body = quote_spanned! {place=> {
            let __result = __values::run(move || -> ::core::result::Result<#ty, _> #block);
            #default
            __values::attempt(__result)
        }};
        (result, body)
    }

    /// Whether the block plainly names no type of error, and so needs no inference.
    fn fails_only_by_question_mark(&self) -> bool {
        let trees = self.inside.clone().listed();
        // A path before the `Ok` may name one.
        matches!(&trees[..], [before @ .., TokenTree::Ident(ok), TokenTree::Group(_)]
            if ok == "Ok" && !before.last().is_some_and(|last| is_punct(last, ':')))
            && self.words.iter().all(|(word, _)| word != "return")
    }
}

/// Whether `trees` begin with a call of `try_from` or `try_into` that ends its expression.
fn begins_with_bare_conversion(trees: &[TokenTree]) -> bool {
    matches!(trees, [TokenTree::Ident(name), TokenTree::Group(_), rest @ ..]
        if (name == "try_from" || name == "try_into")
            && rest.first().is_none_or(|next| is_punct(next, ',') || is_punct(next, ';')))
}
