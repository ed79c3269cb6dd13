//! Sets of possible next terminals, as 64-bit masks.
//!
//! Past 63 classes, several share a bit. A mask then only filters, and the tables
//! stay linear in the grammar however many words it has.

use super::ClassId;

/// With at most this many classes, masks are exact.
pub const CLASSES: u32 = 63;
/// The end of the input.
pub const END: u64 = 1 << CLASSES;

/// The mask of one class.
#[inline(always)]
pub fn bit(ClassId(class): ClassId) -> u64 {
    1 << if class < CLASSES {
        class
    } else {
        class % CLASSES
    }
}
