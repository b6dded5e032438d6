//! Carry-less products on AArch64. They come out as that of the low lane and that of the high one.

use core::arch::aarch64::*;

use super::Neon;
use crate::carryless::Carryless;
use crate::entry::Entry;
use crate::words::{Enter, Simd};

type V = uint64x2_t;

/// NEON with the 64-bit carry-less multiplier. Only a CPU with that extension may make one.
#[derive(Clone, Copy)]
pub(super) struct Pmull(pub(super) Neon);

impl Enter for Pmull {
    #[inline(always)]
    fn enter<N: Entry, T>(self, _: N, body: impl FnOnce() -> T) -> T {
        // SAFETY: `self` proves that the CPU has the features of this entry.
        unsafe { N::pmull(body) }
    }
}

impl Carryless for Pmull {
    type Simd = Neon;
    type V = V;

    #[inline(always)]
    fn simd(self) -> Neon {
        self.0
    }

    #[inline(always)]
    fn load_bytes(self, a: &[u8]) -> V {
        // SAFETY: `self` proves that the CPU has the instructions, and the slice has the bytes.
        unsafe { vreinterpretq_u64_u8(vld1q_u8(a[..16].as_ptr())) }
    }

    #[inline(always)]
    fn store_bytes(self, a: &mut [u8], x: V) {
        // SAFETY: `self` proves that the CPU has the instructions, and the slice has the bytes.
        unsafe { vst1q_u8(a[..16].as_mut_ptr(), vreinterpretq_u8_u64(x)) }
    }

    #[inline(always)]
    fn look_up(self, table: &[u8; 16], x: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions, and the table has the bytes.
        unsafe { vreinterpretq_u64_u8(vqtbl1q_u8(vld1q_u8(table.as_ptr()), vreinterpretq_u8_u64(x))) }
    }

    #[inline(always)]
    fn xor(self, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { veorq_u64(x, y) }
    }

    #[inline(always)]
    fn and(self, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { vandq_u64(x, y) }
    }

    #[inline(always)]
    fn left(self, x: V, bits: usize) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { vshlq_u64(x, vdupq_n_s64(bits as i64)) }
    }

    #[inline(always)]
    fn right(self, x: V, bits: usize) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { vshlq_u64(x, vdupq_n_s64(-(bits as i64))) }
    }

    #[inline(always)]
    fn slide(self, before: V, x: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { vextq_u64::<1>(before, x) }
    }

    #[inline(always)]
    fn products(self, x: V, y: V) -> (V, V) {
        // These intrinsics are inlined only into a function that names their feature.
        #[inline]
        #[target_feature(enable = "aes")]
        fn products(x: V, y: V) -> (V, V) {
            let low = vmull_p64(vgetq_lane_u64::<0>(x), vgetq_lane_u64::<0>(y));
            let high = vmull_high_p64(vreinterpretq_p64_u64(x), vreinterpretq_p64_u64(y));
            (vreinterpretq_u64_p128(low), vreinterpretq_u64_p128(high))
        }
        // SAFETY: `self` proves that the CPU has the feature.
        unsafe { products(x, y) }
    }

    #[inline(always)]
    fn words(self, products: (V, V)) -> (V, V) {
        Simd::<u64>::zip(self.0, products.0, products.1)
    }
}
