//! Any context-free grammar, checked and compiled to a recognizer during the build.
//!
//! ```
//! cnf_grammar::grammar! { E -> E '+' E | E '*' E | '(' E ')' | a; }
//!
//! assert!(Recognizer::accepts("(a+a)*a"));
//! assert_eq!(Recognizer::check("a+*").unwrap_err().offset(), 2);
//! assert_eq!(Recognizer::parse("a+a*a")?.count(), 2);
//! # Ok::<(), cnf_grammar::Error>(())
//! ```
//!
//! [`grammar!`] describes the notation and the options, and [`Grammar`] the generated functions.
//!
//! # Untrusted input
//!
//! On an automaton, recognition takes linear time. CYK and `parse` can take cubic time, so
//! they run under [`Limits`]: call `check` and not `accepts`, which panics past one.
//! Demand `engine = "pda"` to make linear time a condition of the build. Nothing recurses on the input.
//!
//! # Features
//!
//! | Feature | Adds |
//! | --- | --- |
//! | none | `accepts` for grammars that get a DFA, `cnf()` and `ENGINE` |
//! | `alloc` | every engine and function |
//! | `std` (default) | AVX2 and AVX-512 for dense CYK tables, chosen at run time |
#![no_std]

pub use cnf_runtime::*;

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
///     #[grammar(skip = "Space", accept = "1 + 2 * 30", reject = "1 2")]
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
/// | `_` | Any character. |
/// | `!('"' \| '\\')` | Any character outside a set. `!_` matches nothing. |
/// | `( … )` | A group. |
/// | `X?`, `X*`, `X+` | At most one, any number, at least one. |
/// | `X{3}`, `X{2,}`, `X{2,5}` | Exactly three, at least two, two to five. |
/// | `X - Y` | What `X` matches and `Y` does not. Both sides must be regular. |
/// | `#[token] A -> …;` | No `skip` inside `A`, or inside the rules that it uses. |
///
/// `!` binds tightest, then repetition, `-`, sequence and `|`. Comments and doc comments may stand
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
/// | `file = "…"` | Read rules from a file, relative to the calling crate's manifest. May repeat. An edit to the file triggers a rebuild. |
/// | `source = "…"` | The same, from the string itself. |
/// | `notation = "…"` | `rules`, `textbook`, `abnf`, `bnf`, `ebnf` (W3C) or `nltk`, for every file and source. By default each is told from its content. |
/// | `start = "…"` | The start symbol. By default a file's `%start`, or the first rule of the first file, or the first inline rule. |
/// | `words` | Split the input at white space. Each literal is one word. |
/// | `skip = "Ws"` | Allow `Ws*` at both ends and between items, except in `#[token]` rules. |
/// | `require_cnf` | An error on each alternative that is not in Chomsky Normal Form as written. `require_cnf = "strict"` also forbids the start symbol on any right side. |
/// | `accept = "…"`, `reject = "…"` | Examples, checked during the build. May repeat. |
/// | `engine = "…"` | `cyk`, `pda` or `dfa`. By default the fastest that can be built. `pda` fails the build unless linear time is guaranteed. `dfa` fails it unless no stack is needed either, and makes `accepts` a `const fn` that needs no allocator. |
/// | `allow(…)` | Silence warnings: `unreachable`, `unproductive`, `duplicate`, `operator`, `lambda`, `redefined`, `words`, `escape`. `allow(undefined)` lets a name without a rule match nothing. |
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
/// | `matcher()` | A recognizer that takes its input in pieces. |
/// | `sentences()`, `sample(seed, max_len)` | Every sentence, shortest first; a random one. |
/// | `cnf()` | The rules in Chomsky Normal Form. |
/// | `ENGINE` | The engine that was chosen. |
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
        cnfc: "../docs/cnfc.md",
        diagnostics: "../docs/diagnostics.md",
        engines: "../docs/engines.md",
        errors: "../docs/errors.md",
        generating: "../docs/generating.md",
        limits: "../docs/limits.md",
        matcher: "../docs/matcher.md",
        tokens: "../docs/tokens.md",
        bytes: "../docs/bytes.md",
        precedence: "../docs/precedence.md",
        values: "../docs/values.md",
        normalizer: "../docs/normalizer.md",
        notations: "../docs/notations.md",
        performance: "../docs/performance.md",
        trees: "../docs/trees.md",
        tutorial_course: "../docs/tutorial-course.md",
    }
}
