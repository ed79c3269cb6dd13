//! The two types of input.

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
use core::fmt::Debug;
use core::hash::Hash;
use core::ops::{Index, Range};

/// What a grammar reads: `str`, or `[u8]` under the `bytes` option. No other type can implement it.
///
/// ```
/// use cnf_grammar::Input;
///
/// fn length<I: Input + ?Sized>(input: &I) -> usize {
///     input.as_ref().len()
/// }
///
/// assert_eq!(length("é"), length(&[0xC3, 0xA9][..]));
/// ```
pub trait Input:
    Sealed + AsRef<[u8]> + Index<Range<usize>, Output = Self> + Debug + Eq + Hash + Sync + 'static
{
    /// `String` or `Vec<u8>`.
    #[cfg(feature = "alloc")]
    type Owned: core::ops::Deref<Target = Self> + Clone + Debug + Eq + Hash;

    /// For `str`, the bytes must be UTF-8.
    #[doc(hidden)]
    #[cfg(feature = "alloc")]
    fn __from_bytes(bytes: Vec<u8>) -> Self::Owned;
}

pub trait Sealed {}

impl Sealed for str {}

impl Sealed for [u8] {}

impl Input for str {
    #[cfg(feature = "alloc")]
    type Owned = String;

    #[cfg(feature = "alloc")]
    fn __from_bytes(bytes: Vec<u8>) -> String {
        String::from_utf8(bytes).unwrap_or_default()
    }
}

impl Input for [u8] {
    #[cfg(feature = "alloc")]
    type Owned = Vec<u8>;

    #[cfg(feature = "alloc")]
    fn __from_bytes(bytes: Vec<u8>) -> Vec<u8> {
        bytes
    }
}

/// Gets at the bytes of either type in a `const fn`, which cannot call a trait's methods.
pub struct Bytes<'a, I: ?Sized>(pub &'a I);

impl<'a> Bytes<'a, str> {
    /// Its UTF-8.
    #[inline(always)]
    pub const fn get(self) -> &'a [u8] {
        self.0.as_bytes()
    }
}

impl<'a> Bytes<'a, [u8]> {
    /// The bytes themselves.
    #[inline(always)]
    pub const fn get(self) -> &'a [u8] {
        self.0
    }
}
