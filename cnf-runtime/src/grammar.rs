//! What every generated type has in common.

use core::fmt::Debug;
use core::hash::Hash;

use crate::{Cnf, Input};
if_alloc! {
    use crate::{Error, Forest, Limits, Matcher, Sentences};
    use crate::{forest::TreeTables, machine::Recognizer};
}

/// How a recognizer runs. The choice never changes an answer.
///
/// ```
/// use cnf_grammar::{Engine, grammar};
///
/// grammar! { struct Number; N -> ('0'..='9')+; }
/// grammar! { struct Nested; S -> '(' S ')' | o; }
///
/// assert_eq!(Number::ENGINE, Engine::Dfa);
/// assert_eq!(Nested::ENGINE, Engine::Pda);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// A finite automaton: linear time, and no memory.
    Dfa,
    /// An automaton with a stack: linear time, and two bytes for each level of nesting.
    Pda,
    /// CYK, which takes any grammar: at worst cubic time and quadratic memory.
    Cyk,
}

/// The functions of a generated type, for generic code.
///
/// Each is also an inherent function of that type. Only `grammar!` implements this trait.
/// Under the `bytes` option, it implements `Grammar<[u8]>`.
///
/// ```
/// use cnf_grammar::{Grammar, grammar};
///
/// fn valid_lines<G: Grammar>(text: &str) -> usize {
///     text.lines().filter(|line| G::accepts(line)).count()
/// }
///
/// grammar! { S -> a S b | a b; }
/// assert_eq!(valid_lines::<Recognizer>("ab\nba\naabb"), 2);
/// ```
pub trait Grammar<I: Input + ?Sized = str> {
    /// The generated enum with one variant for each rule as written.
    type Rule: Copy + Debug + Ord + Hash + Send + Sync + 'static;

    /// The engine behind `accepts`, `check` and `matcher`.
    const ENGINE: Engine;

    /// Whether the whole input is a sentence. [`Engine`] gives the costs.
    ///
    /// # Panics
    ///
    /// If CYK, or a token that nests, runs past the default limits. `check` returns an error instead.
    fn accepts(input: &I) -> bool;

    /// The rules in Chomsky Normal Form.
    fn cnf() -> &'static Cnf<'static>;

    /// Like `accepts`, but says where and why the input fails.
    ///
    /// # Errors
    ///
    /// If the input is no sentence, or CYK runs past the default [`Limits`].
    #[cfg(feature = "alloc")]
    fn check(input: &I) -> Result<(), Error> {
        Self::check_with(input, Limits::new())
    }

    /// `check` under other limits.
    ///
    /// # Errors
    ///
    /// If the input is no sentence, or CYK runs past `limits`.
    #[cfg(feature = "alloc")]
    fn check_with(input: &I, limits: Limits) -> Result<(), Error> {
        Self::__recognizer().check(input, limits)
    }

    /// Every tree of the input. [`Forest`] gives the costs.
    ///
    /// # Errors
    ///
    /// If the input is no sentence, or parsing runs past the default [`Limits`].
    #[cfg(feature = "alloc")]
    fn parse(input: &I) -> Result<Forest<'_, Self::Rule, I>, Error> {
        Self::parse_with(input, Limits::new())
    }

    /// `parse` under other limits.
    ///
    /// # Errors
    ///
    /// If the input is no sentence, or parsing runs past `limits`.
    #[cfg(feature = "alloc")]
    fn parse_with(input: &I, limits: Limits) -> Result<Forest<'_, Self::Rule, I>, Error> {
        Self::__trees().parse(Self::__recognizer(), Self::__rules(), input, limits)
    }

    /// A recognizer that takes its input in pieces.
    #[cfg(feature = "alloc")]
    fn matcher() -> Matcher<'static, I> {
        Self::matcher_with(Limits::new())
    }

    /// `matcher` under other limits.
    #[cfg(feature = "alloc")]
    fn matcher_with(limits: Limits) -> Matcher<'static, I> {
        Self::__recognizer().matcher(limits)
    }

    /// Every sentence once, shortest first.
    #[cfg(feature = "alloc")]
    fn sentences() -> Sentences<'static, I> {
        Self::cnf().__sentences()
    }

    /// A random sentence of at most `max_len` characters or bytes, or `None` if there is none so short.
    ///
    /// The same seed gives the same sentence on every platform. Takes time linear in `max_len`.
    #[cfg(feature = "alloc")]
    fn sample(seed: u64, max_len: usize) -> Option<I::Owned> {
        Self::__trees().sample::<I>(seed, max_len)
    }

    #[doc(hidden)]
    #[cfg(feature = "alloc")]
    fn __recognizer() -> Recognizer<'static>;

    #[doc(hidden)]
    #[cfg(feature = "alloc")]
    fn __trees() -> &'static TreeTables<'static>;

    #[doc(hidden)]
    #[cfg(feature = "alloc")]
    fn __rules() -> &'static [Self::Rule];
}
