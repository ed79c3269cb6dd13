/// Runs the block with `G` as the grammar on its fastest engine, and again on CYK.
macro_rules! on_each_engine {
    ({ $($grammar:tt)* }, $test:block) => {
        on_each_engine!([] { $($grammar)* }, $test)
    };
    ([$($options:tt)*] { $($rules:tt)* }, $test:block) => {{
        {
            cnf_grammar::grammar! { #[grammar($($options)*)] struct G; $($rules)* }
            $test
        }
        {
            cnf_grammar::grammar! { #[grammar(engine = "cyk", $($options)*)] struct G; $($rules)* }
            $test
        }
    }};
}
