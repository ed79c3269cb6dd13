//! Runs the actions of typed rules over a tree.
