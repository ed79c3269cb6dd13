//! Any context-free grammar, checked and compiled to a recognizer during the build.
#![no_std]
