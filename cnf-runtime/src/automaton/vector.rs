//! Skips sixteen bytes at a time where a run is of one range of bytes with a few holes.
//!
//! String bodies, comments and indentation are such runs.
//!
//! The invariant behind the `unsafe` here: the code is compiled only for targets that have
//! SSE2, and reads only through `&[u8; 16]`.

use super::Automaton;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use crate::format::automaton::StoredLoopSet;
pub(super) use target::Skipper;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[allow(unsafe_code)]
mod target {
    use core::arch::x86_64::*;

    use super::{Automaton, StoredLoopSet};

    /// Keeps the last range in registers, so that a skip need not wait for the state to be known.
    pub(crate) struct Skipper {
        set: usize,
        /// The first byte, how many follow it, and the holes.
        lanes: [__m128i; 5],
    }

    #[inline(always)]
    fn in_every_lane(byte: u8) -> __m128i {
        // SAFETY: the target has SSE2.
        unsafe { _mm_set1_epi8(byte.cast_signed()) }
    }

    #[inline(always)]
    fn load(text: &[u8], offset: usize) -> Option<__m128i> {
        let chunk: &[u8; 16] = text.get(offset..)?.first_chunk()?;
        // SAFETY: the target has SSE2, and the load covers exactly `chunk`.
        Some(unsafe { _mm_loadu_si128(chunk.as_ptr().cast()) })
    }

    /// Indentation varies from line to line, so a loop over it would end in a mispredicted branch.
    #[inline(always)]
    fn skip_indentation(set: &StoredLoopSet, text: &[u8], offset: usize) -> Option<usize> {
        if text.get(offset) != Some(&b' ') || set[usize::from(b' ')] == 0 {
            return None;
        }
        let bytes = load(text, offset)?;
        // SAFETY: the target has SSE2.
        let spaces = unsafe { _mm_movemask_epi8(_mm_cmpeq_epi8(bytes, in_every_lane(b' '))) };
        Some(offset + spaces.trailing_ones() as usize)
    }

    impl Skipper {
        #[inline(always)]
        pub(crate) fn new() -> Self {
            Self {
                set: usize::MAX,
                lanes: [in_every_lane(0); 5],
            }
        }

        /// An offset up to which all bytes are in the set, or `None` if vectors are no help.
        #[inline(always)]
        pub(crate) fn skip(
            &mut self,
            tables: &Automaton<'_>,
            set: usize,
            text: &[u8],
            mut offset: usize,
        ) -> Option<usize> {
            if set != self.set {
                let Some(range) = tables
                    .loop_set(set)
                    .last_chunk()
                    .filter(|range| range[0] != 0)
                else {
                    return skip_indentation(tables.loop_set(set), text, offset);
                };
                core::hint::cold_path();
                *self = Self {
                    set,
                    lanes: range.map(in_every_lane),
                };
            }
            let [first, width, x, y, z] = self.lanes;
            while let Some(bytes) = load(text, offset) {
                // SAFETY: the target has SSE2.
                let stays = unsafe {
                    let distance = _mm_sub_epi8(bytes, first);
                    let in_range = _mm_cmpeq_epi8(_mm_min_epu8(distance, width), distance);
                    let in_hole = _mm_or_si128(_mm_cmpeq_epi8(bytes, x), _mm_cmpeq_epi8(bytes, y));
                    _mm_movemask_epi8(_mm_andnot_si128(
                        _mm_or_si128(in_hole, _mm_cmpeq_epi8(bytes, z)),
                        in_range,
                    ))
                };
                if stays != 0xFFFF {
                    return Some(offset + stays.trailing_ones() as usize);
                }
                offset += 16;
            }
            Some(offset)
        }
    }
}

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
mod target {
    use super::Automaton;

    /// Other targets skip byte by byte.
    pub(crate) struct Skipper;

    impl Skipper {
        pub(crate) fn new() -> Self {
            Self
        }

        pub(crate) fn skip(
            &mut self,
            _: &Automaton<'_>,
            _: usize,
            _: &[u8],
            _: usize,
        ) -> Option<usize> {
            None
        }
    }
}
