//! ANTLR 4.
