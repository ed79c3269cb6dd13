//! The tables, engines, errors and trees behind cnf-grammar.
#![no_std]
