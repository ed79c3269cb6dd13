//! One reader for each notation, all producing the same [`Document`](crate::syntax::Document).
