//! Translates between rustc's spans and the compiler's, which number the macro's tokens.

use cnf_compiler::base::source::{self, SourceId};
use proc_macro2::Span;

#[derive(Default)]
pub struct Spans {
    tokens: Vec<Span>,
    /// Of the option that names each source.
    sources: Vec<Span>,
}

impl Spans {
    pub fn add_token(&mut self, span: Span) -> source::Span {
        self.tokens.push(span);
        source::Span::new(SourceId::Inline, self.tokens.len() - 1, self.tokens.len())
    }

    pub fn add_source(&mut self, option: Span) {
        self.sources.push(option);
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
