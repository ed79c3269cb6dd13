//! The tables of the CYK engine.
