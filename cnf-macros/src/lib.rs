//! The `grammar!` macro of cnf-grammar.
