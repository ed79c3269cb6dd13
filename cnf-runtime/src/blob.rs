//! Reads tables out of one byte string, with no copy and no need for alignment.
//!
//! A byte string costs rustc one token where an array costs one for each number. The
//! `const` constructors split it during the build. Integers are little-endian, and the
//! compiler's `tables::Blob` writes them.

pub(crate) use crate::format::{Reader, Strings};

impl<'t> Reader<'t> {
    pub(crate) const fn numbers(&mut self) -> &'t [Number] {
        self.bytes().as_chunks().0
    }

    /// Records of `N` numbers each.
    pub(crate) const fn records<const N: usize>(&mut self) -> &'t [[Number; N]] {
        self.numbers().as_chunks().0
    }

    pub(crate) const fn lists<const N: usize>(&mut self) -> Lists<'t, N> {
        Lists {
            bounds: self.numbers(),
            records: self.records(),
        }
    }

    pub(crate) const fn strings(&mut self) -> Strings<'t> {
        Strings::read(self)
    }
}

pub(crate) type Number = [u8; 4];

#[inline(always)]
pub(crate) const fn value(number: Number) -> u32 {
    u32::from_le_bytes(number)
}

#[inline(always)]
pub(crate) const fn index(number: Number) -> usize {
    value(number) as usize
}

/// A 64-bit mask stored as two numbers.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(crate) fn mask([a, b, c, d]: Number, [e, f, g, h]: Number) -> u64 {
    u64::from_le_bytes([a, b, c, d, e, f, g, h])
}

/// Numbered lists of records.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "alloc"), expect(dead_code))]
pub(crate) struct Lists<'t, const N: usize> {
    bounds: &'t [Number],
    records: &'t [[Number; N]],
}

#[cfg(feature = "alloc")]
impl<'t, const N: usize> Lists<'t, N> {
    pub(crate) fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    #[inline(always)]
    pub(crate) fn get(&self, list: u32) -> &'t [[Number; N]] {
        &self.records[index(self.bounds[list as usize])..index(self.bounds[list as usize + 1])]
    }

    /// Whether a list that ascends by first field has a record that begins with `key`.
    pub(crate) fn contains(&self, list: u32, key: u32) -> bool {
        self.get(list)
            .binary_search_by_key(&key, |record| value(record[0]))
            .is_ok()
    }
}
