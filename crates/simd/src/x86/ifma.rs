//! The instructions that numbers of several 52-bit limbs need.

use core::arch::x86_64::*;

use super::Avx512;
use crate::words::Ifma;

type V = __m512i;

impl Ifma for Avx512<true> {
    #[inline(always)]
    fn add_low(self, sum: V, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_madd52lo_epu64(sum, x, y) }
    }

    #[inline(always)]
    fn add_high(self, sum: V, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_madd52hi_epu64(sum, x, y) }
    }

    #[inline(always)]
    fn mul_words(self, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_mullo_epi64(x, y) }
    }

    #[inline(always)]
    fn or(self, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_or_si512(x, y) }
    }

    #[inline(always)]
    fn left(self, x: V, bits: usize) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_sllv_epi64(x, _mm512_set1_epi64(bits as i64)) }
    }

    #[inline(always)]
    fn right(self, x: V, bits: usize) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_srlv_epi64(x, _mm512_set1_epi64(bits as i64)) }
    }

    #[inline(always)]
    fn low_limb(self, x: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_and_si512(x, _mm512_set1_epi64((1 << 52) - 1)) }
    }

    #[inline(always)]
    fn signed_carry(self, x: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_srai_epi64::<52>(x) }
    }

    #[inline(always)]
    fn if_negative(self, test: V, then: V, otherwise: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_mask_blend_epi64(_mm512_movepi64_mask(test), otherwise, then) }
    }

    #[inline(always)]
    fn truncated_product(self, high: V, low: V, factor: f64, offset: f64) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            let limb = _mm512_set1_pd((1u64 << 52) as f64);
            let value = _mm512_fmadd_pd(_mm512_cvtepi64_pd(high), limb, _mm512_cvtepi64_pd(low));
            _mm512_cvttpd_epi64(_mm512_fmadd_pd(value, _mm512_set1_pd(factor), _mm512_set1_pd(offset)))
        }
    }
}
