//! The compile-time limits. `docs/limits.md` states each one.

/// Bytes in one grammar file.
pub const FILE_BYTES: usize = 16 << 20;

/// Levels in one expression: groups, repetitions and differences all count.
///
/// Readers enforce it, so later stages may recurse over an expression.
pub const NESTING: usize = 128;

/// The largest bound in `X{m,n}`.
pub const REPETITION: u32 = 1_000_000;

/// Rules in the CNF, and in the grammar after any pass.
pub const RULES: usize = 1_000_000;

/// States in any one automaton built for `X - Y`.
pub const DIFFERENCE_STATES: usize = 20_000;

/// Characters in one range, under `words`.
pub const WORDS_IN_RANGE: usize = 1_000;

/// Levels of ABNF's `#` lists. A list holds its item twice, so each level doubles the size.
pub const NESTED_LISTS: usize = 3;

/// States in the lexer, before it is minimized. Its table has 16-bit entries.
pub const LEXER_STATES: usize = 50_000;

/// Characters in one set outside token rules, under `tokens`.
pub const TOKENS_IN_SET: usize = 256;
