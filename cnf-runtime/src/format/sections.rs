//! The parts that tables are made of: records, lists of records, bytes and strings.
#![cfg_attr(
    not(feature = "alloc"),
    allow(dead_code, reason = "a DFA reads few kinds of section")
)]

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
use core::ops::Range;

/// What is left of a table's byte string.
pub struct Reader<'t>(pub(crate) &'t [u8]);

impl<'t> Reader<'t> {
    pub(crate) const fn number(&mut self) -> u32 {
        let (number, rest) = self.0.split_at(4);
        self.0 = rest;
        u32::from_le_bytes([number[0], number[1], number[2], number[3]])
    }

    /// Bytes that follow their length.
    pub(crate) const fn bytes(&mut self) -> &'t [u8] {
        let length = self.number() as usize;
        let (bytes, rest) = self.0.split_at(length);
        self.0 = rest;
        bytes
    }
}

/// A value with a fixed number of bytes.
pub trait Record: Copy + 'static {
    /// An array of bytes.
    type Bytes;
    /// What an engine gets: the value itself if it is a number, and else a [`Stored`].
    type View<'t>: Copy;

    /// Takes constant time.
    fn view(bytes: &Self::Bytes) -> Self::View<'_>;

    /// Appends its bytes.
    #[cfg(feature = "alloc")]
    fn write(&self, out: &mut Vec<u8>);
}

impl Record for u64 {
    type Bytes = [u8; 8];
    type View<'t> = Self;

    #[inline(always)]
    fn view(bytes: &[u8; 8]) -> Self {
        Self::from_le_bytes(*bytes)
    }

    #[cfg(feature = "alloc")]
    #[inline]
    fn write(&self, out: &mut Vec<u8>) {
        out.extend_from_slice(&self.to_le_bytes());
    }
}

impl Record for bool {
    type Bytes = [u8; 4];
    type View<'t> = Self;

    #[inline(always)]
    fn view(bytes: &[u8; 4]) -> Self {
        bytes[0] != 0
    }

    #[cfg(feature = "alloc")]
    #[inline]
    fn write(&self, out: &mut Vec<u8>) {
        u32::from(*self).write(out);
    }
}

/// The bytes of one field. Offsets are constants, so the check is compiled away.
#[inline(always)]
pub(crate) fn field<const N: usize>(record: &[u8], offset: usize) -> &[u8; N] {
    match record.split_at(offset).1.first_chunk() {
        Some(bytes) => bytes,
        None => unreachable!(),
    }
}

/// One record in a table, with a method for each field.
pub struct Stored<'t, R: Record>(pub(crate) &'t R::Bytes);

impl<R: Record> Clone for Stored<'_, R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R: Record> Copy for Stored<'_, R> {}

/// Numbered records.
pub struct Records<'t, R: Record>(pub(crate) &'t [R::Bytes]);

impl<R: Record> Clone for Records<'_, R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R: Record> Copy for Records<'_, R> {}

impl<'t, R: Record> Records<'t, R> {
    #[inline(always)]
    pub(crate) const fn len(&self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> R::View<'t> {
        R::view(&self.0[index])
    }

    #[inline(always)]
    pub(crate) fn slice(&self, range: Range<usize>) -> Self {
        Self(&self.0[range])
    }

    #[inline(always)]
    pub(crate) fn iter(
        &self,
    ) -> impl ExactSizeIterator<Item = R::View<'t>> + DoubleEndedIterator + Clone + use<'t, R> {
        self.0.iter().map(R::view)
    }

    /// How many records lie before the first that fails `is_before`, by binary search.
    #[inline]
    pub(crate) fn partition_point(&self, is_before: impl Fn(R::View<'_>) -> bool) -> usize {
        self.0.partition_point(|bytes| is_before(R::view(bytes)))
    }
}

/// Numbered lists of records.
pub struct Lists<'t, R: Record> {
    /// Where each list begins, and then where the last one ends.
    pub(crate) bounds: &'t [[u8; 4]],
    pub(crate) records: Records<'t, R>,
}

impl<R: Record> Clone for Lists<'_, R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R: Record> Copy for Lists<'_, R> {}

impl<'t, R: Record> Lists<'t, R> {
    #[inline(always)]
    pub(crate) const fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    #[inline(always)]
    pub(crate) fn get(&self, list: usize) -> Records<'t, R> {
        self.records.slice(between(self.bounds, list))
    }
}

#[inline(always)]
const fn between(bounds: &[[u8; 4]], index: usize) -> Range<usize> {
    u32::from_le_bytes(bounds[index]) as usize..u32::from_le_bytes(bounds[index + 1]) as usize
}

/// Bytes whose meaning their table explains.
pub type Bytes<'t> = &'t [u8];

/// Numbered strings.
#[derive(Clone, Copy)]
pub struct Strings<'t> {
    bounds: &'t [[u8; 4]],
    bytes: &'t [u8],
}

impl<'t> Strings<'t> {
    pub(crate) const fn read(reader: &mut Reader<'t>) -> Self {
        Self {
            bounds: reader.bytes().as_chunks().0,
            bytes: reader.bytes(),
        }
    }

    pub(crate) const fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    pub(crate) const fn bytes(&self, string: usize) -> &'t [u8] {
        let Range { start, end } = between(self.bounds, string);
        self.bytes.split_at(end).0.split_at(start).1
    }

    pub(crate) fn get(&self, string: usize) -> &'t str {
        str::from_utf8(self.bytes(string)).unwrap_or_default()
    }
}

/// The writing side of a table, or of one of its parts.
#[cfg(feature = "alloc")]
pub trait Section {
    /// The same content as ordinary, owned data.
    type Data;

    /// Appends the bytes that `read` takes.
    fn write(data: &Self::Data, out: &mut Vec<u8>);
}

#[cfg(feature = "alloc")]
mod write {
    use super::*;

    #[inline]
    fn length(length: usize, out: &mut Vec<u8>) {
        (length as u32).write(out);
    }

    /// Returns the sum of the `count` lengths.
    #[inline]
    fn bounds(count: usize, length_of: &dyn Fn(usize) -> usize, out: &mut Vec<u8>) -> usize {
        length(4 * (count + 1), out);
        length(0, out);
        let mut total = 0;
        for index in 0..count {
            total += length_of(index);
            length(total, out);
        }
        total
    }

    impl Section for Bytes<'_> {
        type Data = Vec<u8>;

        #[inline]
        fn write(bytes: &Vec<u8>, out: &mut Vec<u8>) {
            length(bytes.len(), out);
            out.extend_from_slice(bytes);
        }
    }

    impl Section for Strings<'_> {
        type Data = Vec<String>;

        #[inline]
        fn write(strings: &Vec<String>, out: &mut Vec<u8>) {
            let total = bounds(strings.len(), &|index| strings[index].len(), out);
            length(total, out);
            for string in strings {
                out.extend_from_slice(string.as_bytes());
            }
        }
    }

    impl<R: Record> Section for Records<'_, R> {
        type Data = Vec<R>;

        fn write(records: &Vec<R>, out: &mut Vec<u8>) {
            length(records.len() * size_of::<R::Bytes>(), out);
            for record in records {
                record.write(out);
            }
        }
    }

    impl<R: Record> Section for Lists<'_, R> {
        type Data = Vec<Vec<R>>;

        fn write(lists: &Vec<Vec<R>>, out: &mut Vec<u8>) {
            let total = bounds(lists.len(), &|index| lists[index].len(), out);
            length(total * size_of::<R::Bytes>(), out);
            for list in lists {
                for record in list {
                    record.write(out);
                }
            }
        }
    }
}
