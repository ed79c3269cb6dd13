//! The tables of the DFA and the PDA.
