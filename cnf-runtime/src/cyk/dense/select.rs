//! The union of the chosen rows of a tile, with the widest vectors that the processor has.
//!
//! The invariant behind the `unsafe` here: a [`Select`] holds a vector kernel only
//! after the processor was seen to support it, since `available` is its sole source.
#![allow(unsafe_code)]

use super::origins::{BLOCK, bits};

type Rows = [u64; BLOCK];

#[derive(Clone, Copy)]
pub(super) struct Select(unsafe fn(&Rows, u64) -> u64);

impl Default for Select {
    fn default() -> Self {
        Self(portable)
    }
}

impl Select {
    pub(super) fn fastest() -> Self {
        Self::available().next().unwrap_or_default()
    }

    /// The vector kernels that can run here, fastest first.
    fn available() -> impl Iterator<Item = Self> {
        #[cfg(all(feature = "std", target_arch = "x86_64"))]
        let kernels = [
            std::is_x86_feature_detected!("avx512f").then_some(Self(x86::avx512)),
            std::is_x86_feature_detected!("avx2").then_some(Self(x86::avx2)),
        ];
        #[cfg(not(all(feature = "std", target_arch = "x86_64")))]
        let kernels: [Option<Self>; 0] = [];
        kernels.into_iter().flatten()
    }

    #[inline(always)]
    pub(super) fn union(self, rows: &Rows, chosen: u64) -> u64 {
        // SAFETY: a kernel needs only its target feature, which the invariant gives.
        unsafe { (self.0)(rows, chosen) }
    }
}

fn portable(rows: &Rows, chosen: u64) -> u64 {
    bits(chosen).fold(0, |union, row| union | rows[row])
}

#[cfg(all(feature = "std", target_arch = "x86_64"))]
mod x86 {
    use core::arch::x86_64::*;

    use super::Rows;

    #[target_feature(enable = "avx512f")]
    pub(super) fn avx512(rows: &Rows, chosen: u64) -> u64 {
        let mut union = _mm512_setzero_si512();
        for (eight, mask) in rows.as_chunks::<8>().0.iter().zip(chosen.to_le_bytes()) {
            let [a, b, c, d, e, f, g, h] = eight.map(u64::cast_signed);
            union = _mm512_mask_or_epi64(
                union,
                mask,
                union,
                _mm512_setr_epi64(a, b, c, d, e, f, g, h),
            );
        }
        _mm512_reduce_or_epi64(union).cast_unsigned()
    }

    #[target_feature(enable = "avx2")]
    pub(super) fn avx2(rows: &Rows, chosen: u64) -> u64 {
        // Each lane's sign bit says whether its row is chosen, from the last four rows down.
        let mut signs = _mm256_sllv_epi64(
            _mm256_set1_epi64x(chosen.cast_signed()),
            _mm256_setr_epi64x(3, 2, 1, 0),
        );
        let zero = _mm256_setzero_si256();
        let mut union = zero;
        for four in rows.as_chunks::<4>().0.iter().rev() {
            let [a, b, c, d] = four.map(u64::cast_signed);
            let kept = _mm256_and_si256(
                _mm256_setr_epi64x(a, b, c, d),
                _mm256_cmpgt_epi64(zero, signs),
            );
            union = _mm256_or_si256(union, kept);
            signs = _mm256_slli_epi64::<4>(signs);
        }
        let half = _mm_or_si128(
            _mm256_castsi256_si128(union),
            _mm256_extracti128_si256::<1>(union),
        );
        (_mm_cvtsi128_si64(half) | _mm_extract_epi64::<1>(half)).cast_unsigned()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kernel_takes_exactly_the_chosen_rows() {
        let rows: Rows = core::array::from_fn(|row| 1 << ((row + 5) % BLOCK));
        let masks = (0..500u64)
            .map(|seed| seed.wrapping_mul(0x9E37_79B9_7F4A_7C15))
            .chain([u64::MAX]);
        for select in Select::available().chain([Select::default()]) {
            for chosen in masks.clone() {
                assert_eq!(select.union(&rows, chosen), chosen.rotate_left(5));
            }
        }
    }
}
