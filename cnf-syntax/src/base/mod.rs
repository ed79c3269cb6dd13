//! Spans, diagnostics, limits and sets: what the readers share with every later stage.

pub mod diagnostic;
pub mod limits;
pub mod source;
pub mod unicode;

mod lists;
mod named;
mod order;
mod reach;
mod set;

pub use lists::{Listed, PushAll};
pub(crate) use named::named_enum;
pub use order::{in_order, sorted};
pub use reach::reach;
pub use set::TerminalSet;
