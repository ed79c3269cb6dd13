//! Any context-free grammar, checked and compiled to a parser during the build.
//!
//! ```
//! cnf_grammar::grammar! {
//!     #[grammar(tokens, skip = "Space")]
//!     struct Sum;
//!
//!     Expr: i64
//!         -> Number | '(' Expr ')'
//!          > a:Expr '*' b:Expr => { a * b }
//!          > a:Expr '+' b:Expr => { a + b };
//!     #[token] Number: i64 -> '0'..='9'+;
//!     Space -> ' ';
//! }
//!
//! assert!(Sum::accepts("(1 + 2) * 3"));
//! assert_eq!(Sum::check("1 + * 2").unwrap_err().span(), 4..5);
//! assert_eq!(Sum::value("1 + 2 * 3")?, 7);
//! # Ok::<(), cnf_grammar::Error>(())
//! ```
//!
//! [`grammar!`] is the reference for the notation and the options, and [`Grammar`] for the generated
//! functions. The package's `docs` folder has tutorials, and a page for each topic.
//!
//! # Untrusted input
//!
//! On an automaton, recognition takes linear time. CYK, trees and values can take cubic time, so
//! they run under [`Limits`]: call `check` and not `accepts`, which panics past one.
//! Demand `engine = "pda"` to make linear time a condition of the build. Nothing recurses on the input.
//!
//! # Features
//!
//! | Feature | Adds |
//! | --- | --- |
//! | none | `accepts` for grammars that get a DFA, `cnf()` and `ENGINE` |
//! | `alloc` | every engine and function |
//! | `std` (default) | AVX2 and AVX-512 for dense CYK tables, chosen at run time; CYK keeps its cache between calls |
//! | `unicode` | Unicode categories and scripts in rules |
//! | `antlr` | ANTLR 4 grammars; implies `unicode` |
#![no_std]

#[doc(hidden)]
pub use cnf_runtime::__private;
pub use cnf_runtime::{Cnf, CnfBody, CnfRule, Engine, Grammar, Input};

__private::with_alloc!({
    pub use cnf_runtime::{Ambiguity, Child, Count, Forest, Leaf, Node, Tree, Trees};
    pub use cnf_runtime::{Error, Expected, Limits, Matcher, Sentences};
});

/// Compiles a context-free grammar to a recognizer, during the build.
///
/// ```
/// use cnf_grammar::grammar;
///
/// grammar! {
///     S -> a B | D A;
///     A -> a | B D | b D A B;
///     B -> b | B A;
///     D -> ε | B A;
/// }
///
/// assert!(Recognizer::accepts("ab"));
/// assert!(!Recognizer::accepts("abc"));
/// ```
///
/// The input is attributes, then a `struct` line, then rules; each part is optional. Without a
/// `struct` line the type is `pub struct Recognizer`. The first rule's name is the start symbol,
/// and the whole input must match. Left recursion, ambiguity and cycles are all fine.
///
/// ```
/// cnf_grammar::grammar! {
///     /// Sums and products of numbers.
///     #[grammar(tokens, skip = "Space", accept = "1 + 2 * 30", reject = "1 2")]
///     pub struct Arithmetic;
///
///     Expr -> Expr ('+' | '*') Expr | '(' Expr ')' | Number;
///     #[token]
///     Number -> '0'..='9'+;
///     Space -> ' ' | '\n';
/// }
///
/// assert_eq!(Arithmetic::check("(1 + )").unwrap_err().column(), 6);
/// ```
///
/// # Rules
///
/// | Written | Means |
/// | --- | --- |
/// | `A -> x \| y;` | Alternatives, in no order. A name may have several rules. The last `;` is optional. |
/// | a name that has a rule | A nonterminal, in either case. Rust's keywords are names like any other. |
/// | `a`, `7` | One lower-case letter or digit without a rule: that character. Any other name without a rule is an error. |
/// | `ε`, `ϵ`, `""` | The empty string. |
/// | `'+'`, `"let"`, `r"\d"` | Literals, with Rust's escapes. |
/// | `"let"i` | A literal that ignores ASCII case. |
/// | `'a'..='z'` | One character of a range. |
/// | `b"\xFF"`, `b'\x80'..=b'\xBF'` | Bytes, under the `bytes` option. |
/// | `@Lu`, `@Greek` | One character of a Unicode category or script, with the `unicode` feature. |
/// | `_` | Any one terminal: a character, or a byte, word or token. |
/// | `!('"' \| '\\')` | Any terminal outside a set. `!_` matches nothing. |
/// | `( … )` | A group. |
/// | `X?`, `X*`, `X+` | At most one, any number, at least one. |
/// | `X{3}`, `X{2,}`, `X{2,5}` | Exactly three, at least two, two to five. |
/// | `X - Y` | What `X` matches and `Y` does not. Both sides must be regular: they may recurse on the left or on the right, but not both in one cycle. |
/// | `#[token] A -> …;` | A token rule. Nothing is skipped inside it. |
/// | `#[token(name = "a number")]`, `#[name = "a value"]` | What errors call this token, or this rule where it can begin. |
/// | `x \| y > z` | Levels of precedence, tightest first. A level groups to the left, unless it starts with `#[right]` or `#[nonassoc]`. |
/// | `A: Type -> a:X b:Y* => { … };` | A typed rule, with labels and an action. `docs/values.md` has the whole notation. |
///
/// `!` binds tightest, then a label, repetition, `-`, sequence, `|` and `>`. Comments and doc comments may stand
/// anywhere. Punctuation is an operator unless it is quoted, so a textbook's `E -> E + T | ( E )`
/// is written `E -> E '+' T | '(' E ')'`.
///
/// Any part may come from another macro. A fragment of several tokens, such as an `expr`, counts
/// as a group.
///
/// Rust's lexer refuses `→`, `S'` and `S₀`, and reads `aSb` as one name. Text like that goes in
/// `source`:
///
/// ```
/// cnf_grammar::grammar! { #[grammar(source = "S → aSb | ε")] }
///
/// assert!(Recognizer::accepts("aabb"));
/// ```
///
/// # Options
///
/// Options go in one or more `#[grammar(…)]` attributes at the top. Other attributes there pass
/// through to the type, and `cfg` applies to everything that the macro emits.
///
/// | Option | Means |
/// | --- | --- |
/// | `file = "…"` | Read rules from a file, relative to the calling crate's manifest. It may be a whole RFC or a Markdown file. May repeat. An edit to the file triggers a rebuild. |
/// | `source = "…"` | The same, from the string itself. |
/// | `import = "…"` | A file that supplies the names that the others lack. Nothing merges. May repeat, and the first that has a name wins. |
/// | `pick = "name@3.1"` | Choose among a document's rules of one name: by section, by line (`"name:250"`), or all of a section (`"@3"`). `"name@file.txt"` makes one file's rule that of every text. May repeat. |
/// | `notation = "…"` | `rules`, `textbook`, `abnf`, `bnf`, `ebnf` (W3C), `iso` (ISO 14977 and Wirth), `gbnf`, `antlr` or `nltk`, for every file and source. By default each is told from its content. |
/// | `separator = "/"`, `epsilon = "e"` | In the textbook notation: what stands between alternatives in place of `\|`, and a further spelling of `ε`. |
/// | `start = "…"` | The start symbol. By default a file's `%start`, or the first rule of the first file, or the first inline rule. |
/// | `tokens`, `tokens(A, B)` | Cut the input into tokens first, by the longest match. The listed rules are token rules. |
/// | `bytes` | A terminal is a byte, and the functions take `&[u8]`. |
/// | `words` | Split the input at white space. Each literal is one word. |
/// | `skip = "Ws"` | Allow `Ws*` at both ends and between tokens. |
/// | `ignore_case`, `ignore_case("a")`, `keep_case("a")` | Literals outside token rules ignore ASCII case: all of them, only these, or not these. |
/// | `keep(A, B)` | Only these rules and the root become nodes, and the type gains `tree`. |
/// | `require_cnf` | An error on each alternative that is not in Chomsky Normal Form as written. `require_cnf = "strict"` also forbids the start symbol on any right side. |
/// | `accept = "…"`, `reject = "…"` | Examples, checked during the build. May repeat. |
/// | `engine = "…"` | `cyk`, `pda` or `dfa`. By default the fastest that can be built. `pda` fails the build unless linear time is guaranteed. `dfa` fails it unless no stack is needed either, and makes `accepts` a `const fn` that needs no allocator. |
/// | `allow(…)` | Silence warnings, by the names that they show. `allow(undefined)` lets a name without a rule match nothing, and `allow(code)` ignores ANTLR's predicates and actions. |
///
/// Inline rules supply or replace the files' rules of the same name. Where no name matches
/// exactly, `_` matches `-` and space, and ABNF's names match in any case.
///
/// ```
/// cnf_grammar::grammar! {
///     #[grammar(source = r#"greeting = "hello" SP first-name"#)]
///     first_name -> 'A'..='Z' 'a'..='z'+;
/// }
///
/// assert!(Recognizer::accepts("Hello Ada"));
/// ```
///
/// # What it generates
///
/// A unit struct, whose documentation shows the grammar and its Chomsky Normal Form. All tables
/// are `static`, and nothing is built at run time.
///
/// | Item | Gives |
/// | --- | --- |
/// | `accepts(&str)` | Whether the input is a sentence. Panics if CYK passes a limit. |
/// | `check(&str)` | The same, or an error with the position and what was expected. |
/// | `parse(&str)` | All parse trees, in terms of the rules as written. |
/// | `tree(&str)` | Under `keep`, one tree of the kept rules, built without a forest. |
/// | `value(&str)` | If the start rule has a type, its value. |
/// | `matcher()` | A recognizer that takes its input in pieces. |
/// | `sentences()`, `sample(seed, max_len)` | Every sentence, shortest first; a random one. |
/// | `cnf()` | The rules in Chomsky Normal Form. |
/// | `ENGINE` | The engine that was chosen. |
///
/// `check_with`, `parse_with`, `tree_with`, `value_with` and `matcher_with` also take [`Limits`].
///
/// Beside a type `Uri` stands an enum `UriRule` of the same visibility, with one variant for each
/// name, in the order written. `-` and space become `_`, keywords become raw identifiers, and
/// `Self`, `self`, `super` and `crate` get a trailing `_`. The enum is `Copy`, `Eq`, `Ord`, `Hash`
/// and `Debug`, and can be matched exhaustively.
///
/// ```
/// cnf_grammar::grammar! {
///     struct Binding;
///     let -> Name '=' Name;
///     Name -> 'a'..='z';
/// }
///
/// assert!(BindingRule::r#let < BindingRule::Name);
/// ```
///
/// # Errors and warnings
///
/// One build reports every mistake in a grammar. Warnings arrive as `deprecated` lints, the only
/// kind that a macro can word on stable Rust. `docs/diagnostics.md` lists them all.
#[macro_export]
macro_rules! grammar {
    ($($input:tt)*) => {
        $crate::__grammar! { [$crate] $($input)* }
    };
}

// Reached through `$crate`, so the macro works under any name for this crate.
#[doc(hidden)]
pub use cnf_macros::grammar_with_runtime as __grammar;

/// Runs the Rust examples of the README and the manual with the tests.
#[cfg(doctest)]
mod manual {
    macro_rules! pages {
        ($($name:ident: $path:literal,)*) => { $(#[doc = include_str!($path)] mod $name {})* };
    }

    pages! {
        readme: "../README.md",
        antlr: "../docs/antlr.md",
        bytes: "../docs/bytes.md",
        cnfc: "../docs/cnfc.md",
        diagnostics: "../docs/diagnostics.md",
        documents: "../docs/documents.md",
        engines: "../docs/engines.md",
        errors: "../docs/errors.md",
        generating: "../docs/generating.md",
        limits: "../docs/limits.md",
        matcher: "../docs/matcher.md",
        normalizer: "../docs/normalizer.md",
        notations: "../docs/notations.md",
        performance: "../docs/performance.md",
        precedence: "../docs/precedence.md",
        tokens: "../docs/tokens.md",
        trees: "../docs/trees.md",
        tutorial_course: "../docs/tutorial-course.md",
        tutorial_language: "../docs/tutorial-language.md",
        tutorial_rfc: "../docs/tutorial-rfc.md",
        values: "../docs/values.md",
    }
}
