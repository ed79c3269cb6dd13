//! Flattens the macro's rules into the tokens that the compiler's parser reads.

use cnf_compiler::base::Listed;
use cnf_compiler::base::source::SourceId;
use cnf_compiler::front::notation::rules::{self, Gap, Token, TokenKind};
use proc_macro2::{Delimiter, Group, Span, TokenTree};

use crate::header::{Attribute, is_punct};
use crate::spans::Spans;

enum Pending {
    Tree(TokenTree),
    Close(char, Span),
}

/// Uses no recursion: the parser, not the stack, must be what limits nesting.
pub fn flatten(trees: Vec<TokenTree>, spans: &mut Spans) -> Vec<Token> {
    let mut flat = Flat {
        tokens: Vec::new(),
        previous: None,
        spans,
    };
    let mut steps = Vec::new();
    schedule(trees, &mut steps);
    while let Some(step) = steps.pop() {
        let tree = match step {
            Pending::Tree(tree) => tree,
            Pending::Close(bracket, span) => {
                flat.push(TokenKind::Punct(bracket), span, None);
                continue;
            }
        };
        let kind = match &tree {
            TokenTree::Punct(punct) => TokenKind::Punct(punct.as_char()),
            TokenTree::Ident(ident) => {
                TokenKind::Word(ident.to_string().trim_start_matches("r#").to_owned())
            }
            // The lexer of files reads these too, so the two cannot disagree.
            TokenTree::Literal(literal) => {
                for token in rules::lex(&literal.to_string(), SourceId::Inline) {
                    flat.push(token.kind, literal.span(), Some(tree.clone()));
                }
                continue;
            }
            TokenTree::Group(group)
                if matches!(group.delimiter(), Delimiter::Brace | Delimiter::None)
                    && rules::awaits_code(&flat.tokens) =>
            {
                TokenKind::Code
            }
            TokenTree::Group(group) => {
                let inside: Vec<TokenTree> = group.stream().listed();
                if let Some((opening, closing)) = brackets(group, inside.len()) {
                    flat.push(
                        TokenKind::Punct(opening),
                        group.span_open(),
                        Some(tree.clone()),
                    );
                    steps.push(Pending::Close(closing, group.span_close()));
                }
                schedule(inside, &mut steps);
                continue;
            }
        };
        flat.push(kind, tree.span(), Some(tree));
    }
    flat.tokens
}

fn brackets(group: &Group, length: usize) -> Option<(char, char)> {
    match group.delimiter() {
        Delimiter::None if length <= 1 => None,
        // A longer fragment of `macro_rules!` stays together, as it would in an expression.
        Delimiter::None | Delimiter::Parenthesis => Some(('(', ')')),
        Delimiter::Bracket => Some(('[', ']')),
        Delimiter::Brace => Some(('{', '}')),
    }
}

/// Stacks `trees` last first, less their doc comments, which arrive as attributes.
fn schedule(mut trees: Vec<TokenTree>, steps: &mut Vec<Pending>) {
    while let Some(tree) = trees.pop() {
        let is_inner = trees.last().is_some_and(|last| is_punct(last, '!'));
        let pound = trees.len().checked_sub(1 + usize::from(is_inner));
        let is_doc = |&pound: &usize| {
            Attribute::new(&trees[pound], &tree).is_some_and(|attribute| attribute.name == "doc")
        };
        match pound.filter(is_doc) {
            Some(pound) => trees.truncate(pound),
            None => steps.push(Pending::Tree(tree)),
        }
    }
}

struct Flat<'s> {
    tokens: Vec<Token>,
    previous: Option<Span>,
    spans: &'s mut Spans,
}

impl Flat<'_> {
    fn push(&mut self, kind: TokenKind, place: Span, tree: Option<TokenTree>) {
        // Asking rustc for positions is slow, and only the gaps round these operators matter.
        let is_operator = |kind: &TokenKind| matches!(kind, TokenKind::Punct('+' | '*'));
        let matters = is_operator(&kind)
            || self
                .tokens
                .last()
                .is_some_and(|last| is_operator(&last.kind));
        let gap = match self.previous.replace(place) {
            Some(previous) if matters => gap_between(previous.unwrap(), place.unwrap()),
            _ => Gap::Unknown,
        };
        // A warning can underline only one token, so an opening bracket stands for its whole group.
        let blamed = tree.as_ref().map_or(place, TokenTree::span);
        let span = self.spans.add_tree(blamed, tree);
        self.tokens.push(Token { kind, span, gap });
    }
}

/// Tokens that are not neighbours in one line were put together by another macro.
fn gap_between(left: proc_macro::Span, right: proc_macro::Span) -> Gap {
    let end = left.end();
    let is_degenerate = end.column() == left.column() && end.line() == left.line();
    match right.column().checked_sub(end.column()) {
        _ if is_degenerate || end.line() != right.line() => Gap::Unknown,
        Some(0) => Gap::None,
        Some(1) => Gap::Space,
        _ => Gap::Unknown,
    }
}

/// rustc calls Greek confusable in a crate whose only Greek letters, like `ε`, resemble Latin ones.
pub fn has_greek_word(tokens: &[Token]) -> bool {
    let is_greek = |c| ('\u{370}'..='\u{3FF}').contains(&c);
    (tokens.iter())
        .any(|token| matches!(&token.kind, TokenKind::Word(word) if word.contains(is_greek)))
}
