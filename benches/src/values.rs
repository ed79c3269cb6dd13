//! Typed rules, beside other parsers that build values.

pub fn run() {}
