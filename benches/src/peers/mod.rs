//! What we are measured against.

pub mod earley;
pub mod json;
pub mod script;
pub mod textbook;
pub mod uri;
