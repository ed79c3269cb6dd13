//! Two hash tables with linear probing: a [`Map`] from keys of a fixed size, and an [`Interner`]
//! for lists.
//!
//! `alloc` has no hash table. The compiler shares these, since `std`'s costs ten times as much
//! in the unoptimized build that a macro gets. Neither can be iterated, so hash order reaches no output.

mod interner;
mod map;

pub use interner::Interner;
pub(crate) use map::Map;

/// 2⁶⁴ divided by the golden ratio. The high bits of a product with it are well mixed.
const SPREAD: u64 = 0x9E37_79B9_7F4A_7C15;
