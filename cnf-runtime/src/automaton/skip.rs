//! Skips a run of bytes from one set, a chunk at a time.
//!
//! Bytes are read as signed numbers, so that they run from 0x80 up to 0x7F. A set is given by some
//! ranges, and by whether they are its members or the others. Vectors test 16 bytes against a
//! range at once, and on other targets a `u64` tests 8.
//!
//! Build with `--cfg cnf_portable` to use the words on x86-64 too.
#![allow(unexpected_cfgs, reason = "`cnf_portable` is only for measuring")]

use crate::format::automaton::RangeLanes;
#[cfg(feature = "alloc")]
use crate::format::automaton::{LoopSet, RANGES, StoredLoopSet};

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(cnf_portable)))]
use vectors as target;
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2", not(cnf_portable))))]
use words as target;

/// Where the run that starts at `offset` ends. It may stop sooner within the text's last chunk.
#[inline(always)]
pub(crate) fn skip(
    stops_inside: bool,
    ranges: &[RangeLanes],
    text: &[u8],
    mut offset: usize,
) -> usize {
    while let Some(chunk) = text.get(offset..).and_then(<[u8]>::first_chunk) {
        if let Some(place) = target::first_stop(stops_inside, ranges, chunk) {
            return offset + place;
        }
        offset += chunk.len();
    }
    offset
}

/// Skips for the tables.
///
/// It keeps the last wide set at hand, so that a skip need not wait for the state to be known.
#[cfg(feature = "alloc")]
pub(super) struct Skipper {
    set: *const StoredLoopSet,
    stops_inside: bool,
    ranges: [RangeLanes; RANGES],
}

#[cfg(feature = "alloc")]
impl Skipper {
    pub(super) const NEW: Self = Self {
        set: core::ptr::null(),
        stops_inside: false,
        ranges: [[[0; 16]; 2]; RANGES],
    };

    /// An offset up to which all bytes are in the set.
    #[inline(always)]
    pub(super) fn skip(&mut self, set: &StoredLoopSet, text: &[u8], offset: usize) -> usize {
        const SPACES: [RangeLanes; 1] = [[[b' ' - 1; 16], [b' '; 16]]];

        if !core::ptr::eq(set, self.set) {
            let Some((stops_inside, &ranges)) = LoopSet::chunks_of(set) else {
                // Indentation varies from line to line, so a loop over it would be mispredicted.
                return if text.get(offset) == Some(&b' ') && set[usize::from(b' ')] != 0 {
                    skip(false, &SPACES, text, offset)
                } else {
                    super::skip_run(set, text, offset)
                };
            };
            // Words beat single bytes only where the ranges are constants, as they are in code.
            if target::CHUNK < 16 {
                return super::skip_run(set, text, offset);
            }
            crate::compat::cold_path();
            *self = Self {
                set,
                stops_inside,
                ranges,
            };
        }
        skip(self.stops_inside, &self.ranges, text, offset)
    }
}

/// The invariant behind the `unsafe` here: the code is compiled only for targets that have SSE2,
/// and reads only through `&[u8; 16]`.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(cnf_portable)))]
#[allow(unsafe_code)]
mod vectors {
    use core::arch::x86_64::*;

    use super::RangeLanes;

    pub(super) const CHUNK: usize = 16;

    #[inline(always)]
    pub(super) fn first_stop(
        stops_inside: bool,
        ranges: &[RangeLanes],
        chunk: &[u8; CHUNK],
    ) -> Option<usize> {
        // SAFETY: the target has SSE2, and each load covers exactly one array.
        let inside = unsafe {
            let load = |bytes: &[u8; 16]| _mm_loadu_si128(bytes.as_ptr().cast());
            let (bytes, mut inside) = (load(chunk), _mm_setzero_si128());
            for [before, last] in ranges {
                let (started, ended) = (
                    _mm_cmpgt_epi8(bytes, load(before)),
                    _mm_cmpgt_epi8(bytes, load(last)),
                );
                inside = _mm_or_si128(inside, _mm_xor_si128(started, ended));
            }
            _mm_movemask_epi8(inside)
        };
        let stops = if stops_inside {
            inside
        } else {
            inside ^ 0xFFFF
        };
        (stops != 0).then(|| stops.trailing_zeros() as usize)
    }
}

#[cfg(any(
    test,
    not(all(target_arch = "x86_64", target_feature = "sse2", not(cnf_portable)))
))]
mod words {
    use super::RangeLanes;

    pub(super) const CHUNK: usize = 8;
    const HIGH: u64 = u64::from_le_bytes([0x80; 8]);

    /// Sets the high bit of each byte that is greater than the limit, as a signed number.
    #[inline(always)]
    fn exceeds(bytes: u64, &[a, b, c, d, e, f, g, h, ..]: &[u8; 16]) -> u64 {
        let limit = u64::from_le_bytes([a, b, c, d, e, f, g, h]);
        // This compares the low seven bits, and never carries into the next byte.
        let low = (bytes & !HIGH) + (!limit & !HIGH);
        (low & !bytes) | (limit & (low | !bytes))
    }

    #[inline(always)]
    pub(super) fn first_stop(
        stops_inside: bool,
        ranges: &[RangeLanes],
        chunk: &[u8; CHUNK],
    ) -> Option<usize> {
        let (bytes, mut inside) = (u64::from_le_bytes(*chunk), 0);
        for [before, last] in ranges {
            inside ^= exceeds(bytes, before) ^ exceeds(bytes, last);
        }
        let stops = HIGH & if stops_inside { inside } else { !inside };
        (stops != 0).then(|| stops.trailing_zeros() as usize / 8)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_and_vectors_find_the_first_byte_outside_the_set() {
        let sets: [&[[i8; 2]]; 4] = [
            &[[-1, 0x1F], [0x21, 0x22], [0x5B, 0x5C]],
            &[[0x2F, 0x39]],
            &[[-128, -127], [-18, 0], [0x7E, 0x7F]],
            &[[-65, -17], [0x7F, 0x7F]],
        ];
        for (ranges, stops_inside) in sets.into_iter().flat_map(|set| [(set, false), (set, true)]) {
            let is_inside = |byte: i8| {
                ranges
                    .iter()
                    .any(|&[before, last]| before < byte && byte <= last)
            };
            let stops = |byte: u8| is_inside(byte.cast_signed()) == stops_inside;
            let widen = |range: &[i8; 2]| range.map(|end| [end.cast_unsigned(); 16]);
            let lanes: std::vec::Vec<RangeLanes> = ranges.iter().map(widen).collect();
            for member in (0..=0xFF).filter(|&byte| !stops(byte)).step_by(5) {
                for (byte, place) in (0..=0xFF).zip((0..40).cycle().skip(member.into())) {
                    let mut text = [member; 48];
                    text[place] = byte;
                    let expected = stops(byte).then_some(place);
                    assert_eq!(skip(stops_inside, &lanes, &text, 0), expected.unwrap_or(48));
                    let found =
                        words::first_stop(stops_inside, &lanes, &text.as_chunks().0[place / 8]);
                    assert_eq!(found, expected.map(|place| place % 8));
                }
            }
        }
    }
}
