//! The tables behind trees.
