//! The part of `grammar!`'s expansion that depends on this crate's features.
//!
//! The proc macro cannot see those, so it hands its tables to the macros here.
//!
//! Generated code calls functions by their paths. With a dot, a user's trait that is implemented
//! for every type could come before the inherent function.

/// Keeps the first group of tokens if the `alloc` feature is on, and else the second.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_alloc {
    ({ $($with:tt)* } $(else { $($without:tt)* })?) => { $($with)* };
}

/// Keeps the first group of tokens if the `alloc` feature is on, and else the second.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_alloc {
    ({ $($with:tt)* } $(else { $($without:tt)* })?) => { $($($without)*)? };
}

/// Makes the names of the generated functions' parameters usable as such, within one block.
///
/// No hygiene hides a user's constant, unit struct or variant from a pattern of the same name, but
/// a function hides it, and a parameter may in turn hide a function.
#[doc(hidden)]
#[macro_export]
macro_rules! __free_parameters {
    () => {
        const fn input() {}
        const fn limits() {}
        const fn seed() {}
        const fn max_len() {}
    };
}

/// Implements a recognizer type's functions and [`Grammar`](crate::Grammar).
///
/// ```text
/// recognizer! {
///     type: Uri,
///     input: ::core::primitive::str,                       // or a slice of bytes
///     rules: UriRule = &[UriRule::URI, UriRule::scheme],   // one for each definition, in order
///     engine: Dfa,                                         // or Pda, or Cyk
///     accepts: [const],                                    // or []
///     tables: b"…", cnf: b"…", trees: b"…",
///     code: |tape| …,                                      // the automaton as code, if at all
/// }
/// ```
///
/// Each table is a `static` of its own, so a binary holds only those that it uses.
#[doc(hidden)]
#[macro_export]
macro_rules! __recognizer {
    (
        type: $name:ident,
        input: $input:ty,
        rules: $rule:ty = $rules:expr,
        engine: $engine:ident,
        accepts: [$($constness:tt)?],
        tables: $tables:expr, cnf: $cnf:expr, trees: $trees:expr $(, code: $code:expr)? $(,)?
    ) => {
        const _: () = {
            $crate::__free_parameters!();
            $crate::__recognizer!(@tables $engine $tables);

            $(
                #[cfg(not(debug_assertions))]
                #[inline(never)]
                fn __cnf_grammar_code(__input: &[::core::primitive::u8]) -> ::core::primitive::bool {
                    __CnfGrammarTables::accepts_by(&__CNF_GRAMMAR_TABLES, __input, $code)
                }
            )?

            impl $name {
                /// The engine behind `accepts`, `check` and `matcher`.
                pub const ENGINE: $crate::Engine = $crate::Engine::$engine;

                /// Whether the whole input is a sentence of the grammar.
                ///
                /// Takes linear time on an automaton, and at worst cubic time on CYK.
                ///
                /// # Panics
                ///
                /// If CYK, or a token that nests, runs past the default limits. `check` returns an error instead.
                #[inline]
                #[must_use]
                pub $($constness)? fn accepts(input: &$input) -> ::core::primitive::bool {
                    let input = $crate::__recognizer!(@bytes $input, input);
                    $crate::__recognizer!(@accepts $engine [$($constness)?] input $($code)?)
                }

                /// The rules in Chomsky Normal Form.
                #[inline]
                #[must_use]
                pub fn cnf() -> &'static $crate::Cnf<'static> {
                    static CNF: $crate::Cnf<'static> = $crate::Cnf::__new($cnf);
                    &CNF
                }
            }

            #[automatically_derived]
            impl $crate::Grammar<$input> for $name {
                type Rule = $rule;

                const ENGINE: $crate::Engine = $crate::Engine::$engine;

                #[inline]
                fn accepts(input: &$input) -> ::core::primitive::bool {
                    Self::accepts(input)
                }

                #[inline]
                fn cnf() -> &'static $crate::Cnf<'static> {
                    Self::cnf()
                }

                $crate::__with_alloc!({
                    $($crate::__recognizer!(@check $input, $code);)?

                    #[inline]
                    fn __recognizer() -> $crate::__private::Recognizer<'static> {
                        __CnfGrammarTables::recognizer(&__CNF_GRAMMAR_TABLES)
                    }

                    #[inline]
                    fn __trees() -> &'static $crate::__private::TreeTables<'static> {
                        static TREES: $crate::__private::TreeTables<'static> =
                            $crate::__private::TreeTables::new($trees);
                        &TREES
                    }

                    #[inline]
                    fn __rules() -> &'static [$rule] {
                        $rules
                    }
                });
            }

            $crate::__with_alloc!({ $crate::__recognizer!(@functions $name $input, $rule); });
        };
    };

    (@tables Dfa $tables:expr) => {
        use $crate::__private::Automaton as __CnfGrammarTables;
        static __CNF_GRAMMAR_TABLES: __CnfGrammarTables<'static> = __CnfGrammarTables::new($tables);
    };
    (@tables $engine:ident $tables:expr) => {
        $crate::__with_alloc!({
            $crate::__recognizer!(@allocating $engine $tables);
        } else {
            ::core::compile_error!(
                "this grammar gets no DFA, so it needs an allocator: turn on the `alloc` feature of cnf-grammar"
            );
        });
    };
    (@allocating Pda $tables:expr) => { $crate::__recognizer!(@tables Dfa $tables); };
    (@allocating Cyk $tables:expr) => {
        use $crate::__private::Cyk as __CnfGrammarTables;
        static __CNF_GRAMMAR_TABLES: __CnfGrammarTables<'static> = __CnfGrammarTables::new($tables);
    };

    (@bytes $type:ty, $input:ident) => {
        $crate::__private::Bytes::<$type>::get($crate::__private::Bytes($input))
    };

    (@accepts $engine:ident [] $input:ident $code:expr) => {{
        #[cfg(not(debug_assertions))]
        { __cnf_grammar_code($input) }
        #[cfg(debug_assertions)]
        { $crate::__recognizer!(@accepts $engine [] $input) }
    }};
    (@accepts Dfa [const] $input:ident) => {
        __CnfGrammarTables::accepts_without_stack(&__CNF_GRAMMAR_TABLES, $input)
    };
    (@accepts Dfa [] $input:ident) => {
        $crate::__with_alloc!({ __CnfGrammarTables::accepts(&__CNF_GRAMMAR_TABLES, $input) } else {
            __CnfGrammarTables::accepts_without_stack(&__CNF_GRAMMAR_TABLES, $input)
        })
    };
    // Without an allocator there are no tables, and the build fails with a better message.
    (@accepts $engine:ident [$($constness:tt)?] $input:ident) => {
        $crate::__with_alloc!({ __CnfGrammarTables::accepts(&__CNF_GRAMMAR_TABLES, $input) } else {
            <[_]>::is_empty($input)
        })
    };

    (@check $input:ty, $code:expr) => {
        #[inline]
        fn check_with(input: &$input, limits: $crate::Limits) -> ::core::result::Result<(), $crate::Error> {
            if Self::accepts(input) {
                return ::core::result::Result::Ok(());
            }
            $crate::__private::Recognizer::check_slowly(
                __CnfGrammarTables::recognizer(&__CNF_GRAMMAR_TABLES),
                $crate::__recognizer!(@bytes $input, input),
                limits,
            )
        }
    };

    (@functions $name:ident $input:ty, $rule:ty) => {
        impl $name {
            /// Like `accepts`, but says where and why the input fails.
            ///
            /// # Errors
            ///
            /// If the input is no sentence, or CYK runs past the default limits.
            #[inline]
            pub fn check(input: &$input) -> ::core::result::Result<(), $crate::Error> {
                <Self as $crate::Grammar<$input>>::check(input)
            }

            /// `check` under other limits.
            ///
            /// # Errors
            ///
            /// If the input is no sentence, or CYK runs past `limits`.
            #[inline]
            pub fn check_with(
                input: &$input,
                limits: $crate::Limits,
            ) -> ::core::result::Result<(), $crate::Error> {
                <Self as $crate::Grammar<$input>>::check_with(input, limits)
            }

            /// Every tree of the input, in terms of the rules as written.
            ///
            /// Takes at worst cubic time and memory. For one tree, the `keep` option's `tree` is far faster.
            ///
            /// # Errors
            ///
            /// If the input is no sentence, or parsing runs past the default limits.
            #[inline]
            pub fn parse(
                input: &$input,
            ) -> ::core::result::Result<$crate::Forest<'_, $rule, $input>, $crate::Error> {
                <Self as $crate::Grammar<$input>>::parse(input)
            }

            /// `parse` under other limits.
            ///
            /// # Errors
            ///
            /// If the input is no sentence, or parsing runs past `limits`.
            #[inline]
            pub fn parse_with(
                input: &$input,
                limits: $crate::Limits,
            ) -> ::core::result::Result<$crate::Forest<'_, $rule, $input>, $crate::Error> {
                <Self as $crate::Grammar<$input>>::parse_with(input, limits)
            }

            /// A recognizer that takes its input in pieces.
            #[inline]
            #[must_use]
            pub fn matcher() -> $crate::Matcher<'static, $input> {
                <Self as $crate::Grammar<$input>>::matcher()
            }

            /// `matcher` under other limits.
            #[inline]
            #[must_use]
            pub fn matcher_with(limits: $crate::Limits) -> $crate::Matcher<'static, $input> {
                <Self as $crate::Grammar<$input>>::matcher_with(limits)
            }

            /// Every sentence once, shortest first.
            #[inline]
            pub fn sentences() -> $crate::Sentences<'static, $input> {
                <Self as $crate::Grammar<$input>>::sentences()
            }

            /// A random sentence of at most `max_len` characters, or `None` if there is none so short.
            ///
            /// The same seed gives the same sentence. Takes time linear in `max_len`.
            #[inline]
            #[must_use]
            pub fn sample(
                seed: ::core::primitive::u64,
                max_len: ::core::primitive::usize,
            ) -> ::core::option::Option<<$input as $crate::Input>::Owned> {
                <Self as $crate::Grammar<$input>>::sample(seed, max_len)
            }
        }
    };
}
