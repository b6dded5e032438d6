//! The 52-bit multiplier, and the shifts around it.

use core::arch::x86_64::*;

use super::Avx512;

type V = __m512i;

impl Avx512<true> {
    #[inline(always)]
    pub(super) fn add_low(self, sum: V, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_madd52lo_epu64(sum, x, y) }
    }

    #[inline(always)]
    pub(super) fn add_high(self, sum: V, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_madd52hi_epu64(sum, x, y) }
    }

    #[inline(always)]
    pub(super) fn shift_left_by(self, x: V, bits: usize) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_sllv_epi64(x, _mm512_set1_epi64(bits as i64)) }
    }

    #[inline(always)]
    pub(super) fn shift_right_by(self, x: V, bits: usize) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_srlv_epi64(x, _mm512_set1_epi64(bits as i64)) }
    }

    #[inline(always)]
    pub(super) fn low_limb(self, x: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_and_si512(x, _mm512_set1_epi64((1 << 52) - 1)) }
    }
}
