//! Translates between rustc's spans and the compiler's, which number the macro's tokens.

use cnf_compiler::base::PushAll;
use cnf_compiler::base::source::{self, Source, SourceId};
use proc_macro2::{Span, TokenStream, TokenTree};

#[derive(Default)]
pub struct Spans {
    tokens: Vec<Span>,
    /// Beside each token, the tree that begins there. A closing bracket has none.
    trees: Vec<Option<TokenTree>>,
    /// Of the option that names each source.
    sources: Vec<Span>,
}

impl Spans {
    pub fn add_token(&mut self, span: Span) -> source::Span {
        self.add_tree(span, None)
    }

    pub fn add_tree(&mut self, span: Span, tree: Option<TokenTree>) -> source::Span {
        self.tokens.push(span);
        self.trees.push(tree);
        source::Span::new(SourceId::Inline, self.tokens.len() - 1, self.tokens.len())
    }

    pub fn add_source(&mut self, option: Span) {
        self.sources.push(option);
    }

    /// The Rust at `span`, as the user wrote it. `None` if that is in a file, and is no Rust.
    pub fn rust(&self, span: source::Span, sources: &[Source]) -> Option<TokenStream> {
        if let SourceId::Text(index) = span.source {
            return sources[index as usize].text[span.range()].parse().ok();
        }
        let mut depth = 0;
        let mut outermost = Vec::new();
        for tree in &self.trees[span.range()] {
            outermost.push_all(tree.clone().filter(|_| depth == 0));
            match tree {
                Some(TokenTree::Group(_)) => depth += 1,
                Some(_) => {}
                None => depth -= 1,
            }
        }
        Some(outermost.into_iter().collect())
    }

    /// The first and last token to underline. Stable Rust cannot join them into one span.
    pub fn ends(&self, span: source::Span) -> (Span, Span) {
        match span.source {
            SourceId::Inline => (
                self.tokens[span.start as usize],
                self.tokens[span.end as usize - 1],
            ),
            SourceId::Text(index) => (self.sources[index as usize], self.sources[index as usize]),
        }
    }
}
